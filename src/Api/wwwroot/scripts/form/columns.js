// Where the table keeps its groups, and which column plays which role.

import { button, make } from "../dom.js";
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
  takesSamples,
} from "../samples.js";
import { fieldNamed } from "../service/description.js";
import { announce, chosen, known, setAll } from "../state.js";
import { labelOf } from "../words.js";
import { asItIs, dropdown, labelled, removeButton, row } from "./controls.js";
import { fieldOf } from "./fields.js";

/** @import { Field } from "../service/description.js" */
/** @import { Column } from "../service/types.js" */

const layouts = [
  { value: "columns", text: "Each in its own column" },
  { value: "rows", text: "Each in its own row" },
  { value: "long", text: "Named in a column" },
  { value: "marked", text: "In cells that I select" },
];

const mostRoles = 8;

export const filledColumns = () =>
  (known.sheet?.columns ?? []).filter(({ kind }) => kind !== "empty");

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

function currentLayout() {
  if (chosen.picking === "marked") return "marked";
  const isAsked = ["value", "group"].some(
    (role) => columnsAs(role).length + errorsAt(role).length > 0,
  );
  if (isAsked) return "long";
  return chosen.table.has("transpose") ? "rows" : "columns";
}

/** The columns or levels that could be samples. */
export function sampleChoices() {
  if (currentLayout() !== "long") return filledColumns().map(columnChoice);
  const offered = known.reading?.offered ?? [];
  const [grouping, crossed] = columnsAs("group");
  const levels = crossed
    ? []
    : (filledColumns().find((column) => keyOf(column) === grouping)?.levels ?? []);
  return (offered.length >= levels.length ? offered : levels).map(asItIs);
}

export function columnControls() {
  if (!takesSamples()) return roleControls();
  const label = designOf().kind === "variables" ? "The variables are" : "The groups are";
  const layout = currentLayout();
  const list = labelled(label, dropdown(layouts, layout, chooseLayout, { id: "layout" }));

  return layout === "long" ? [list, ...roleControls()] : [list];
}

/** @param {string} layout */
function chooseLayout(layout) {
  const wasLong = currentLayout() === "long";
  const numbers = filledColumns().filter(({ kind }) => kind === "number");
  forgetRoles();
  if (layout === "marked") startMarking();
  else if (layout === "long") proposeRoles(numbers);
  else if (layout === "rows") chosen.table.set("transpose", "true");
  else if (!wasLong) chosen.table.delete("transpose");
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

function roleControls() {
  const aggregate = fieldNamed(chosen.analysis, "aggregate");
  const binding = {
    values: chosen.table,
    happening: /** @type {const} */ ("change"),
    reportsElsewhere: true,
  };
  const roles = roleFields().filter(({ name }) => name !== "id");
  const id = roleFields().find(({ name }) => name === "id");
  return [
    ...(roles.length > mostRoles ? foldedRoles(roles) : roles.map(roleOf)),
    aggregate && fieldOf(aggregate, binding),
    id && needsId() && roleOf(id),
  ];
}

/**
 * A table of studies has roles for four forms, and uses those of one.
 * @param {Field[]} roles
 */
function foldedRoles(roles) {
  const isRead = Boolean(known.reading?.source);
  const shown = roles.filter(
    ({ name }) => !isRead || ["name", "subgroup"].includes(name) || columnsAs(name).length > 0,
  );
  const spare = roles.filter((role) => !shown.includes(role));
  const fold = make("details", {}, make("summary", {}, "Other columns"), ...spare.map(roleOf));
  return [...shown.map(roleOf), spare.length > 0 && fold];
}

/** @param {Field} field */
function roleOf({ name, use }) {
  const columns = columnsAs(name);
  const choices = filledColumns().map(columnChoice);
  const label = name === "id" ? labelOf(name) : `${labelOf(name)} column`;
  const id = `field-${name}`;

  /** @param {string[]} wanted */
  const set = (wanted) => {
    adoptRoles();
    setAll(chosen.table, name, wanted);
    if (name === "group") guessAgain();
    announce("change");
  };
  const first = dropdown(
    [{ value: "", text: "Not chosen" }, ...choices],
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
    { className: "field" },
    make("label", { htmlFor: id }, label),
    first,
    ...further,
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
