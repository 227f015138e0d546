// The choice of analysis.

import { byId, make, typed } from "../dom.js";
import { plain } from "../messages.js";
import { designOf, forgetRoles, takesSamples } from "../samples.js";
import { fieldNamed } from "../service/description.js";
import { announce, chosen, known } from "../state.js";

/** @import { Analysis } from "../service/description.js" */

const list = typed("analysis", HTMLSelectElement);

export function listAnalyses() {
  const topics = Map.groupBy(known.analyses, ({ topic, takesTable }) =>
    takesTable ? topic : "Without raw data",
  );
  const inOrder = [...topics].toSorted(
    ([, one], [, other]) => Number(other[0].takesTable) - Number(one[0].takesTable),
  );
  for (const [label, analyses] of inOrder) {
    list.append(
      make("optgroup", { label }, ...analyses.map(({ route, title }) => new Option(title, route))),
    );
  }
  list.addEventListener("change", () => {
    chooseAnalysis(list.value);
    announce("change");
  });
  chooseAnalysis("effect-sizes");
}

export function showAnalysis() {
  const { route, description } = chosen.analysis;
  const [firstSentence] = description.split(/(?<=[.?]) /);
  list.value = route;
  byId("analysis-hint").textContent = plain(firstSentence);
}

/** Keeps the choices that mean the same in the new analysis. @param {string} route */
export function chooseAnalysis(route) {
  const analysis = known.analyses.find((one) => one.route === route);
  if (!analysis) return;
  const isMarked = chosen.picking === "marked";
  const keepsSamples = isMarked
    ? takesSamples(analysis)
    : comparesGroups(analysis) && comparesGroups(chosen.analysis);
  if (!keepsSamples) forgetRoles();

  const kept = [...chosen.options].filter(([name, value]) => accepts(analysis, name, value));
  chosen.options = new URLSearchParams(kept);
  chosen.analysis = analysis;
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
