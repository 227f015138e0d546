// Selecting cells of the grid: by dragging, by two taps, with the keys, or by typing their range.

import { byId, typed } from "../dom.js";
import { announce, known } from "../state.js";
import { cellAt, cellsIn, grid } from "./grid.js";
import { between, parseRange, rangeText } from "./ranges.js";

/** @import { Cell, Range } from "./ranges.js" */

/** @type {Record<string, Cell>} */
const steps = {
  ArrowUp: { row: -1, column: 0 },
  ArrowDown: { row: 1, column: 0 },
  ArrowLeft: { row: 0, column: -1 },
  ArrowRight: { row: 0, column: 1 },
  PageUp: { row: -10, column: 0 },
  PageDown: { row: 10, column: 0 },
};

const box = typed("selection", HTMLInputElement);

/** Where the selection began, and where it ends now. */
let anchor = { row: 0, column: 0 };
let cursor = anchor;
let isDragging = false;
let pointer = { clientX: 0, clientY: 0 };
let isFromHeading = false;
let isTouched = false;
let awaitsSecondTap = false;

export const selectedRange = () => parseRange(box.value);

/** @param {Range | null} range */
export function select(range) {
  box.value = range ? rangeText(range) : "";
  awaitsSecondTap = false;
  highlight();
}

/** Selects cells and brings them into view. @param {Range} range */
export function reveal(range) {
  anchor = { row: range.top, column: range.left };
  cursor = anchor;
  select(range);
  grid.focus({ preventScroll: true });
  followCursor();
}

export function forgetSelection() {
  anchor = { row: 0, column: 0 };
  cursor = anchor;
  box.value = "";
  grid.removeAttribute("aria-activedescendant");
}

/** @param {() => void} onEnter */
export function listenForSelection(onEnter) {
  grid.addEventListener("pointerdown", press);
  document.addEventListener("pointermove", (event) => (pointer = event));
  grid.addEventListener("click", tap);
  grid.addEventListener("keydown", move);
  document.addEventListener("pointerup", release);
  document.addEventListener("pointercancel", () => (isDragging = false));
  box.addEventListener("input", highlight);
  for (const element of [grid, box]) {
    element.addEventListener("keydown", (event) => {
      if (!(event instanceof KeyboardEvent) || event.key !== "Enter") return;
      event.preventDefault();
      onEnter();
    });
  }
}

function highlight() {
  for (const cell of grid.querySelectorAll("[aria-selected]"))
    cell.removeAttribute("aria-selected");
  for (const cell of cellsIn(selectedRange())) cell.ariaSelected = "true";
  announce("news");
}

const lastShown = () => ({
  row: (known.sheet?.cells.length ?? 0) - 1,
  column: (known.sheet?.cells[0]?.length ?? 0) - 1,
});

/** A selection that reaches the grid's edge runs on to the sheet's, so that no value is cut off unseen. */
function selectToCursor() {
  const range = between(anchor, cursor);
  const last = lastShown();
  const { rowCount = 0, columnCount = 0 } = known.sheet ?? {};
  if (range.bottom === last.row && range.top < last.row) range.bottom = rowCount - 1;
  if (range.right === last.column && range.left < last.column) range.right = columnCount - 1;
  select(range);
}

/**
 * The cells that an element stands for: one, or for a heading its whole row or column.
 * @type {(target: EventTarget | null) => { first: Cell, last: Cell } | null}
 */
function cellsUnder(target) {
  if (!(target instanceof HTMLTableCellElement)) return null;
  if (!(target.parentElement instanceof HTMLTableRowElement)) return null;
  const row = target.parentElement.rowIndex - 1;
  const column = target.cellIndex - 1;
  const end = lastShown();
  return {
    first: { row: Math.max(row, 0), column: Math.max(column, 0) },
    last: { row: row < 0 ? end.row : row, column: column < 0 ? end.column : column },
  };
}

/** @type {(target: EventTarget | null, extending: boolean) => void} */
function selectUnder(target, extending) {
  const cells = cellsUnder(target);
  if (!cells) return;
  if (!extending) anchor = cells.first;
  else if (selectedRange() && cursor.row === cells.last.row && cursor.column === cells.last.column)
    return;
  cursor = cells.last;
  selectToCursor();
}

/** @param {PointerEvent} event */
function press(event) {
  // A finger that drags is scrolling.
  isTouched = event.pointerType === "touch";
  isDragging = !isTouched && event.button === 0;
  if (!isDragging) return;
  pointer = event;
  isFromHeading = event.target instanceof Element && event.target.tagName === "TH";
  selectUnder(event.target, event.shiftKey);
  requestAnimationFrame(drag);
}

function release() {
  if (isDragging) followPointer();
  isDragging = false;
}

function drag() {
  if (!isDragging) return;
  followPointer();
  requestAnimationFrame(drag);
}

/** Extends the selection to the pointer. Past the frame's edge, the farther it is the faster the grid scrolls. */
function followPointer() {
  const frame = byId("grid-frame");
  const outer = frame.getBoundingClientRect();
  const corner = grid.rows[0].cells[0].getBoundingClientRect();
  const start = isFromHeading ? outer : { left: corner.right, top: corner.bottom };

  /** @type {(value: number, least: number, most: number) => number} */
  const clamp = (value, least, most) => Math.min(Math.max(value, least + 2), most - 2);
  const edge = grid.getBoundingClientRect();
  const x = clamp(
    pointer.clientX,
    start.left,
    Math.min(outer.left + frame.clientWidth, edge.right),
  );
  const y = clamp(
    pointer.clientY,
    start.top,
    Math.min(outer.top + frame.clientHeight, edge.bottom),
  );
  frame.scrollBy((pointer.clientX - x) / 2, (pointer.clientY - y) / 2);
  selectUnder(document.elementFromPoint(x, y), true);
}

/** @param {MouseEvent} event */
function tap(event) {
  if (!isTouched) return;
  const isSecond = awaitsSecondTap;
  selectUnder(event.target, isSecond);
  awaitsSecondTap = !isSecond;
}

/** @param {KeyboardEvent} event */
function move(event) {
  if (event.key === "Escape") return select(null);
  const step = steps[event.key];
  if (!step) return;
  event.preventDefault();

  const leaps = event.ctrlKey || event.metaKey;
  cursor = leaps ? endOfRun(step) : stepped(cursor, step);
  if (!event.shiftKey) anchor = cursor;
  selectToCursor();
  followCursor();
}

/** @type {(from: Cell, step: Cell) => Cell} */
function stepped(from, step) {
  const last = lastShown();
  return {
    row: Math.min(Math.max(from.row + step.row, 0), last.row),
    column: Math.min(Math.max(from.column + step.column, 0), last.column),
  };
}

/** The last filled cell in that direction, as in a spreadsheet. @param {Cell} step */
function endOfRun(step) {
  let end = stepped(cursor, step);
  while (cellAt(end.row + step.row, end.column + step.column)?.textContent)
    end = stepped(end, step);
  return end;
}

function followCursor() {
  const cell = cellAt(cursor.row, cursor.column);
  if (!cell) return;
  grid.setAttribute("aria-activedescendant", cell.id);
  cell.scrollIntoView({ block: "nearest", inline: "nearest" });
}
