// Draws a sheet's cells, and colours them as they were read.

import { typed } from "../dom.js";
import { isNumeral, lettersOf, parseRange, within } from "./ranges.js";

/** @import { Cell, Range } from "./ranges.js" */
/** @import { ReadSample } from "../service/types.js" */

/**
 * @typedef {object} Paint
 * @property {ReadSample[]} samples
 * @property {Cell[]} headings Of the columns in use.
 * @property {string[]} doubted Ranges.
 * @property {Range | null} table The cells that are read, if not all are.
 */

export const colourCount = 6;

const shownDigits = 7;

export const grid = typed("grid", HTMLTableElement);

/** @type {HTMLTableCellElement[][]} */
let elements = [];

/** @type {(row: number, column: number) => HTMLTableCellElement | undefined} */
export const cellAt = (row, column) => elements[row]?.[column];

/** @param {Range | null} range */
export const cellsIn = (range) => (range ? within(elements, range).flat() : []);

/**
 * The grid may have 20,000 cells, so it is built once and then painted in place, without Preact.
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Partial<HTMLElementTagNameMap[Tag]>} properties
 * @param {(Node | string)[]} children
 */
function create(tag, properties, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

/** @param {string[][]} cells */
export function drawGrid(cells) {
  elements = cells.map((texts, row) => texts.map((text, column) => cellOf(text, row, column)));
  const letters = (cells[0] ?? []).map((_, column) =>
    create("th", { scope: "col" }, lettersOf(column)),
  );
  const rows = elements.map((row, index) =>
    create("tr", {}, create("th", { scope: "row" }, `${index + 1}`), ...row),
  );
  const head = create(
    "thead",
    {},
    create("tr", {}, create("th", { ariaLabel: "Row" }), ...letters),
  );
  grid.replaceChildren(head, create("tbody", {}, ...rows));
  grid.parentElement?.scrollTo(0, 0);
}

/** @type {(text: string, row: number, column: number) => HTMLTableCellElement} */
function cellOf(text, row, column) {
  const cell = create("td", { id: `cell-${lettersOf(column)}${row + 1}` }, shortened(text));
  if (text) cell.title = text;
  if (isNumeral(text)) cell.className = "number";
  return cell;
}

/** A workbook keeps some 17 digits of each result. @param {string} text */
function shortened(text) {
  const isLong = /^-?\d+\.\d{8,}(e[-+]?\d+)?$/i.test(text);
  return isLong ? String(Number(Number(text).toPrecision(shownDigits))) : text;
}

/** @param {Paint} paint */
export function paintGrid({ samples, headings, doubted, table }) {
  for (const cell of grid.querySelectorAll("[data-colour], .used, .doubted, .outside")) {
    cell.removeAttribute("data-colour");
    cell.removeAttribute("aria-description");
    cell.classList.remove("used", "doubted", "singled", "outside");
  }
  for (const [index, sample] of samples.entries()) {
    for (const cell of cellsOf(sample.cells ?? [])) {
      cell.dataset.colour = String(index % colourCount);
      cell.setAttribute("aria-description", sample.name);
    }
  }
  for (const { row, column } of headings) cellAt(row, column)?.classList.add("used");
  for (const cell of cellsOf(doubted)) cell.classList.add("doubted");
  const singles = doubted.filter((range) => !range.includes(":"));
  for (const cell of cellsOf(singles)) cell.classList.add("singled");
  if (!table) return;
  const inside = new Set(cellsIn(table));
  for (const cell of elements.flat()) cell.classList.toggle("outside", !inside.has(cell));
}

/** @param {string[]} ranges */
const cellsOf = (ranges) => ranges.flatMap((range) => cellsIn(parseRange(range)));
