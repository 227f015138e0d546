// The sheet as the user sees it: its tabs, its grid, and what can be done with selected cells.

import { choices, forgetInTable, openSheet } from "../choices.js";
import { takesCells } from "../designs.js";
import { button, byId, make, show, typed } from "../dom.js";
import { currentLayout } from "../layouts.js";
import { columnsAs, forgetColumns, isMarking, mark } from "../samples.js";
import { announce, chosen, currentProblem, hasTable, known } from "../state.js";
import { counted } from "../words.js";
import { drawGrid, paintGrid } from "./grid.js";
import { splitHeading } from "./headings.js";
import { lettersOf, overlap, parseRange, rangeText } from "./ranges.js";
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
  show("tabs", ...(sheet.sheets.length > 1 ? sheet.sheets.map(tabOf) : []));
  show("blocks", ...blockButtons(sheet));
  byId("sheet-note").textContent = noteOn(sheet);

  const range = selectedRange();
  byId("make-group").hidden = !takesCells();
  typed("make-group", HTMLButtonElement).disabled = range === null;
  typed("read-columns", HTMLButtonElement).disabled = range === null;
  typed("read-rows", HTMLButtonElement).disabled = range === null;
  byId("read-all").hidden = !choices.has("range") && !isMarking();
}

export function listenToSheet() {
  listenForSelection(takeSelection);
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
    samples: (known.reading?.samples ?? []).map((sample) => ({
      name: sample.name,
      cells: sample.cells ?? cellsOfLevel(sample.name, sheet),
    })),
    headings: headingsInUse(sheet),
    doubted: doubts.flatMap((doubt) => doubt.cells),
    table: isMarking() ? null : parseRange(choices.get("range") ?? ""),
  };
  const wanted = JSON.stringify(paint);
  if (wanted !== drawn.paint) paintGrid(paint);
  drawn.paint = wanted;
}

/**
 * The service lists no cells for a level that is scattered over a long table, so they are found here.
 * @type {(level: string, sheet: Sheet) => string[]}
 */
function cellsOfLevel(level, { cells, headerRow }) {
  const area = parseRange(choices.get("range") ?? "A:XFD");
  if (known.reading?.source?.layout !== "long" || choices.has("transpose") || !area) return [];
  const placeOf = (/** @type {string} */ name) =>
    (cells[headerRow - 1] ?? []).findIndex((text, at) => at >= area.left && text.trim() === name);
  const value = placeOf(columnsAs("value")[0]);
  const groups = columnsAs("group").map(placeOf);
  const filters = Map.groupBy(choices.getAll("where"), (filter) => filter.split(":")[0]);
  const isKept = (/** @type {string[]} */ row) =>
    [...filters].every(([name, kept]) => kept.includes(`${name}:${row[placeOf(name)]?.trim()}`));
  return cells.flatMap((row, index) => {
    const isOwn = groups.map((column) => row[column]?.trim()).join(" / ") === level;
    const isData = value >= 0 && index >= headerRow && index <= area.bottom;
    return isOwn && isData && isKept(row) ? `${lettersOf(value)}${index + 1}` : [];
  });
}

/** @param {Sheet} sheet */
function headingsInUse({ cells, columns, headerRow }) {
  const source = known.reading?.source;
  const samples = known.reading?.samples ?? [];
  const isByRoles = currentLayout().roles.length > 0 || samples.every(({ cells }) => !cells);
  if (!source || !isByRoles || choices.has("transpose")) return [];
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
  const isOpen = name === (choices.get("sheet") ?? known.sheet?.sheet);
  const open = () => {
    if (isOpen) return;
    openSheet(name);
    announce("change");
  };
  return button(hidden ? `${name} (hidden)` : name, open, { "aria-pressed": String(isOpen) });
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

const aboutShape = [
  "range",
  "transpose",
  "headerRow",
  "where",
  "#filters",
  "ignore",
  "keepSummaries",
];

function forgetShape() {
  choices.delete(...aboutShape);
  forgetColumns();
}

/** Enter is pressed idly too, so it only adds a group, and only one of several cells. */
function takeSelection() {
  const range = selectedRange();
  if (takesCells() && range && (range.top < range.bottom || range.left < range.right)) makeGroup();
}

function makeGroup() {
  const range = selectedRange();
  if (!range || !known.sheet) return;
  const marks = choices.getAll("missing").flatMap((list) => list.split(","));
  const { values, heading } = choices.has("levels")
    ? { values: range, heading: "" }
    : splitHeading(range, known.sheet, marks);
  mark({ key: rangeText(values), name: heading });
  finishWithSelection();
}

/** @param {"columns" | "rows"} direction Which of them are the table's variables. */
function readSelection(direction) {
  const range = selectedRange();
  if (!range) return;

  // Another panel of a crowded sheet holds other data.
  const last = parseRange(choices.get("range") ?? "");
  if (last && !overlap(last, range)) forgetInTable(({ name }) => name !== "missing");
  forgetShape();
  choices.set("range", rangeText(range));
  if (direction === "rows") choices.set("transpose", "true");
  finishWithSelection();
}

function finishWithSelection() {
  // A button that is about to be disabled would drop the focus.
  if (document.activeElement instanceof HTMLButtonElement)
    byId("grid").focus({ preventScroll: true });
  select(null);
  announce("change");
}
