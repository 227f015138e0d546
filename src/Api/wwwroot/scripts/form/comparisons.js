// The pairs of groups to compare, each as two lists. The service takes a pair as "treated:control".

import { button, make } from "../dom.js";
import { nameOf, usedSamples } from "../samples.js";
import { asItIs, dropdown, removeButton, row } from "./controls.js";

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
