// Which samples an analysis takes, and the ways in which the user picks and orders them.

import { fieldNamed, fieldsFor } from "./service/description.js";
import { chosen, known, setAll } from "./state.js";

/** @import { Analysis } from "./service/description.js" */
/** @import { Sample } from "./state.js" */

/**
 * @typedef {object} Design
 * @property {"groups" | "pair" | "variables" | "counts" | "other"} kind
 *   Any number of groups; one, or one against a reference; things measured together; the two groups
 *   of a 2×2 table; or a design that its columns alone describe.
 * @property {number} least
 * @property {number} most
 */

// A longer guess is left to the service, as its names could make an address too long.
const mostListedColumns = 20;

// The options that speak of one table's groups or outcomes.
const aboutLabels = [
  "comparisons",
  "weights",
  "rowNames",
  "columnNames",
  "event",
  "xName",
  "yName",
];

/** @type {(analysis?: Analysis) => Design} */
export function designOf(analysis = chosen.analysis) {
  const slots = fieldsFor(analysis, "sample");
  const least = slots.filter(({ isRequired }) => isRequired).length || slots.length;
  if (fieldNamed(analysis, "groups")?.isRequired || (slots.length > 0 && outgrowsPair(analysis)))
    return { kind: "groups", least: 1, most: Infinity };
  if (fieldNamed(analysis, "y2")) return { kind: "variables", least, most: slots.length };
  if (slots.length > 0) return { kind: "pair", least, most: slots.length };
  if (fieldNamed(analysis, "columnNames")) return { kind: "counts", least: 2, most: 2 };
  return { kind: "other", least: 0, most: 0 };
}

/** Whether it can take groups in place of x and y, and needs to. @param {Analysis} analysis */
function outgrowsPair(analysis) {
  const count = Math.max(chosen.samples.length, known.reading?.offered.length ?? 0);
  const choosesPairs = ["comparisons", "weights"].some((name) => chosen.options.has(name));
  return fieldNamed(analysis, "allPairs") !== undefined && (count > 2 || choosesPairs);
}

/** Whether its samples are columns, levels or ranges that the user may pick. */
export const takesSamples = (analysis = chosen.analysis) =>
  ["groups", "pair", "variables"].includes(designOf(analysis).kind);

export const usedSamples = () => chosen.samples.slice(0, designOf().most);

/** The request's field for each sample. Differences are x − y, so the reference is y. */
export function slots() {
  const count = usedSamples().length;
  if (designOf().kind === "pair") return count === 2 ? ["y", "x"] : ["x"];
  return count === 4 ? ["x", "y", "x2", "y2"] : ["x", "y", "y2"];
}

/** @type {(key: string) => Sample} */
export const sampleOf = (key) => ({ key, name: "" });

/** What the service made of a sample, by its place in the list. @param {number} index */
export const asRead = (index) => known.reading?.samples[index];

/** @param {number} index */
export function nameOf(index) {
  const { key, name } = chosen.samples[index];
  const readName = chosen.picking === "marked" ? asRead(index)?.name : undefined;
  return name.trim() || readName || key;
}

export const roleFields = () => fieldsFor(chosen.analysis, "column", "columns");

/**
 * The columns in a role: the user's, or else the service's guess.
 * @type {(role: string) => string[]}
 */
export function columnsAs(role) {
  if (chosen.table.has(role)) return chosen.table.getAll(role);
  const source = chosen.picking === "marked" ? null : known.reading?.source;
  const guess = source?.columns?.[role] ?? source?.[role];
  const columns = [guess].flat().filter((column) => typeof column === "string");
  return columns.length > mostListedColumns ? [] : columns;
}

/** Makes the roles that are on show the user's own, so that changing one does not move the rest. */
export function adoptRoles() {
  for (const { name } of roleFields()) setAll(chosen.table, name, columnsAs(name));
}

export function guessAgain() {
  chosen.samples = [];
  chosen.picking = "guessed";
}

export function forgetRoles() {
  for (const { name } of roleFields()) chosen.table.delete(name);
  for (const name of ["aggregate", "factors", "numeric"]) chosen.table.delete(name);
  for (const name of aboutLabels) chosen.options.delete(name);
  chosen.layout = null;
  known.reading = null;
  guessAgain();
}

/** @param {Sample[]} samples */
export function pick(samples) {
  chosen.options.delete("weights");
  if (chosen.picking === "guessed") {
    adoptRoles();
    chosen.picking = "named";
  }
  chosen.samples = samples;
}

/** @param {Sample} sample A range of cells. */
export function mark(sample) {
  if (chosen.picking !== "marked") startMarking();
  if (!chosen.samples.some(({ key }) => key === sample.key)) chosen.samples.push(sample);
}

export function startMarking() {
  forgetRoles();
  chosen.picking = "marked";
}

/**
 * A new order is not a new reading, so the doubts about a guess still stand.
 * @type {(first: number, second: number) => void}
 */
export function exchange(first, second) {
  /** @type {<Item>(items: Item[]) => Item[]} */
  const exchanged = (items) => items.with(first, items[second]).with(second, items[first]);
  const contrasts = chosen.options.getAll("weights").map((text) => exchanged(weightsIn(text)));
  chosen.samples = exchanged(chosen.samples);
  setAll(
    chosen.options,
    "weights",
    contrasts.map((weights) => weights.join(":")),
  );
}

/** A contrast such as -2:1:1, with a weight for each group. @param {string} contrast */
export function weightsIn(contrast) {
  const weights = contrast.split(":");
  return usedSamples().map((_, index) => weights[index] ?? "");
}

/** @type {(index: number, key: string) => void} */
export function replaceSample(index, key) {
  const elsewhere = chosen.samples.findIndex((sample) => sample.key === key);
  if (elsewhere >= 0) exchange(index, elsewhere);
  else pick(usedSamples().with(index, sampleOf(key)));
}
