// The choice of analysis.

import { catalogue } from "../catalogue.js";
import { byId, make, typed } from "../dom.js";
import { layoutsOf, takesCells } from "../layouts.js";
import { plain } from "../messages.js";
import { designOf, forgetRoles } from "../samples.js";
import { fieldNamed } from "../service/description.js";
import { announce, chosen, known } from "../state.js";

/** @import { Analysis } from "../service/description.js" */

const list = typed("analysis", HTMLSelectElement);

export function listAnalyses() {
  const routes = [...catalogue.keys()];
  const placeOf = (/** @type {Analysis} */ { route }) =>
    catalogue.has(route) ? routes.indexOf(route) : routes.length;
  const inOrder = known.analyses.toSorted((one, other) => placeOf(one) - placeOf(other));
  const topics = Map.groupBy(inOrder, ({ route, topic }) => catalogue.get(route)?.topic ?? topic);
  for (const [label, analyses] of topics) {
    const options = analyses.map((analysis) => new Option(questionOf(analysis), analysis.route));
    list.append(make("optgroup", { label }, ...options));
  }
  list.addEventListener("change", () => {
    chooseAnalysis(list.value);
    announce("change");
  });
  chooseAnalysis("effect-sizes");
}

/** @param {Analysis} analysis */
export const questionOf = ({ route, title }) => catalogue.get(route)?.question ?? title;

export function showAnalysis() {
  const { route, title, description } = chosen.analysis;
  list.value = route;
  byId("analysis-title").textContent = title;
  byId("analysis-text").textContent = plain(description);
}

/** Keeps the choices that mean the same in the new analysis. @param {string} route */
export function chooseAnalysis(route) {
  const analysis = known.analyses.find((one) => one.route === route);
  if (!analysis) return;
  const areAlike =
    layoutsOf(analysis) === layoutsOf() && [analysis, chosen.analysis].every(comparesGroups);
  const keepsSamples = chosen.picking === "marked" ? takesCells(analysis) : areAlike;
  if (!keepsSamples) forgetRoles();

  const sharesOptions = analysis.takesTable && chosen.analysis.takesTable;
  const kept = [...chosen.options].filter(([name, value]) => accepts(analysis, name, value));
  chosen.options = new URLSearchParams(sharesOptions ? kept : []);
  chosen.analysis = analysis;
  chosen.isTyped = false;
  known.reading = null;
}

/** @param {Analysis} analysis */
const comparesGroups = (analysis) => ["groups", "pair"].includes(designOf(analysis).kind);

/** @type {(analysis: Analysis, name: string, value: string) => boolean} */
function accepts(analysis, name, value) {
  const field = fieldNamed(analysis, name);
  if (field?.use !== "option") return false;
  const isDefault = String(field.initial) === value;
  return !isDefault && (field.choices.length === 0 || field.choices.includes(value));
}
