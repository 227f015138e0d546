// Where the table keeps its groups, and which column plays which role.

import { usual } from "../catalogue.js";
import { button, make } from "../dom.js";
import { currentLayout, layoutsOf, rolesInUse } from "../layouts.js";
import { errorsAt } from "../messages.js";
import { needsId } from "../request.js";
import {
  adoptRoles,
  columnsAs,
  designOf,
  forgetRoles,
  guessAgain,
  roleFields,
  sampleOf,
  startMarking,
} from "../samples.js";
import { fieldNamed } from "../service/description.js";
import { announce, chosen, known, setAll } from "../state.js";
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
  const choices = layouts.map(({ text }) => ({ value: text, text: text.replace(/group$/, noun) }));
  const choose = (/** @type {string} */ text) =>
    chooseLayout(layouts.find((layout) => layout.text === text) ?? current);
  const list = dropdown(choices, current.text, choose, { id: "layout" });
  return [layouts.length > 1 && labelled("The table has", list), ...roleControls(current)];
}

/** @param {Layout} layout */
function chooseLayout(layout) {
  const hadRoles = currentLayout().roles.length > 0;
  const numbers = numericColumns();
  forgetRoles();
  if (layout === usual.marked) startMarking();
  else if (layout === usual.long) proposeRoles(numbers);
  else if (layout === usual.rows) chosen.table.set("transpose", "true");
  else if (layout !== usual.columns) chosen.layout = layout;
  else if (!hadRoles) chosen.table.delete("transpose");
  else {
    chosen.picking = "named";
    chosen.samples = numbers.map(keyOf).map(sampleOf);
  }
  announce("change");
}

/** @param {Column[]} numbers */
function proposeRoles(numbers) {
  const value = numbers.at(-1) ?? filledColumns().at(-1);
  const others = filledColumns().filter((column) => column !== value);
  const group =
    others.find(({ kind, levelCount }) => kind === "label" && levelCount > 1) ?? others[0];
  if (value) chosen.table.set("value", keyOf(value));
  if (group) chosen.table.set("group", keyOf(group));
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
    aggregate && fieldOf(aggregate, tableBinding()),
    id && needsId() && roleOf(id),
  ];
}

/** A table of any shape may have a column of counts. */
export function countControl() {
  const field = fieldNamed(chosen.analysis, "count");
  return field ? [roleOf(field)] : [];
}

/** @returns {import("./fields.js").Binding} */
export const tableBinding = () => ({
  values: chosen.table,
  happening: "change",
  reportsElsewhere: true,
});

/** @param {Field} field */
function roleOf({ name, use, description }) {
  const columns = columnsAs(name);
  const choices = filledColumns().map(columnChoice);
  const label = roleLabelOf(name);
  const id = `field-${name}`;

  /** @param {string[]} wanted */
  const set = (wanted) => {
    adoptRoles();
    setAll(chosen.table, name, wanted);
    if (name === "group") guessAgain();
    announce("change");
  };
  const first = dropdown(
    [{ value: "", text: name === "outcomes" ? "All with numbers" : "Not chosen" }, ...choices],
    columns[0] ?? "",
    (column) => set(columns.toSpliced(0, 1, column)),
    { id, ariaInvalid: errorsAt(name).length > 0 ? "true" : null },
  );
  const further = columns.slice(1).map((column, index) =>
    row(
      dropdown(choices, column, (other) => set(columns.with(index + 1, other)), {
        ariaLabel: `${label} ${index + 2}`,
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
