// A sheet as it was read: moving about in it, and saying what a column or a cell holds.

import { all, one } from "./dom.js";
import { saidOf } from "./forms.js";

/**
 * What a choice would be about, as the setting that would hold it.
 * @typedef {object} Subject
 * @property {"columns" | "cells"} table
 * @property {string} key
 * @property {string} title
 * @property {string} question
 * @property {HTMLElement} source The cell that tells how it is read now.
 */

export function makeSheetClickable() {
  const [grid] = all(document, "table.grid", HTMLTableElement);
  const cells = grid ? all(grid, "[data-column]", HTMLTableCellElement) : [];
  const first = cells.find((cell) => cell.ariaSelected === "true") ?? cells[0];
  if (!grid || !first) {
    return;
  }

  // The whole sheet is one stop for the Tab key.
  first.tabIndex = 0;
  if (first.ariaSelected === "true") {
    first.focus({ preventScroll: true });
    first.scrollIntoView({ block: "nearest", inline: "center" });
  }
  grid.addEventListener("focusin", (event) => {
    for (const cell of all(grid, "[tabindex='0']", HTMLElement)) {
      cell.tabIndex = -1;
    }
    cellOf(event)?.setAttribute("tabindex", "0");
  });

  grid.addEventListener("click", (event) => ask(cellOf(event), grid));
  grid.addEventListener("keydown", (event) => {
    const cell = cellOf(event);
    if (event.key === "Enter" || event.key === " ") {
      event.preventDefault();
      ask(cell, grid);
    } else if (cell && event.key.startsWith("Arrow")) {
      event.preventDefault();
      neighbor(cell, event.key, grid)?.focus();
    }
  });

  const dialog = one(document, "#assign", HTMLDialogElement);
  one(dialog, "[name=value]", HTMLSelectElement).addEventListener("change", () =>
    offerDetails(dialog),
  );
  one(dialog, "#assign-cancel", HTMLElement).addEventListener("click", () => dialog.close());
}

/**
 * @param {Event} event
 * @returns {HTMLTableCellElement | null}
 */
function cellOf(event) {
  const cell = event.target instanceof Element ? event.target.closest("[data-column]") : null;
  return cell instanceof HTMLTableCellElement ? cell : null;
}

/**
 * @param {HTMLTableCellElement} cell
 * @param {string} key
 * @param {HTMLTableElement} grid
 * @returns {HTMLElement | undefined}
 */
function neighbor(cell, key, grid) {
  const row = /** @type {HTMLTableRowElement} */ (cell.parentElement);
  if (key === "ArrowLeft" || key === "ArrowRight") {
    const beside = row.cells[cell.cellIndex + (key === "ArrowLeft" ? -1 : 1)];
    return beside?.dataset.column ? beside : undefined;
  }

  // Merged cells make the rows differ, so it goes by where they stand.
  const next = grid.rows[row.rowIndex + (key === "ArrowUp" ? -1 : 1)];
  const cells = next ? all(next, "[data-column]", HTMLElement) : [];
  return cells.findLast((other) => other.offsetLeft <= cell.offsetLeft);
}

/**
 * @param {HTMLTableCellElement} cell
 * @param {HTMLTableElement} grid
 * @returns {Subject}
 */
function subjectOf(cell, grid) {
  const text = cell.querySelector("span")?.textContent ?? "";
  const address = cell.dataset.cell;

  if (grid.dataset.shape === "table" || !address) {
    const head = one(grid, `th[data-column="${cell.dataset.column}"]`, HTMLElement);
    const { column, key = "", header } = head.dataset;
    const title = header ? `Column ${column}, “${header}”` : `Column ${column}`;
    return { table: "columns", key, title, question: "This column holds", source: head };
  }

  // On a form, words may be a value, as a name is. Only on a sheet that was not read are they
  // more likely a header.
  const isLabel =
    cell.classList.contains("label") ||
    (grid.dataset.shape === "unread" && "words" in cell.dataset);
  if (isLabel && !/\d{2}/.test(text)) {
    return {
      table: "columns",
      key: text,
      title: `“${text}”`,
      question: "This header or label means",
      source: cell,
    };
  }
  const title = text ? `Cell ${address}: ${text}` : `Cell ${address}`;
  return { table: "cells", key: address, title, question: "This cell holds", source: cell };
}

/**
 * @param {HTMLTableCellElement | null} cell
 * @param {HTMLTableElement} grid
 */
function ask(cell, grid) {
  if (!cell) {
    return;
  }
  const subject = subjectOf(cell, grid);
  const dialog = one(document, "#assign", HTMLDialogElement);

  one(dialog, "#assign-title", HTMLElement).textContent = subject.title;
  one(dialog, "#assign-said", HTMLElement).textContent = cell.title;
  one(dialog, "#assign-question", HTMLElement).textContent = subject.question;
  one(dialog, "[name=table]", HTMLInputElement).value = subject.table;
  one(dialog, "[name=key]", HTMLInputElement).value = subject.key;
  const words = "words" in cell.dataset ? cell.querySelector("span")?.textContent : "";
  one(dialog, "[name=words]", HTMLInputElement).value = words ?? "";
  one(dialog, "[name=value]", HTMLSelectElement).value = subject.source.dataset.field ?? "";
  one(dialog, "[name=number]", HTMLInputElement).value = subject.source.dataset.number ?? "";
  saidOf(one(dialog, "form", HTMLFormElement)).replaceChildren();
  offerDetails(dialog);

  // When the sheet has been read again, the page comes back to this cell.
  const place =
    cell.dataset.cell ??
    all(grid, `td[data-column="${cell.dataset.column}"]`, HTMLElement)[0]?.dataset.cell;
  const address = new URL(location.href);
  address.searchParams.set("cell", place ?? "");
  history.replaceState(null, "", address);
  dialog.showModal();
}

/**
 * Offers a unit and a number only for a field that can have them.
 * @param {HTMLDialogElement} dialog
 */
function offerDetails(dialog) {
  const field = one(dialog, "[name=value]", HTMLSelectElement).selectedOptions[0]?.dataset ?? {};
  const units = field.units ? field.units.split(" ") : [];

  const options = units.map((unit) => new Option(unit));
  one(dialog, "[name=unit]", HTMLSelectElement).replaceChildren(
    new Option("As the sheet shows", ""),
    ...options,
  );
  one(dialog, "#assign-unit", HTMLElement).hidden = units.length === 0;
  one(dialog, "#assign-number", HTMLElement).hidden = !("numbered" in field);
}
