// Shows the service's errors and warnings, with a button wherever they suggest something.

import { button, make } from "./dom.js";
import { applyRemedy, describeRemedy, queryOf } from "./remedies.js";
import { announce, chosen, currentProblem } from "./state.js";
import { inPlainWords } from "./words.js";

/** @import { Doubt, Warning } from "./service/types.js" */

/** @param {string} text The service's own words. */
export function plain(text) {
  const names = chosen.analysis.fields.flatMap(namesIn);
  return inPlainWords(text, names);
}

/** @type {(field: import("./service/description.js").Field) => string[]} */
const namesIn = ({ name, choices, parts }) => [
  name.replace(/.*\./, ""),
  ...choices,
  ...parts.flatMap(namesIn),
];

/**
 * A doubt's message, with each query that it spells replaced by a button that applies it.
 * @type {(doubt: Doubt) => (Node | string)[]}
 */
export function doubtNodes({ message, queries }) {
  const unspelt = new Set(queries);
  const pieces = message
    .replace(/\b([Gg])ive(?= \w+=)/g, (_, g) => (g === "G" ? "Choose" : "choose"))
    .split(/(\w+=\S+)/);
  const nodes = pieces.flatMap((piece) => {
    const query = queries.find(
      (one) => piece.startsWith(one) && /^[.,;:)]*$/.test(piece.slice(one.length)),
    );
    if (!query) return [plain(piece)];
    unspelt.delete(query);
    return [remedyButton(new URLSearchParams(query)), piece.slice(query.length)];
  });
  return [
    ...nodes,
    ...[...unspelt].flatMap((query) => [" ", remedyButton(new URLSearchParams(query))]),
  ];
}

/** @type {(warning: Warning) => (Node | string)[]} */
export function warningNodes({ message, remedy }) {
  if (!remedy || chosen.isRequest) return [plain(message)];

  // Such as interval: "robust", which is how a program would ask for it.
  const spoken = message.replace(/\b(interval|variance):? "(\w+)"/g, (_, option, value) =>
    option === "interval" ? `the ${value} interval` : `${value} variances`,
  );
  return [plain(spoken), " ", remedyButton(queryOf(remedy))];
}

/** @param {URLSearchParams} query */
function remedyButton(query) {
  const apply = () => {
    applyRemedy(query);
    announce("revise");
  };
  return button(describeRemedy(query), apply, { className: "remedy" });
}

/** effects for effects[1]. @param {string} place */
export const fieldAt = (place) => place.replace(/\[\d+\].*$/, "");

/** @param {string} name Of a field. */
export function errorsAt(name) {
  const errors = Object.entries(currentProblem()?.errors ?? {});
  return errors.filter(([place]) => fieldAt(place) === name).flatMap(([, messages]) => messages);
}

/** @param {string} message One of the current problem's. */
export function errorNodes(message) {
  const doubt = currentProblem()?.doubts?.find((one) => one.message === message);
  return doubt ? doubtNodes(doubt) : [plain(message)];
}

/** @param {string} name Of a field. */
export function errorBox(name) {
  const messages = errorsAt(name).map((message) => make("p", {}, ...errorNodes(message)));
  return make("div", { id: `error-${name}`, className: "error", role: "alert" }, ...messages);
}
