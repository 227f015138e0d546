// The controls under the grid: the columns' roles, filters for rows, and how the file is read.

import { choices } from "../choices.js";
import { button, byId, make, show } from "../dom.js";
import { columnsAs, isMarking } from "../samples.js";
import { fieldsFor } from "../service/description.js";
import { announce, chosen, errorsAt, hasTable, known } from "../state.js";
import { counted } from "../words.js";
import { columnChoice, columnControls, countControl, keyOf, tableBinding } from "./columns.js";
import { dropdown, removeButton, row, textBox, tickBox } from "./controls.js";
import { fieldOf } from "./fields.js";

/** @import { Column } from "../service/types.js" */

// These have controls of their own.
const elsewhere = ["sheet", "where", "aggregate"];
const onlyForText = ["delimiter", "encoding"];
const onlyForWorkbooks = ["hidden"];

/** The columns that are being filtered, even if no level of one is ticked yet. */
const opened = () => choices.getAll("#filters");

export function showShaping() {
  byId("shaping").hidden = !hasTable() || chosen.isTyped;
  const isWorkbook = known.sheet?.sheet !== undefined;
  const isText = !known.sheet || known.sheet.encoding !== undefined;
  const inapplicable = [...(isText ? [] : onlyForText), ...(isWorkbook ? [] : onlyForWorkbooks)];
  const fields = fieldsFor(chosen.analysis, "file", "shaping").filter(
    ({ name }) => !elsewhere.includes(name) && !inapplicable.includes(name),
  );
  show("columns", ...(known.sheet ? columnControls() : []));
  const controls = fields.map((field) => fieldOf(field, tableBinding));
  show("reading-fields", ...controls, ...(known.sheet ? countControl() : []));
  const changed = fields.filter(({ name }) => choices.has(name)).length;
  byId("reading-summary").textContent =
    `How the table is read${changed > 0 ? ` (${changed} changed)` : ""}`;
  if (columnsAs("count").length > 0 || fields.some(({ name }) => errorsAt(name).length > 0))
    byId("reading").setAttribute("open", "");
  showFilters();
}

function showFilters() {
  const columns = known.allColumns;
  const isFiltered = (/** @type {Column} */ column) =>
    keptLevels(column).length > 0 || opened().includes(keyOf(column));
  const active = choices.getAll("where").length;
  const offers = columns.filter((column) => !isFiltered(column)).map(columnChoice);
  const open = (/** @type {string} */ key) => {
    choices.set("#filters", ...opened(), key);
    announce("change");
  };
  const add = dropdown([{ value: "", text: "Filter by a column…" }, ...offers], "", open, {
    id: "add-filter",
    "aria-label": "Filter by a column",
  });

  byId("filters").hidden = isMarking() || known.sheet === null;
  byId("filters-summary").textContent =
    active > 0 ? `Filter rows (${counted(active, "level")} kept)` : "Filter rows";
  show("filter-list", ...columns.filter(isFiltered).map(filterOf));
  show("filter-actions", add, active > 0 && button("Keep all rows", clearFilters));
}

function clearFilters() {
  choices.delete("where", "#filters");
  announce("change");
}

/** @param {Column} column */
function keptLevels(column) {
  const prefix = `${keyOf(column)}:`;
  return choices
    .getAll("where")
    .filter((filter) => filter.startsWith(prefix))
    .map((filter) => filter.slice(prefix.length));
}

/** @type {(column: Column, levels: string[]) => void} */
function keep(column, levels) {
  const prefix = `${keyOf(column)}:`;
  const others = choices.getAll("where").filter((filter) => !filter.startsWith(prefix));
  choices.set("where", ...others, ...levels.map((level) => prefix + level));
  announce("change");
}

/** @param {Column} column */
function filterOf(column) {
  const kept = keptLevels(column);
  const boxes = [...new Set([...column.levels, ...kept])].map((level) => {
    const toggle = (/** @type {boolean} */ checked) =>
      keep(column, checked ? [...kept, level] : kept.filter((other) => other !== level));
    return tickBox(level, kept.includes(level), toggle);
  });
  const remove = () => {
    choices.set("#filters", ...opened().filter((key) => key !== keyOf(column)));
    keep(column, []);
  };
  const legend = make(
    "legend",
    {},
    row(
      `Keep rows where ${column.name} is`,
      removeButton(`Remove the filter on ${column.name}`, remove),
    ),
  );
  const isCut = column.levelCount > column.levels.length;
  return make(
    "fieldset",
    {},
    legend,
    make("div", { className: "levels" }, ...boxes, isCut && otherLevelBox(column)),
  );
}

/** For a level past those that the service lists. @param {Column} column */
function otherLevelBox(column) {
  const onchange = (/** @type {Event} */ { target }) => {
    if (target instanceof HTMLInputElement && target.value)
      keep(column, [...keptLevels(column), target.value]);
  };
  return textBox("", () => {}, {
    placeholder: "Another…",
    "aria-label": `Another level of ${column.name}`,
    onchange,
  });
}
