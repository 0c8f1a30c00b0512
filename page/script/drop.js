// Takes files and folders, whether they are dropped or chosen.

import { all, element } from "./dom.js";
import { saidOf, submit } from "./forms.js";

/** @typedef {{ path: string, file: File }} Dropped */

export function acceptDrops() {
  const [form] = all(document, "form[data-drop]", HTMLFormElement);

  // A file that misses would otherwise take the place of the page.
  document.addEventListener("dragover", (event) => {
    if (event.dataTransfer?.types.includes("Files") && !isOwnTarget(event)) {
      event.preventDefault();
      document.body.classList.toggle("is-dropping", form !== undefined);
    }
  });
  document.addEventListener("dragleave", () => document.body.classList.remove("is-dropping"));
  document.addEventListener("drop", (event) => {
    if (!event.dataTransfer?.types.includes("Files") || isOwnTarget(event)) {
      return;
    }
    event.preventDefault();
    document.body.classList.remove("is-dropping");
    if (form) {
      void sendDropped(form, event.dataTransfer);
    }
  });

  if (!form) {
    return;
  }
  for (const input of all(form, "input[type=file]", HTMLInputElement)) {
    input.addEventListener("change", () => {
      const files = [...(input.files ?? [])];
      input.value = "";
      void sendFiles(
        form,
        files.map((file) => ({ path: file.webkitRelativePath || file.name, file })),
      );
    });
  }
}

/**
 * A key or a logo may be dropped on the box that asks for it.
 * @param {DragEvent} event
 * @returns {boolean}
 */
function isOwnTarget(event) {
  return event.target instanceof HTMLInputElement && event.target.type === "file";
}

/**
 * @param {HTMLFormElement} form
 * @param {DataTransfer} transfer
 */
async function sendDropped(form, transfer) {
  // The items are gone once the event is over, so all are taken before anything is awaited.
  const items = [...transfer.items].filter((item) => item.kind === "file");
  const tops = items.map((item) => item.webkitGetAsEntry() ?? item.getAsFile());

  /** @type {Dropped[]} */
  const dropped = [];
  try {
    for (const top of tops) {
      if (top instanceof File) {
        dropped.push({ path: top.name, file: top });
      } else if (top) {
        await gather(top, dropped);
      }
    }
  } catch {
    form.closest("details")?.setAttribute("open", "");
    const problem = "One of the files cannot be read, so none was taken. Close it, and try again.";
    saidOf(form).replaceChildren(element("p", problem, "notice error"));
    return;
  }
  await sendFiles(form, dropped);
}

/**
 * @param {FileSystemEntry} entry
 * @param {Dropped[]} dropped
 */
async function gather(entry, dropped) {
  if (entry.isFile) {
    const own = /** @type {FileSystemFileEntry} */ (entry);
    /** @type {File} */
    const file = await new Promise((resolve, reject) => own.file(resolve, reject));
    dropped.push({ path: entry.fullPath.slice(1), file });
    return;
  }

  // A folder gives its entries some at a time, and then none.
  const reader = /** @type {FileSystemDirectoryEntry} */ (entry).createReader();
  for (;;) {
    /** @type {FileSystemEntry[]} */
    const some = await new Promise((resolve, reject) => reader.readEntries(resolve, reject));
    if (some.length === 0) {
      return;
    }
    for (const inner of some) {
      await gather(inner, dropped);
    }
  }
}

/**
 * @param {HTMLFormElement} form
 * @param {Dropped[]} dropped
 */
async function sendFiles(form, dropped) {
  const data = new FormData();
  // A form with no parts at all cannot be read, and an empty folder deserves a better answer.
  data.set("dropped", "yes");
  for (const { path, file } of dropped) {
    data.append("files", file, path);
  }

  // What is said of them must be in view.
  form.closest("details")?.setAttribute("open", "");
  await submit(form, data);
}
