// Shows the service's errors and warnings, with a button wherever they suggest something.

import { questionOf } from "./catalogue.js";
import { button, make } from "./dom.js";
import { applyRemedy, describeRemedy, remedyQuery } from "./remedies.js";
import { chooseAnalysis, slotNames } from "./samples.js";
import { fieldNamed } from "./service/description.js";
import { announce, chosen, currentProblem, errorsAt, known } from "./state.js";
import { inPlainWords, withNames } from "./words.js";

/** @import { View } from "./dom.js" */
/** @import { Warning } from "./service/types.js" */

/**
 * @param {string} text The service's own words.
 * @param {Record<string, string>} [samples] What to call x and y.
 */
export function plain(text, samples = {}) {
  return withNames(inPlainWords(text, chosen.analysis.fields.flatMap(namesIn)), samples);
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
 * @type {(doubt: { message: string, queries?: string[] }, samples?: Record<string, string>) => (View | string)[]}
 */
export function messageNodes({ message, queries = [] }, samples = slotNames()) {
  const pieces = message
    .replace(/Set (\w+) to true(.*?), or to false/, "Give $1=true$2, or $1=false")
    .replace(/\b([Gg])ive(?= \w+=)/g, (_, g) => (g === "G" ? "Choose" : "choose"))
    .replaceAll("give a query such as", "choose, for instance,")
    .split(spelling);
  return pieces.flatMap((piece) => {
    // Only the service's own list can tell a full stop in a name from the sentence's.
    const suggestion = queries.includes(piece) ? piece : piece.replace(/\)?[.,;:]$|\)$/, "");
    const control = routeButton(suggestion) ?? queryButton(suggestion);
    return control ? [control, piece.slice(suggestion.length)] : [plain(piece, samples)];
  });
}

/** @param {string} text */
function queryButton(text) {
  const name = /^(\w+)=/.exec(text)?.[1] ?? "";
  const isKnown = known.analyses.some((analysis) => fieldNamed(analysis, name));
  const isStyle = fieldNamed(chosen.analysis, name)?.use === "output";
  const canApply = isStyle || (isKnown && !chosen.isRequest);
  return canApply ? remedyButton(new URLSearchParams(text)) : null;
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

/** @type {(warning: Warning, samples: Record<string, string>) => (View | string)[]} */
export function warningNodes({ message, remedy }, samples) {
  if (!remedy || chosen.isRequest) return messageNodes({ message }, samples);

  // Such as interval: "robust", which is how a program would ask for it.
  const spoken = message.replace(/\b(interval|variance):? "(\w+)"/g, (_, option, value) =>
    option === "interval" ? `the ${value} interval` : `${value} variances`,
  );
  return [...messageNodes({ message: spoken }, samples), " ", remedyButton(remedyQuery(remedy))];
}

/** @param {URLSearchParams} query */
function remedyButton(query) {
  const apply = () => {
    applyRemedy(query);
    announce("revise");
  };
  return button(describeRemedy(query), apply, { className: "remedy" });
}

/** @param {string} message One of the current problem's. */
export function errorNodes(message) {
  const queries = currentProblem()?.doubts?.flatMap((doubt) => doubt.queries);
  return messageNodes({ message, queries });
}

/** @param {string} name Of a field. */
export function errorBox(name) {
  const messages = errorsAt(name).map((message) => make("p", {}, ...errorNodes(message)));
  return make("div", { id: `error-${name}`, className: "error", role: "alert" }, ...messages);
}
