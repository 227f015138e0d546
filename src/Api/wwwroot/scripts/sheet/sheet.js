// The sheet as the user sees it: its tabs, its grid, and what can be done with selected cells.

import { button, byId, make, show, typed } from "../dom.js";
import { currentLayout, takesCells } from "../layouts.js";
import { forgetRoles, mark } from "../samples.js";
import { announce, chosen, currentProblem, hasTable, known } from "../state.js";
import { counted } from "../words.js";
import { drawGrid, paintGrid } from "./grid.js";
import { headingOf, parseRange, rangeText, withoutHeadings } from "./ranges.js";
import { forgetSelection, listenForSelection, reveal, select, selectedRange } from "./selection.js";

/** @import { Sheet } from "../service/types.js" */

const mostBlocks = 12;

/** What the grid was last drawn and painted from. A large one takes too long to do so needlessly. */
const drawn = { cells: "", sheet: known.sheet, paint: "" };

export function showSheet() {
  const sheet = hasTable() && !chosen.isTyped ? known.sheet : null;
  byId("sheet").hidden = sheet === null;
  if (!sheet) return;
  showGrid(sheet);
  show(byId("tabs"), ...(sheet.sheets.length > 1 ? sheet.sheets.map(tabOf) : []));
  show(byId("blocks"), ...blockButtons(sheet));
  byId("sheet-note").textContent = noteOn(sheet);

  const range = selectedRange();
  byId("make-group").hidden = !takesCells();
  typed("make-group", HTMLButtonElement).disabled = range === null;
  typed("read-columns", HTMLButtonElement).disabled = range === null;
  typed("read-rows", HTMLButtonElement).disabled = range === null;
  byId("read-all").hidden = !chosen.table.has("range") && chosen.picking !== "marked";
}

export function listenToSheet() {
  listenForSelection(() => (takesCells() ? makeGroup() : readSelection("columns")));
  byId("make-group").addEventListener("click", makeGroup);
  byId("read-columns").addEventListener("click", () => readSelection("columns"));
  byId("read-rows").addEventListener("click", () => readSelection("rows"));
  byId("read-all").addEventListener("click", () => {
    forgetShape();
    announce("change");
  });
}

/** @param {Sheet} sheet */
function showGrid(sheet) {
  const cells = sheet === drawn.sheet ? drawn.cells : JSON.stringify(sheet.cells);
  if (cells !== drawn.cells) {
    drawGrid(sheet.cells);
    forgetSelection();
    drawn.paint = "";
  }
  drawn.sheet = sheet;
  drawn.cells = cells;

  const doubts = [...(known.reading?.doubts ?? []), ...(currentProblem()?.doubts ?? [])];
  const paint = {
    samples: known.reading?.samples ?? [],
    headings: headingsInUse(sheet),
    doubted: doubts.flatMap((doubt) => doubt.cells),
    table: chosen.picking === "marked" ? null : parseRange(chosen.table.get("range") ?? ""),
  };
  const wanted = JSON.stringify(paint);
  if (wanted !== drawn.paint) paintGrid(paint);
  drawn.paint = wanted;
}

/** @param {Sheet} sheet */
function headingsInUse({ cells, columns, headerRow }) {
  const source = known.reading?.source;
  const samples = known.reading?.samples ?? [];
  const isByRoles = currentLayout().roles.length > 0 || samples.every(({ cells }) => !cells);
  if (!source || !isByRoles || chosen.table.has("transpose")) return [];
  const used = columns
    .map(({ name }) => name)
    .filter((name) => !source.unusedColumns.includes(name));
  const row = headerRow - 1;
  return (cells[row] ?? []).flatMap((text, column) =>
    used.includes(text.trim()) ? { row, column } : [],
  );
}

/** @param {Sheet["sheets"][number]} sheet */
function tabOf({ name, hidden }) {
  const open = () => {
    forgetShape();
    chosen.table.set("sheet", name);
    announce("change");
  };
  const isOpen = name === (chosen.table.get("sheet") ?? known.sheet?.sheet);
  return button(hidden ? `${name} (hidden)` : name, open, { ariaPressed: String(isOpen) });
}

/** @param {Sheet} sheet */
function blockButtons({ blocks }) {
  const tables = blocks
    .flatMap((block) => parseRange(block) ?? [])
    .filter(({ top, left, bottom, right }) => top < bottom || left < right);
  if (tables.length < 2) return [];
  const buttons = tables
    .slice(0, mostBlocks)
    .map((range) => button(rangeText(range), () => reveal(range), { className: "link" }));
  return [make("span", {}, "Select a block:"), ...buttons];
}

/** @param {Sheet} sheet */
function noteOn({ cells, rowCount, columnCount }) {
  if (cells.length === 0) return "This sheet is empty.";
  const isCut = rowCount > cells.length || columnCount > cells[0].length;
  if (!isCut) return "";
  const size = `${counted(rowCount, "row")} and ${counted(columnCount, "column")}`;
  return `The sheet has ${size}. Only its start is shown; a selection that reaches the edge runs on to the end.`;
}

const aboutShape = ["range", "transpose", "headerRow", "where", "ignore", "keepSummaries"];

function forgetShape() {
  for (const name of aboutShape) chosen.table.delete(name);
  forgetRoles();
}

function makeGroup() {
  const range = selectedRange();
  if (!range || !known.sheet) return;
  const values = chosen.table.has("levels") ? range : withoutHeadings(range, known.sheet.cells);
  mark({ key: rangeText(values), name: headingOf(range, values, known.sheet.cells) });
  finishWithSelection();
}

/** @param {"columns" | "rows"} direction Which of them are the table's variables. */
function readSelection(direction) {
  const range = selectedRange();
  if (!range) return;
  forgetShape();
  chosen.table.set("range", rangeText(range));
  if (direction === "rows") chosen.table.set("transpose", "true");
  finishWithSelection();
}

function finishWithSelection() {
  // A button that is about to be disabled would drop the focus.
  if (document.activeElement instanceof HTMLButtonElement)
    byId("grid").focus({ preventScroll: true });
  select(null);
  announce("change");
}
