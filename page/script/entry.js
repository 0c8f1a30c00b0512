// Keeps the result beside an entry up to date as it is typed.

import { all, one } from "./dom.js";
import { saidOf } from "./forms.js";
import { htmlFor } from "./server.js";
import { typedIn } from "./typing.js";

export function followEntry() {
  const [form] = all(document, "form#entry", HTMLFormElement);
  if (!form) {
    return;
  }
  const result = one(form, "#result", HTMLElement);

  // One question is asked at a time, so that a late answer never replaces a newer one.
  let isOutdated = false;
  const update = async () => {
    isOutdated = true;
    if (result.ariaBusy === "true") {
      return;
    }

    result.ariaBusy = "true";
    while (isOutdated) {
      isOutdated = false;
      // A failure takes the place of the result, which is no longer that of these readings.
      const html = await htmlFor("/entry/result", typedIn(form), result);
      if (html !== null) {
        result.innerHTML = html;
      }
    }
    result.ariaBusy = "false";
    markFaultyBoxes(form, result);
  };

  form.addEventListener("input", () => {
    saidOf(form).replaceChildren();
    void update();
  });
  result.addEventListener("click", (event) => {
    const box = event.target instanceof HTMLAnchorElement ? boxOf(event.target) : null;
    if (box) {
      event.preventDefault();
      box.closest("details")?.setAttribute("open", "");
      box.focus();
    }
  });
  void update();
}

/**
 * @param {HTMLAnchorElement} link
 * @returns {HTMLElement | null}
 */
function boxOf(link) {
  return document.getElementById(link.hash.slice(1));
}

/**
 * @param {HTMLFormElement} form
 * @param {HTMLElement} result
 */
function markFaultyBoxes(form, result) {
  const faulty = all(result, ".notice.error a", HTMLAnchorElement).map(boxOf);
  for (const box of all(form, "[data-field]", HTMLElement)) {
    box.ariaInvalid = faulty.includes(box) ? "true" : null;
  }
}
