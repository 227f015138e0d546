// The choice of analysis.

import { catalogue, questionOf } from "../catalogue.js";
import { byId, make, show, typed } from "../dom.js";
import { plain } from "../messages.js";
import { chooseAnalysis } from "../samples.js";
import { announce, chosen, known } from "../state.js";

/** @import { Analysis } from "../service/description.js" */

const list = typed("analysis", HTMLSelectElement);

export function showAnalysis() {
  const routes = [...catalogue.keys()];
  const placeOf = (/** @type {Analysis} */ { route }) =>
    catalogue.has(route) ? routes.indexOf(route) : routes.length;
  const sorted = known.analyses.toSorted((one, other) => placeOf(one) - placeOf(other));
  const topics = Map.groupBy(sorted, ({ route, topic }) => catalogue.get(route)?.topic ?? topic);
  const optionOf = (/** @type {Analysis} */ analysis) =>
    make("option", { value: analysis.route }, questionOf(analysis));
  const groups = [...topics].map(([label, own]) =>
    make("optgroup", { label }, ...own.map(optionOf)),
  );
  show("analysis", ...groups);

  const { route, title, description } = chosen.analysis;
  list.value = route;
  byId("analysis-title").textContent = title;
  byId("analysis-text").textContent = plain(description);
}

export function listenForAnalysis() {
  list.addEventListener("change", () => {
    chooseAnalysis(list.value);
    announce("change");
  });
}
