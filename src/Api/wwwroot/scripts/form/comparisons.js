// What to compare: pairs of groups, which the service takes as "treated:control", or weights.

import { button, make } from "../dom.js";
import { nameOf, usedSamples, weightsIn } from "../samples.js";
import { asItIs, dropdown, labelled, removeButton, row, textBox } from "./controls.js";

const groupNames = () => usedSamples().map((_, index) => nameOf(index));

/** A name may hold a colon itself. @param {string} comparison */
function sidesOf(comparison) {
  const names = groupNames();
  const isFirst = (/** @type {string} */ name) =>
    comparison.startsWith(`${name}:`) && names.includes(comparison.slice(name.length + 1));
  const x = names.find(isFirst) ?? comparison.split(":")[0];
  return { x, y: comparison.slice(x.length + 1) };
}

/** @param {string} comparison */
export function reversed(comparison) {
  const { x, y } = sidesOf(comparison);
  return `${y}:${x}`;
}

/** @param {import("./fields.js").Bound} bound */
export function comparisonsOf({ values, set, identity }) {
  const names = groupNames();
  const choices = names.map(asItIs);
  const rows = values.map((comparison, index) => {
    const { x, y } = sidesOf(comparison);
    const label = `Comparison ${index + 1}`;
    return row(
      dropdown(choices, x, (name) => set(values.with(index, `${name}:${y}`)), {
        ariaLabel: `${label}: group`,
      }),
      "minus",
      dropdown(choices, y, (name) => set(values.with(index, `${x}:${name}`)), {
        ariaLabel: `${label}: reference`,
      }),
      removeButton(`Remove ${label.toLowerCase()}`, () => set(values.toSpliced(index, 1))),
    );
  });

  const againstFirst = names.slice(1).map((name) => `${name}:${names[0]}`);
  const next = againstFirst.find((comparison) => !values.includes(comparison)) ?? againstFirst[0];
  const text = values.length > 0 ? "Add a comparison" : "Choose the pairs yourself";
  const properties = { id: identity.id, ariaLabel: text, className: "link", disabled: !next };
  return make(
    "div",
    {},
    ...rows,
    button(text, () => set([...values, next]), properties),
  );
}

/** @param {import("./fields.js").Bound} bound */
export function weightsOf({ values, set, identity }) {
  const names = groupNames();
  const contrasts = values.map((contrast, index) => {
    const weights = weightsIn(contrast);
    const boxes = names.map((name, place) => {
      const weigh = (/** @type {string} */ text) =>
        set(values.with(index, weights.with(place, text).join(":")));
      const properties = { id: `weight-${index}-${place}`, placeholder: "0" };
      return labelled(name, textBox(weights[place], weigh, properties));
    });
    return row(
      make(
        "div",
        { className: "weights", role: "group", ariaLabel: `Contrast ${index + 1}` },
        ...boxes,
      ),
      removeButton(`Remove contrast ${index + 1}`, () => set(values.toSpliced(index, 1))),
    );
  });

  const blank = names.map(() => "").join(":");
  const text = values.length > 0 ? "Add a contrast" : "Weigh the groups yourself";
  const properties = { id: identity.id, ariaLabel: text, className: "link", disabled: !blank };
  return make(
    "div",
    {},
    ...contrasts,
    button(text, () => set([...values, blank]), properties),
  );
}
