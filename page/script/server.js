// Talking to the program.

import { element } from "./dom.js";

const UNREACHABLE =
  "flowcert did not answer. If its window was closed, start it again and use the page that it " +
  "opens. If you chose a file, close that file in other programs and choose it again.";

/** What every address begins with. */
export const ROOT = document.body.dataset.root ?? "";

/**
 * What the program tells the script to do next.
 * @typedef {object} Orders
 * @property {string} [goTo] A page to go to.
 * @property {boolean} [reload]
 * @property {string} [follow] An address that reports on long work.
 * @property {{ words: string, done: number, steps: number }} [progress]
 * @property {string} [said] HTML for the user, once the work has finished.
 * @property {string | null} [download]
 */

/**
 * Returns null where it failed, which it then explains in `said`.
 * @param {string} address
 * @param {FormData | null} form Null to only ask.
 * @param {Element} said
 * @returns {Promise<Response | null>}
 */
export async function send(address, form, said) {
  let problem = UNREACHABLE;
  try {
    const response = await fetch(address, form ? { method: "POST", body: form } : {});
    if (response.ok) {
      return response;
    }

    problem = await response.text();
    if (response.headers.get("content-type")?.startsWith("text/html")) {
      const page = new DOMParser().parseFromString(problem, "text/html");
      said.replaceChildren(...page.querySelectorAll(".notices"));
      return null;
    }
  } catch {
    // The message below says all that the browser's own would.
  }

  said.replaceChildren(element("p", problem, "notice error"));
  return null;
}

/**
 * Sends a form, and returns the HTML that comes back.
 * @param {string} path
 * @param {FormData} form
 * @param {Element} said
 * @returns {Promise<string | null>}
 */
export async function htmlFor(path, form, said) {
  const response = await send(ROOT + path, form, said);
  return response ? response.text() : null;
}
