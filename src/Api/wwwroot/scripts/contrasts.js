// Chosen comparisons and weights. They are kept by their groups' keys, so that they stay with those
// groups when the list is reordered, filtered or renamed.

import { sampleNames, usedSamples } from "./samples.js";

const groupKeys = () => usedSamples().map(({ key }) => key);

/** The keys in "treated:control". A key may hold a colon itself. @param {string} comparison */
export function sidesOf(comparison) {
  const keys = groupKeys();
  const isFirst = (/** @type {string} */ key) =>
    comparison.startsWith(`${key}:`) && keys.includes(comparison.slice(key.length + 1));
  const x = keys.find(isFirst) ?? comparison.split(":")[0];
  return { x, y: comparison.slice(x.length + 1) };
}

/** @param {string} comparison */
export function reversed(comparison) {
  const { x, y } = sidesOf(comparison);
  return `${y}:${x}`;
}

/** The comparison as the service takes it, by the groups' names. @param {string} comparison */
export function byNames(comparison) {
  const { x, y } = sidesOf(comparison);
  return [x, y].map((key) => sampleNames()[groupKeys().indexOf(key)] ?? key).join(":");
}

export const noWeights = "[]";

/** A weight for each group in use. @type {(contrast: string) => string[]} */
export function weightsIn(contrast) {
  const weights = new Map(JSON.parse(contrast));
  return groupKeys().map((key) => weights.get(key) ?? "");
}

/** @type {(contrast: string, place: number, weight: string) => string} */
export const withWeight = (contrast, place, weight) =>
  JSON.stringify([...new Map(JSON.parse(contrast)).set(groupKeys()[place], weight)]);

/** The contrast as the service takes it, such as -2:1:1. @param {string} contrast */
export const inOrder = (contrast) =>
  weightsIn(contrast)
    .map((weight) => weight.trim() || "0")
    .join(":");
