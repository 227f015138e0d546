// Where the table keeps its groups, and which column plays which role.

import { usual } from "../catalogue.js";
import { choices } from "../choices.js";
import { designOf, layoutsOf, roleFields } from "../designs.js";
import { button, make } from "../dom.js";
import { currentLayout, rolesInUse } from "../layouts.js";
import { readCells } from "../reading.js";
import { needsId } from "../request.js";
import { stopReading } from "../run.js";
import {
  adoptRoles,
  columnsAs,
  forgetColumns,
  forgetRoles,
  pick,
  sampleOf,
  setRole,
  startMarking,
} from "../samples.js";
import { fieldNamed } from "../service/description.js";
import { announce, chosen, errorsAt, known } from "../state.js";
import { roleLabelOf } from "../words.js";
import { asItIs, dropdown, labelled, removeButton, row } from "./controls.js";
import { fieldOf } from "./fields.js";

/** @import { Layout } from "../catalogue.js" */
/** @import { Field } from "../service/description.js" */
/** @import { Column } from "../service/types.js" */

export const filledColumns = () =>
  (known.sheet?.columns ?? []).filter(({ kind }) => kind !== "empty");

export const numericColumns = () => filledColumns().filter(({ kind }) => kind === "number");

/** What a query calls a column: its name, unless another has the same. @param {Column} column */
export function keyOf({ name, position }) {
  const namesakes = filledColumns().filter(
    (other) => other.name.toLowerCase() === name.toLowerCase(),
  );
  return namesakes.length > 1 ? position : name;
}

/** @param {Column} column */
export function columnChoice(column) {
  const value = keyOf(column);
  return { value, text: value === column.name ? value : `${column.name} (${value})` };
}

/** The columns or levels that could be samples. */
export function sampleChoices() {
  const { roles, spreadsSamples } = currentLayout();
  if (roles.length === 0 || spreadsSamples) return filledColumns().map(columnChoice);
  const offered = known.reading?.offered ?? [];
  const [grouping, crossed] = columnsAs("group");
  const levels = crossed
    ? []
    : (filledColumns().find((column) => keyOf(column) === grouping)?.levels ?? []);
  return (offered.length >= levels.length ? offered : levels).map(asItIs);
}

export function columnControls() {
  const layouts = layoutsOf();
  const current = currentLayout();
  const noun = designOf().kind === "variables" ? "variable" : "group";
  const offers = layouts.map(({ text }) => ({ value: text, text: text.replace(/group$/, noun) }));
  const choose = (/** @type {string} */ text) =>
    chooseLayout(layouts.find((layout) => layout.text === text) ?? current);
  const list = dropdown(offers, current.text, choose, { id: "layout" });
  return [
    layouts.length > 1 && labelled("The table has", "layout", list),
    ...roleControls(current),
  ];
}

/** @param {Layout} layout */
async function chooseLayout(layout) {
  const wasTransposed = choices.has("transpose");
  const hadRoles = currentLayout().roles.length > 0;
  forgetRoles();
  if (layout === usual.rows || (wasTransposed && layoutsOf().includes(usual.rows))) {
    choices.set("transpose", layout === usual.rows ? "true" : "");
    forgetColumns();
  }
  if (layout === usual.marked) startMarking();
  else if (layout === usual.long) {
    // The columns to choose from are those of the table as it now lies.
    if (wasTransposed) await readCells(stopReading()).catch(() => {});
    proposeRoles(numericColumns());
  } else if (layout === usual.columns && hadRoles && !wasTransposed) {
    pick(numericColumns().map(keyOf).map(sampleOf));
  } else if (layout !== usual.columns && layout !== usual.rows) choices.set("#layout", layout.text);
  announce("change");
}

/** @param {Column[]} numbers */
function proposeRoles(numbers) {
  const value = numbers.at(-1) ?? filledColumns().at(-1);
  const others = filledColumns().filter((column) => column !== value);
  const group =
    others.find(({ kind, levelCount }) => kind === "label" && levelCount > 1) ?? others[0];
  if (value) choices.set("value", keyOf(value));
  if (group) choices.set("group", keyOf(group));
}

/** A role outside the layout is shown too, for as long as the service gives it a column. @param {Layout} layout */
function roleControls({ roles }) {
  if (roles.length === 0) return [];
  const names = new Set([...roles, ...rolesInUse()]);
  const fields = [...names].flatMap((name) => fieldNamed(chosen.analysis, name) ?? []);
  const id = fields.find(({ name }) => name === "id");
  const aggregate = id && fieldNamed(chosen.analysis, "aggregate");
  return [
    ...fields.filter((field) => field !== id).map(roleOf),
    aggregate && fieldOf(aggregate, tableBinding),
    id && needsId() && roleOf(id),
  ];
}

/** A table of any shape may have a column of counts. */
export function countControl() {
  const field = fieldNamed(chosen.analysis, "count");
  return field ? [roleOf(field)] : [];
}

/** @type {import("./fields.js").Binding} */
export const tableBinding = { happening: "change", reportsElsewhere: true };

/** @param {Field} field */
function roleOf({ name, use, description }) {
  const columns = columnsAs(name);
  const offers = filledColumns().map(columnChoice);
  const label = roleLabelOf(name);
  const id = `field-${name}`;

  /** @param {string[]} wanted */
  const set = (wanted) => {
    adoptRoles();
    setRole(name, wanted);
    announce("change");
  };
  const first = dropdown(
    [{ value: "", text: name === "outcomes" ? "All with numbers" : "Not chosen" }, ...offers],
    columns[0] ?? "",
    (column) => set(columns.toSpliced(0, 1, column)),
    { id, "aria-invalid": errorsAt(name).length > 0 ? "true" : null },
  );
  const further = columns.slice(1).map((column, index) =>
    row(
      dropdown(offers, column, (other) => set(columns.with(index + 1, other)), {
        "aria-label": `${label} ${index + 2}`,
      }),
      removeButton(`Remove ${column}`, () => set(columns.toSpliced(index + 1, 1))),
    ),
  );

  const next = use === "columns" && columns.length > 0 && unusedColumn();
  const add = next && button("Add a column", () => set([...columns, next]), { className: "link" });
  return make(
    "div",
    { className: "field", title: description },
    make("label", { htmlFor: id }, label),
    first,
    make("div", { className: "further" }, ...further),
    add,
  );
}

/** The likeliest column to cross with: the unused one with the fewest levels. */
function unusedColumn() {
  const used = roleFields().flatMap(({ name }) => columnsAs(name));
  const unused = filledColumns().filter(
    (column) => !used.includes(keyOf(column)) && column.levelCount > 1,
  );
  return unused.toSorted((one, other) => one.levelCount - other.levelCount).map(keyOf)[0];
}
