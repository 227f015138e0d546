// What the service could not read, or was unsure of, shown under the cells that it concerns.

import { takesCells } from "../designs.js";
import { button, make, show } from "../dom.js";
import { isBesideControl } from "../form/options.js";
import { errorNodes, messageNodes } from "../messages.js";
import { isMarking } from "../samples.js";
import { fieldNamed } from "../service/description.js";
import { chosen, currentProblem, fieldAt, hasTable, known } from "../state.js";
import { parseRange } from "./ranges.js";
import { reveal } from "./selection.js";

/** @import { View } from "../dom.js" */
/** @import { Doubt, Problem } from "../service/types.js" */

const mostUnfolded = 2;

export function showDoubts() {
  const problem = currentProblem();
  const doubts = hasTable() ? (known.reading?.doubts ?? []) : [];
  const problems = problem && problem.status !== 401 ? problemItems(problem) : [];
  show("problems", ...folded(problems));
  const refused = (problem?.doubts ?? []).map(({ message }) => message);
  const others = doubts.filter(({ message }) => !refused.includes(message));
  show("doubts", ...folded(others.map(doubtItem)));
}

/** A crowded sheet raises so many that they would bury the controls. @param {View[]} items */
function folded(items) {
  if (items.length <= mostUnfolded + 1) return items;
  const rest = items.slice(mostUnfolded);
  const summary = make("summary", {}, `${rest.length} more`);
  const details = make("details", {}, summary, make("ul", {}, ...rest));
  return [shortcut(), ...items.slice(0, mostUnfolded), make("li", {}, details)];
}

function shortcut() {
  if (!hasTable() || chosen.isTyped || isMarking()) return null;
  const advice = takesCells()
    ? "select each group's cells and press Make a group"
    : "select the table that you want and press Read as a table";
  return make(
    "li",
    {},
    make("strong", {}, `This sheet is hard to read. The surest way is to ${advice}.`),
  );
}

/** @param {Doubt} doubt */
const doubtItem = (doubt) => make("li", {}, ...messageNodes(doubt), cellsButton(doubt));

/** @param {Problem} problem */
function problemItems({ detail, errors, doubts = [] }) {
  if (!errors) return [make("li", {}, ...messageNodes({ message: detail }))];
  const items = Object.entries(errors)
    .filter(([place]) => !isBesideControl(fieldAt(place)))
    .flatMap(([place, messages]) => messages.map((message) => errorItem(place, message, doubts)));
  const messages = Object.values(errors).flat();
  const further = doubts.filter(({ message }) => !messages.includes(message));
  return [...items, ...further.map(doubtItem)];
}

/** @type {(place: string, message: string, doubts: Doubt[]) => View} */
function errorItem(place, message, doubts) {
  const isParameter =
    place === "body" || fieldNamed(chosen.analysis, fieldAt(place)) || place === "groups";
  const doubt = doubts.find((one) => one.message === message);
  const where = isParameter
    ? ""
    : make("strong", {}, `${place.charAt(0).toUpperCase()}${place.slice(1)}: `);
  return make("li", {}, where, ...errorNodes(message), doubt && cellsButton(doubt));
}

/** @param {Doubt} doubt */
function cellsButton({ cells }) {
  const range = parseRange(cells[0] ?? "");
  return range && button("Show the cells", () => reveal(range), { className: "link" });
}
