// What the service could not read, or was unsure of, shown under the cells that it concerns.

import { button, byId, make, show } from "../dom.js";
import { isBesideControl } from "../form/options.js";
import { doubtNodes, errorNodes, fieldAt, plain } from "../messages.js";
import { fieldNamed } from "../service/description.js";
import { chosen, currentProblem, hasTable, known } from "../state.js";
import { counted } from "../words.js";
import { parseRange } from "./ranges.js";
import { reveal } from "./selection.js";

/** @import { Doubt, Problem } from "../service/types.js" */

const mostErrors = 5;

export function showDoubts() {
  const problem = currentProblem();
  const doubts = hasTable() ? (known.reading?.doubts ?? []) : [];
  show(byId("problems"), ...(problem && problem.status !== 401 ? problemItems(problem) : []));
  show(
    byId("doubts"),
    ...doubts.map((doubt) => make("li", {}, ...doubtNodes(doubt), cellsButton(doubt))),
  );
}

/** @param {Problem} problem */
function problemItems({ detail, errors, doubts = [] }) {
  if (!errors) return [make("li", {}, plain(detail))];
  const items = Object.entries(errors)
    .filter(([place]) => !isBesideControl(fieldAt(place)))
    .flatMap(([place, messages]) => messages.map((message) => errorItem(place, message, doubts)));
  const unshown = items.length - mostErrors;
  const messages = Object.values(errors).flat();
  const further = doubts.filter(({ message }) => !messages.includes(message));
  return [
    ...items.slice(0, mostErrors),
    unshown > 0 && make("li", {}, `And ${counted(unshown, "other")}.`),
    ...further.map((doubt) => make("li", {}, ...doubtNodes(doubt), cellsButton(doubt))),
  ];
}

/** @type {(place: string, message: string, doubts: Doubt[]) => HTMLElement} */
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
