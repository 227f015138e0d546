// What to compare: pairs of groups, which the service takes as "treated:control", or weights.

import { noWeights, sidesOf, weightsIn, withWeight } from "../contrasts.js";
import { button, make } from "../dom.js";
import { sampleNames, usedSamples } from "../samples.js";
import { dropdown, labelled, removeButton, row, textBox } from "./controls.js";

/** @import { View } from "../dom.js" */

/** @param {import("./fields.js").Bound} bound */
export function comparisonsOf({ values, set, identity }) {
  const keys = usedSamples().map(({ key }) => key);
  const offers = sampleNames().map((text, index) => ({ value: keys[index], text }));
  const rows = values.map((comparison, index) => {
    const { x, y } = sidesOf(comparison);
    const label = `Comparison ${index + 1}`;
    return row(
      dropdown(offers, x, (key) => set(values.with(index, `${key}:${y}`)), {
        "aria-label": `${label}: group`,
      }),
      "minus",
      dropdown(offers, y, (key) => set(values.with(index, `${x}:${key}`)), {
        "aria-label": `${label}: reference`,
      }),
      removeButton(`Remove ${label.toLowerCase()}`, () => set(values.toSpliced(index, 1))),
    );
  });

  const againstFirst = keys.slice(1).map((key) => `${key}:${keys[0]}`);
  const next = againstFirst.find((comparison) => !values.includes(comparison)) ?? againstFirst[0];
  const text = values.length > 0 ? "Add a comparison" : "Choose the pairs yourself";
  const properties = { id: identity.id, "aria-label": text, className: "link", disabled: !next };
  return make(
    "div",
    {},
    ...rows,
    button(text, () => set([...values, next]), properties),
  );
}

/** @param {import("./fields.js").Bound} bound */
export function weightsOf({ values, set, identity }) {
  const names = sampleNames();
  const contrasts = values.map((contrast, index) => {
    const setOwn = (/** @type {string} */ other) => set(values.with(index, other));
    return row(
      weightBoxes(contrast, setOwn, `weight-${index}`, `Contrast ${index + 1}`),
      removeButton(`Remove contrast ${index + 1}`, () => set(values.toSpliced(index, 1))),
    );
  });

  const text = values.length > 0 ? "Add a contrast" : "Weigh the groups yourself";
  const properties = {
    id: identity.id,
    "aria-label": text,
    className: "link",
    disabled: names.length < 2,
  };
  return make(
    "div",
    {},
    ...contrasts,
    button(text, () => set([...values, noWeights]), properties),
  );
}

/** @param {import("./fields.js").Bound} bound */
export function sharesOf({ values: [shares = noWeights], set, identity }) {
  const setOwn = (/** @type {string} */ other) =>
    set(weightsIn(other).some(Boolean) ? [other] : []);
  return make("div", { id: identity.id }, weightBoxes(shares, setOwn, "share", "Shares"));
}

/** @type {(weights: string, set: (weights: string) => void, id: string, label: string) => View} */
function weightBoxes(weights, set, id, label) {
  const typed = weightsIn(weights);
  const boxes = sampleNames().map((name, place) => {
    const weigh = (/** @type {string} */ text) => set(withWeight(weights, place, text));
    const properties = { id: `${id}-${place}`, placeholder: "0" };
    return labelled(name, properties.id, textBox(typed[place], weigh, properties));
  });
  return make("div", { className: "weights", role: "group", "aria-label": label }, ...boxes);
}
