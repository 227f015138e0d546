// Sorts an analysis's options into the page's panels. One that is not named here goes under More options.

import { choices, forgetInTable } from "../choices.js";
import { designOf } from "../designs.js";
import { button, byId, show } from "../dom.js";
import { optionFields } from "../request.js";
import { usedSamples } from "../samples.js";
import { fieldsFor } from "../service/description.js";
import { announce, chosen, errorsAt } from "../state.js";
import { comparisonsOf, sharesOf, weightsOf } from "./comparisons.js";
import { dropdown } from "./controls.js";
import { fieldOf } from "./fields.js";

/** @import { View } from "../dom.js" */
/** @import { Field } from "../service/description.js" */
/** @import { Binding } from "./fields.js" */
/** @typedef {"typed" | "groups" | "main" | "decisions" | "more" | "figure"} Panel */

const mainOptions = [
  "effects",
  "effect",
  "design",
  "statistic",
  "measure",
  "method",
  "hartungKnapp",
  "estimator",
  "intervals",
  "weighting",
  "correction",
  "adjustment",
  "mu",
  "allPairs",
  "comparisons",
  "weights",
  "interval",
  "confidenceLevel",
  "variance",
];

const groupOptions =
  /^(paired|factorial|within|independent|linked|event|rowNames|columnNames|[xy]2?Name)$/;
const decisionOptions = ["margin", "permutationTest"];
const figureOptions = /^(title|display|bars|spread|.+(Label|Range|Scale))$/;

/** @type {(field: Field) => Panel} */
function panelOf({ name, type, isRequired, initial }) {
  const { takesTable } = chosen.analysis;
  if (figureOptions.test(name)) return "figure";
  if (/^[xy]Name$/.test(name) && designOf().kind === "other") return "figure";
  if (decisionOptions.includes(name)) return "decisions";
  if (takesTable && groupOptions.test(name)) return "groups";
  if (name === "mu" && usedSamples().length !== 1 && !choices.has(name)) return "more";
  if (mainOptions.includes(name) || (takesTable && isRequired)) return "main";
  const isDatum = type !== "string" && initial.length === 0 && name !== "alpha";
  return !takesTable && (isRequired || isDatum) ? "typed" : "more";
}

/** @param {Panel} panel */
export const optionsIn = (panel) => optionFields().filter((field) => panelOf(field) === panel);

export const figureFields = () => [...optionsIn("figure"), ...fieldsFor(chosen.analysis, "output")];

/** Whether a field's errors are shown at its control, and not under the data. @param {string} name */
export function isBesideControl(name) {
  if (chosen.isRequest) return false;
  const withControls = [
    ...optionsIn("typed"),
    ...optionsIn("main"),
    ...optionsIn("decisions"),
    ...optionsIn("more"),
    ...figureFields(),
  ];
  return withControls
    .flatMap((field) => [field, ...field.parts])
    .some((field) => field.name === name);
}

export function showOptions() {
  const { takesTable } = chosen.analysis;
  const binding = { happening: /** @type {const} */ ("change") };
  const explained = { ...binding, explains: true };
  const main = optionsIn("main").toSorted(
    (one, other) => mainOptions.indexOf(one.name) - mainOptions.indexOf(other.name),
  );

  byId("options").hidden = chosen.isRequest;
  show("main-options", ...main.map((field) => optionOf(field, binding)));
  const hasTest = optionsIn("decisions").length > 1;
  showFolded("decisions", hasTest ? "Equivalence and permutation" : "Equivalence", explained);
  showFolded("more", "More options", explained);

  byId("typed").hidden = takesTable;
  show("typed-fields", ...optionsIn("typed").map((field) => fieldOf(field, explained)));
  show("typed-actions", button("Fill in an example", fillExample), button("Clear", clear));
}

/** @type {(panel: Panel, title: string, binding: Binding) => void} */
function showFolded(panel, title, binding) {
  const fields = optionsIn(panel);
  const changed = fields.filter(({ name }) => choices.has(name)).length;
  byId(panel).hidden = fields.length === 0;
  byId(`${panel}-summary`).textContent = changed > 0 ? `${title} (${changed} changed)` : title;
  show(`${panel}-options`, ...fields.map((field) => optionOf(field, binding)));
  if (fields.some(({ name }) => errorsAt(name).length > 0)) byId(panel).setAttribute("open", "");
}

/** @type {(field: Field, binding: Binding) => View} */
function optionOf(field, binding) {
  if (field.name === "weights" && chosen.analysis.takesTable)
    return fieldOf({ ...field, isList: true }, binding, weightsOf);
  if (field.name === "allocation" && chosen.analysis.takesTable)
    return fieldOf(field, binding, sharesOf);
  if (field.name === "comparisons") return fieldOf(field, binding, comparisonsOf);
  const hasReference = chosen.analysis.takesTable && designOf().kind !== "other";
  if (field.name !== "control" || !hasReference) return fieldOf(field, binding);

  const offers = [
    { value: "y", text: "The reference" },
    { value: "x", text: "The other group" },
  ];
  const control = { ...field, initial: ["y"] };
  return fieldOf(control, binding, ({ values, set, identity }) =>
    dropdown(offers, values[0], (value) => set([value]), identity),
  );
}

function clear() {
  forgetInTable();
  announce("change");
}

function fillExample() {
  forgetInTable();
  fill(optionFields(), chosen.analysis.example);
  announce("estimate");
}

/** @type {(fields: Field[], example: object) => void} */
function fill(fields, example) {
  // A margin is filed under its effect, so the effect is set first.
  const isEffect = (/** @type {[string, unknown]} */ [key]) => Number(/^effects?$/.test(key));
  const entries = Object.entries(example).toSorted((one, other) => isEffect(other) - isEffect(one));
  for (const [key, value] of entries) {
    const field = fields.find(({ name }) => name.split(".").at(-1) === key);
    if (!field) continue;
    if (field.type !== "object") choices.set(field.name, ...[value].flat().map(String));
    else if (field.isList) choices.set(field.name, JSON.stringify(value));
    else fill(field.parts, value);
  }
}
