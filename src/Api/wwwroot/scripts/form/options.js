// Sorts an analysis's options into the page's panels. One that is not named here goes under More options.

import { button, byId, show } from "../dom.js";
import { errorsAt } from "../messages.js";
import { designOf, usedSamples } from "../samples.js";
import { fieldsFor } from "../service/description.js";
import { announce, chosen, setAll } from "../state.js";
import { comparisonsOf, weightsOf } from "./comparisons.js";
import { dropdown } from "./controls.js";
import { fieldOf } from "./fields.js";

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

const groupOptions = /^(paired|independent|linked|event|rowNames|columnNames|[xy]2?Name)$/;
const decisionOptions = ["margin", "permutationTest"];
const figureOptions = /^(title|display|bars|spread|.+(Label|Range|Scale))$/;

/** @type {(field: Field) => Panel} */
function panelOf({ name, type, isRequired, initial }) {
  const { takesTable } = chosen.analysis;
  if (figureOptions.test(name)) return "figure";
  if (/^[xy]Name$/.test(name) && designOf().kind === "other") return "figure";
  if (decisionOptions.includes(name)) return "decisions";
  if (takesTable && groupOptions.test(name)) return "groups";
  if (name === "mu" && usedSamples().length !== 1 && !chosen.options.has(name)) return "more";
  if (mainOptions.includes(name) || (takesTable && isRequired)) return "main";
  const isDatum = type !== "string" && initial.length === 0 && name !== "alpha";
  return !takesTable && (isRequired || isDatum) ? "typed" : "more";
}

/** @param {Panel} panel */
export const optionsIn = (panel) =>
  fieldsFor(chosen.analysis, "option").filter((field) => panelOf(field) === panel);

export const figureFields = () => [...optionsIn("figure"), ...fieldsFor(chosen.analysis, "output")];

/** Whether a field's errors are shown at its control, and not under the data. @param {string} name */
export function isBesideControl(name) {
  if (chosen.analysis.takesTable && chosen.isRequest) return false;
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
  const binding = { values: chosen.options, happening: /** @type {const} */ ("change") };
  const explained = { ...binding, explains: true };
  const main = optionsIn("main").toSorted(
    (one, other) => mainOptions.indexOf(one.name) - mainOptions.indexOf(other.name),
  );

  byId("options").hidden = takesTable && chosen.isRequest;
  show(byId("main-options"), ...main.map((field) => optionOf(field, binding)));
  const hasTest = optionsIn("decisions").length > 1;
  showFolded("decisions", hasTest ? "Equivalence and permutation" : "Equivalence", explained);
  showFolded("more", "More options", explained);

  byId("typed").hidden = takesTable;
  show(byId("typed-fields"), ...optionsIn("typed").map((field) => fieldOf(field, explained)));
  show(byId("typed-actions"), button("Fill in an example", fillExample), button("Clear", clear));
}

/** @type {(panel: Panel, title: string, binding: Binding) => void} */
function showFolded(panel, title, binding) {
  const fields = optionsIn(panel);
  const changed = fields.filter(({ name }) => chosen.options.has(name)).length;
  byId(panel).hidden = fields.length === 0;
  byId(`${panel}-summary`).textContent = changed > 0 ? `${title} (${changed} changed)` : title;
  show(byId(`${panel}-options`), ...fields.map((field) => optionOf(field, binding)));
  if (fields.some(({ name }) => errorsAt(name).length > 0)) byId(panel).setAttribute("open", "");
}

/** @type {(field: Field, binding: Binding) => HTMLElement} */
function optionOf(field, binding) {
  if (field.name === "weights") return fieldOf({ ...field, isList: true }, binding, weightsOf);
  if (field.name === "comparisons") return fieldOf(field, binding, comparisonsOf);
  const hasReference = chosen.analysis.takesTable && designOf().kind !== "other";
  if (field.name !== "control" || !hasReference) return fieldOf(field, binding);

  const choices = [
    { value: "y", text: "The reference" },
    { value: "x", text: "The other group" },
  ];
  const control = { ...field, initial: ["y"] };
  return fieldOf(control, binding, ({ values, set, identity }) =>
    dropdown(choices, values[0], (value) => set([value]), identity),
  );
}

function clear() {
  chosen.options = new URLSearchParams();
  announce("change");
}

function fillExample() {
  chosen.options = new URLSearchParams();
  fill(fieldsFor(chosen.analysis, "option"), chosen.analysis.example);
  announce("estimate");
}

/** @type {(fields: Field[], example: object) => void} */
function fill(fields, example) {
  for (const [key, value] of Object.entries(example)) {
    const field = fields.find(({ name }) => name.split(".").at(-1) === key);
    if (!field) continue;
    if (field.type !== "object") setAll(chosen.options, field.name, [value].flat().map(String));
    else if (field.isList) chosen.options.set(field.name, JSON.stringify(value));
    else fill(field.parts, value);
  }
}
