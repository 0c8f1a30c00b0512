// Sends every form without leaving the page, so that a refusal loses nothing that was typed.

import { all, download, element, one } from "./dom.js";
import { follow } from "./progress.js";
import { send } from "./server.js";

export function handleForms() {
  for (const form of all(document, "form[method=post]", HTMLFormElement)) {
    form.addEventListener("submit", (event) => {
      event.preventDefault();
      const address = event.submitter?.getAttribute("formaction") ?? undefined;
      void submit(form, new FormData(form, event.submitter), address);
    });

    if ("sendOnChange" in form.dataset) {
      form.addEventListener("change", () => form.requestSubmit());
    }
    if ("warnUnsent" in form.dataset) {
      warnBeforeLeaving(form);
    }
    if (form.dataset.keep && !("typing" in form.dataset)) {
      keepText(form, form.dataset.keep);
    }
  }

  for (const said of all(document, "[data-follow]", HTMLElement)) {
    void follow(said.dataset.follow ?? "", said);
  }
  restoreFocus();
}

/**
 * @param {HTMLFormElement} form
 * @param {FormData} data
 * @param {string} [address]
 * @param {Element} [said] Where the answer is shown.
 */
export async function submit(form, data, address = form.action, said = saidOf(form)) {
  if (form.ariaBusy === "true") {
    return;
  }

  form.ariaBusy = "true";
  said.replaceChildren(element("p", "One moment…", "quiet"));
  const response = await send(address, data, said);
  if (response) {
    await obey(response, form, said);
  }
  form.ariaBusy = "false";
}

/**
 * @param {HTMLFormElement} form
 * @returns {Element}
 */
export function saidOf(form) {
  return one(form, ".said", HTMLElement);
}

/**
 * @param {Response} response
 * @param {HTMLFormElement} form
 * @param {Element} said
 */
async function obey(response, form, said) {
  const disposition = response.headers.get("content-disposition");
  if (disposition) {
    const name = decodeURIComponent(disposition.split("''")[1] ?? "");
    const address = URL.createObjectURL(await response.blob());
    download(address, name);
    setTimeout(() => URL.revokeObjectURL(address), 60_000);
    said.replaceChildren(element("p", `Your download has started: ${name}`, "done"));
    return;
  }

  /** @type {import("./server.js").Orders} */
  const orders = await response.json();
  if (orders.follow) {
    await follow(orders.follow, said);
    return;
  }

  form.dispatchEvent(new Event("accepted"));
  if (orders.goTo) {
    location.assign(orders.goTo);
  } else {
    sessionStorage.setItem("focus", document.activeElement?.id ?? "");
    location.reload();
  }
}

/** @param {HTMLFormElement} form */
function warnBeforeLeaving(form) {
  /** @param {Event} event */
  const warn = (event) => event.preventDefault();
  form.addEventListener("input", () => addEventListener("beforeunload", warn));
  form.addEventListener("accepted", () => removeEventListener("beforeunload", warn));
}

/** After a reload that a control caused, the keyboard goes on from that control. */
function restoreFocus() {
  document.getElementById(sessionStorage.getItem("focus") ?? "")?.focus();
  sessionStorage.removeItem("focus");
}

/**
 * Keeps what is typed in a form while the user looks at other pages.
 * @param {HTMLFormElement} form
 * @param {string} key
 */
function keepText(form, key) {
  const boxes = [
    ...all(form, "input", HTMLInputElement),
    ...all(form, "textarea", HTMLTextAreaElement),
  ];
  for (const box of boxes) {
    const own = `${key}: ${box.name}`;
    box.value = sessionStorage.getItem(own) ?? box.value;
    box.addEventListener("input", () => sessionStorage.setItem(own, box.value));
  }
}
