// The form in which a test is typed. The program lays its boxes out, and lays them out again when
// an outlet or a point is added.

import { all, one } from "./dom.js";
import { saidOf } from "./forms.js";
import { htmlFor } from "./server.js";

const ENTRY = "entry";

export async function handleTyping() {
  const [form] = all(document, "form[data-typing]", HTMLFormElement);
  if (!form) {
    return;
  }

  let unconverted = typedIn(form);
  form.addEventListener("click", (event) => {
    const order = event.target instanceof HTMLElement ? event.target.dataset : {};
    if (order.change === "unconvert") {
      void layOut(form, unconverted);
    } else if (order.change && (!order.ask || confirm(order.ask))) {
      void layOut(form, typedIn(form), order.change);
    }
  });
  form.addEventListener("change", async (event) => {
    if (event.target instanceof HTMLInputElement && event.target.name === "units") {
      unconverted = typedIn(form);
      await layOut(form, typedIn(form), "convert");
      one(form, "[name=units]:checked", HTMLInputElement).focus();
    }
  });
  // Going back to the figures as they were would lose what has been typed since.
  form.addEventListener("beforeinput", () => {
    form.querySelector("[data-change=unconvert]")?.parentElement?.remove();
  });
  form.addEventListener("keydown", (event) => goOnWithEnter(event, form));
  markBoxesOnThePage(form);
  await keepTyped(form);
}

/**
 * The test's own boxes. A key and its password are not among them, so they are never stored.
 * @param {HTMLFormElement} form
 * @returns {FormData}
 */
export function typedIn(form) {
  const names = new Set(
    all(form, "[data-fields] [name]", Element).map((box) => box.getAttribute("name")),
  );

  const typed = new FormData();
  for (const [name, value] of new FormData(form)) {
    if (names.has(name)) {
      typed.append(name, value);
    }
  }
  return typed;
}

/**
 * @param {HTMLFormElement} form
 * @param {FormData} typed
 * @param {string} [change] What a button asks for.
 */
async function layOut(form, typed, change = "") {
  typed.set("change", change);
  const html = await htmlFor("/fields", typed, saidOf(form));
  if (html === null) {
    return;
  }

  one(form, "[data-fields]", HTMLElement).innerHTML = html;
  all(form, "[data-focus]", HTMLElement)[0]?.focus();
  form.dispatchEvent(new Event("input"));
}

/**
 * People who type into Excel expect Enter to go to the next box, and not to send the form.
 * @param {KeyboardEvent} event
 * @param {HTMLFormElement} form
 */
function goOnWithEnter(event, form) {
  const boxes = all(form, "[data-field]", HTMLElement).filter(
    (box) => !box.closest("details:not([open])"),
  );
  const place = event.target instanceof HTMLElement ? boxes.indexOf(event.target) : -1;

  if (event.key === "Enter" && place >= 0 && !(event.target instanceof HTMLTextAreaElement)) {
    event.preventDefault();
    (boxes[place + 1] ?? one(form, "button.primary", HTMLElement)).focus();
  }
}

/**
 * In a review, the box on the PDF's page lights up with the box in the form.
 * @param {HTMLFormElement} form
 */
function markBoxesOnThePage(form) {
  const marks = all(document, "[data-box]", SVGElement);

  form.addEventListener("focusin", (event) => {
    const field = event.target instanceof HTMLElement ? event.target.dataset.field : undefined;
    for (const mark of marks) {
      mark.classList.toggle("is-current", mark.dataset.box === field);
    }
  });
  for (const mark of marks) {
    mark.addEventListener("click", () => {
      const [box] = all(form, `[data-field="${mark.dataset.box}"]`, HTMLElement);
      box?.closest("details")?.setAttribute("open", "");
      box?.focus();
    });
  }
}

/**
 * Each tab keeps its own test through a reload. The last entry also outlasts its tab.
 * @param {HTMLFormElement} form
 */
async function keepTyped(form) {
  const isEntry = form.id === ENTRY;
  const key = isEntry ? ENTRY : form.dataset.keep;
  if (!key) {
    return;
  }

  const kept = sessionStorage.getItem(key) ?? (isEntry ? localStorage.getItem(key) : null);
  if (kept) {
    const typed = new FormData();
    for (const [name, value] of new URLSearchParams(kept)) {
      typed.append(name, value);
    }
    await layOut(form, typed);
  }

  form.addEventListener("input", () => {
    const pairs = [...typedIn(form)].map(([name, value]) => [name, String(value)]);
    const text = new URLSearchParams(pairs).toString();
    sessionStorage.setItem(key, text);
    if (isEntry) {
      localStorage.setItem(key, text);
    }
  });
  form.addEventListener("accepted", () => sessionStorage.removeItem(key));
}
