// Shows the service's errors and warnings, with a button wherever they suggest something.

import { button, make } from "./dom.js";
import { chooseAnalysis, questionOf } from "./form/analysis.js";
import { applyRemedy, describeRemedy, queryOf } from "./remedies.js";
import { fieldNamed } from "./service/description.js";
import { announce, chosen, currentProblem, known } from "./state.js";
import { inPlainWords } from "./words.js";

/** @import { Warning } from "./service/types.js" */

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

// A text in quotes, which is the user's; a route, perhaps with a query; or a query alone.
const spelling = /("[^"]*"|\/v1\/[a-z/-]*[a-z](?:\?\S+)?|\b\w+=\S+)/;

/**
 * A message, with each query or route that it spells replaced by a button that applies it.
 * @type {(doubt: { message: string, queries?: string[] }) => (Node | string)[]}
 */
export function messageNodes({ message, queries = [] }) {
  const pieces = message
    .replace(/\b([Gg])ive(?= \w+=)/g, (_, g) => (g === "G" ? "Choose" : "choose"))
    .replaceAll("give a query such as", "choose, for instance,")
    .split(spelling);
  return pieces.flatMap((piece) => {
    // Only the service's own list can tell a full stop in a name from the sentence's.
    const listed = queries.find((query) => [piece, piece.slice(0, -1)].includes(query));
    const suggestion = listed ?? piece.replace(/[.,;:)]+$/, "");
    const control = routeButton(suggestion) ?? queryButton(suggestion);
    return control ? [control, piece.slice(suggestion.length)] : [plain(piece)];
  });
}

/** @param {string} text */
function queryButton(text) {
  const name = /^(\w+)=/.exec(text)?.[1] ?? "";
  const isKnown = known.analyses.some((analysis) => fieldNamed(analysis, name));
  return isKnown && !chosen.isRequest ? remedyButton(new URLSearchParams(text)) : null;
}

/** @param {string} address */
function routeButton(address) {
  const [path, query] = address.split("?");
  const analysis = known.analyses.find(({ route }) => path === `/v1/${route}`);
  if (!analysis) return null;
  const apply = () => {
    chooseAnalysis(analysis.route);
    if (query) applyRemedy(new URLSearchParams(query));
    announce(query ? "estimate" : "change");
  };
  return button(questionOf(analysis), apply, { className: "remedy" });
}

/** @type {(warning: Warning) => (Node | string)[]} */
export function warningNodes({ message, remedy }) {
  if (!remedy || chosen.isRequest) return messageNodes({ message });

  // Such as interval: "robust", which is how a program would ask for it.
  const spoken = message.replace(/\b(interval|variance):? "(\w+)"/g, (_, option, value) =>
    option === "interval" ? `the ${value} interval` : `${value} variances`,
  );
  return [...messageNodes({ message: spoken }), " ", remedyButton(queryOf(remedy))];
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
  return messageNodes(doubt ?? { message });
}

/** @param {string} name Of a field. */
export function errorBox(name) {
  const messages = errorsAt(name).map((message) => make("p", {}, ...errorNodes(message)));
  return make("div", { id: `error-${name}`, className: "error", role: "alert" }, ...messages);
}
