// The samples and the columns in use: the user's own where there are any, and else the service's guess.

import { aboutLabels, aboutValues, choices, forgetInFamily, forgetInTable } from "./choices.js";
import { designOf, roleFields, takesCells } from "./designs.js";
import { fieldNamed } from "./service/description.js";
import { alter, chosen, hasTable, known } from "./state.js";

/**
 * @typedef {object} Sample
 * @property {string} key A column, a level or a range of cells.
 * @property {string} name What the user calls it, if anything.
 */

// A longer guess is left to the service, as its names could make an address too long.
const mostListedColumns = 20;

/** Whether the samples are guessed by the service, named from lists, or marked on the sheet. */
export const picking = () =>
  /** @type {"guessed" | "named" | "marked"} */ (choices.get("#picking") ?? "guessed");

export const isMarking = () => picking() === "marked";

/** Whether the groups are the cells of two crossed columns, named as "level / level". */
export const isFactorial = () => choices.has("factorial");

/** @param {string} key */
export const levelsOf = (key) => key.split(" / ");

export const isPaired = () => choices.get("paired") === "true";

/** @type {(name: string) => Sample[]} */
const samplesIn = (name) => choices.getAll(name).map((text) => JSON.parse(text));

/** @type {(name: string, samples: Sample[]) => void} */
const store = (name, samples) => choices.set(name, ...samples.map((one) => JSON.stringify(one)));

/** The axes of a scatter have no bearing on which group is the reference. */
const orderName = () => (designOf().kind === "variables" ? "#variableOrder" : "#order");

export const hasOwnOrder = () => choices.has(orderName());

/** @type {(key: string) => Sample} */
export const sampleOf = (key) => ({ key, name: "" });

/**
 * The reference comes first. The user's order and names belong to the sheet, so they outlast a guess
 * that fails or changes, and hold in every analysis.
 * @param {string[]} offered The service's guess.
 * @returns {Sample[]}
 */
export function allSamples(offered = known.reading?.offered ?? []) {
  const picked = samplesIn("#picked");
  if (isMarking()) return picked;
  const ordered = choices.getAll(orderName()).filter((key) => offered.includes(key));
  const keys =
    picking() === "named" ? picked.map(({ key }) => key) : new Set([...ordered, ...offered]);
  const names = isFactorial() ? [] : samplesIn("#names");
  return [...keys].map((key) => names.find((named) => named.key === key) ?? sampleOf(key));
}

/** As many as the analysis can take. @param {string[]} [offered] */
export const usedSamples = (offered) => allSamples(offered).slice(0, designOf().most);

/** The request's field for each sample. Differences are x − y, so the reference is y. */
export function slots(count = usedSamples().length) {
  if (designOf().kind !== "variables") return count === 2 ? ["y", "x"] : ["x"];
  return count === 4 ? ["x", "y", "x2", "y2"] : ["x", "y", "y2"];
}

/** What the service made of a sample, by its place in the list. @param {number} index */
export const asRead = (index) => known.reading?.samples[index];

/** @type {(sample: Sample, index: number) => string} */
export function nameOf({ key, name }, index) {
  const readName = isMarking() ? asRead(index)?.name : undefined;
  return name.trim() || readName || key;
}

export const sampleNames = () => usedSamples().map(nameOf);

/** What the page calls the service's x and y. @returns {Record<string, string>} */
export function slotNames() {
  if (!hasTable() || (designOf().kind === "groups" && !fieldNamed(chosen.analysis, "y"))) return {};
  if (usedSamples().length > slots().length) return {};
  return Object.fromEntries(sampleNames().map((name, index) => [slots()[index], name]));
}

/** @type {(index: number, name: string) => void} */
export function rename(index, name) {
  const { key } = allSamples()[index];
  if (isMarking()) return pick(allSamples().with(index, { key, name }));
  const others = samplesIn("#names").filter((named) => named.key !== key);
  store("#names", name ? [...others, { key, name }] : others);
}

/**
 * The columns in a role: the user's, or else the service's guess.
 * @type {(role: string) => string[]}
 */
export function columnsAs(role) {
  if (choices.has(role)) return choices.getAll(role);
  const source = isMarking() ? null : known.reading?.source;
  const guess = source?.columns?.[role] ?? source?.[role];
  const columns = [guess].flat().filter((column) => typeof column === "string");
  return columns.length > mostListedColumns ? [] : columns;
}

/** Makes the roles that are on show the user's own, so that changing one does not move the rest. */
export function adoptRoles() {
  for (const { name } of roleFields()) choices.set(name, ...columnsAs(name));
}

/** Gives a role to other columns, and forgets what spoke of the old ones. @type {(role: string, columns: string[]) => void} */
export function setRole(role, columns) {
  const old = columnsAs(role);
  const isReplaced = old.length > 0 && String(old) !== String(columns);
  if (role === "value" && isReplaced) forgetInFamily(aboutValues);
  if (["group", "outcome"].includes(role) && isReplaced) forgetInFamily(aboutLabels);
  if (role === "group") choices.delete("#picking", "#picked");
  choices.set(role, ...columns);
}

/** Leaves the columns and the samples to the service's guess again. */
export function forgetRoles() {
  choices.delete(...roleFields().map(({ name }) => name));
  choices.delete("aggregate", "factors", "numeric", "#layout", "#picking", "#picked");
  forgetInFamily(aboutLabels);
  known.reading = null;
}

/** For a table that now has other columns, in every analysis. */
export function forgetColumns() {
  forgetInTable(({ owner, name }) => owner === "columns" || aboutLabels.includes(name));
  known.reading = null;
}

/** @param {Sample[]} samples */
export function pick(samples) {
  if (picking() === "guessed") {
    adoptRoles();
    choices.set("#picking", "named");
  }
  arrange(samples);
}

/** @param {Sample[]} samples */
function arrange(samples) {
  if (picking() !== "guessed") store("#picked", samples);
  if (isMarking()) return;
  const keys = samples.map(({ key }) => key);
  choices.set(orderName(), ...new Set([...keys, ...choices.getAll(orderName())]));
}

/** @param {Sample} sample A range of cells. */
export function mark(sample) {
  if (!isMarking()) startMarking();
  if (!allSamples().some(({ key }) => key === sample.key)) pick([...allSamples(), sample]);
}

export function startMarking() {
  forgetRoles();
  choices.set("#picking", "marked");
}

/**
 * A new order is not a new reading, so the doubts about a guess still stand.
 * @type {(first: number, second: number) => void}
 */
export function exchange(first, second) {
  const samples = allSamples();
  arrange(samples.with(first, samples[second]).with(second, samples[first]));
}

/** @type {(index: number, key: string) => void} */
export function replaceSample(index, key) {
  const elsewhere = allSamples().findIndex((sample) => sample.key === key);
  if (elsewhere >= 0) exchange(index, elsewhere);
  else pick(usedSamples().with(index, sampleOf(key)));
}

/** Puts first the group of that name, or the first cell with those levels. @param {string} name */
export function setReference(name) {
  const fits = (/** @type {Sample} */ { key }) =>
    key === name ||
    (isFactorial() && name.split(",").every((level) => levelsOf(key).includes(level)));
  const index = allSamples().findIndex(fits);
  if (index >= 0) exchange(0, index);
}

/** Marked groups go along to an analysis that takes them and has no samples of its own. @param {string} route */
export function chooseAnalysis(route) {
  const marked = isMarking() ? allSamples() : [];
  alter({ route });
  if (marked.length === 0 || !takesCells() || chosen.isTyped || picking() !== "guessed") return;
  startMarking();
  pick(marked);
}
