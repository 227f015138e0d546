// Applies what the service suggests, as one click, and says in words what that click will do.

import { choices, openSheet } from "./choices.js";
import { designOf, roleFields } from "./designs.js";
import {
  forgetColumns,
  isFactorial,
  pick,
  setReference,
  setRole,
  slots,
  startMarking,
  usedSamples,
} from "./samples.js";
import { fieldNamed } from "./service/description.js";
import { parseRange } from "./sheet/ranges.js";
import { chosen } from "./state.js";
import { inWords, labelOf } from "./words.js";

const sampleParameters = ["groups", "x", "y", "x2", "y2", "columnNames", "reference"];
const nameParameters = ["groupNames", "xName", "yName", "x2Name", "y2Name"];

// After a change to one of these, the table has other columns.
const reshaping = ["range", "transpose", "headerRow", "delimiter"];

/** @type {Record<string, (value: string) => string>} */
const phrases = {
  interval: (value) => `use the ${inWords(value).replace(/^[A-Z](?=[a-z])/, lower)} interval`,
  variance: (value) => `assume ${value} variances`,
  paired: (value) => (value === "true" ? "treat as paired" : "treat as independent"),
  hartungKnapp: (value) => `use the ${value === "true" ? "Hartung-Knapp" : "normal"} interval`,
  sheet: (value) => `open ${value}`,
  range: (value) => `read only ${value}`,
  transpose: (value) => (value === "true" ? "take rows as groups" : "take columns as groups"),
  headerRow: (value) => (value === "0" ? "read without a header" : `take names from row ${value}`),
  value: (value) => `take values from ${value}`,
  group: (value) => `group by ${value}`,
  groups: (value) => `take ${shortList(value.split(/, ?/))}`,
  id: (value) => `one unit for each ${value}`,
  aggregate: (value) => `take each unit's ${value}`,
  missing: (value) => `treat "${value}" as missing`,
  ignore: (value) => `ignore ${shortList(value.split(/, ?/))}`,
  keepSummaries: () => "read them as data",
  count: (value) => `take counts from ${value}`,
  cluster: (value) => `one cluster for each ${value}`,
  covariates: (value) => `adjust for ${value}`,
  factors: (value) => `take ${value} as categories`,
  numeric: (value) => `take ${value} as numbers`,
  event: (value) => `count "${value}" as the event`,
  decimal: (value) => `read a decimal ${value}`,
  widthMm: (value) => `make it ${value} mm wide`,
  heightMm: (value) => `make it ${value} mm high`,
  fontSize: (value) => `use text of ${value} points`,
  numbers: () => "leave out the printed estimates",
  caption: () => "leave out the caption",
  reference: (value) =>
    `take ${isFactorial() ? value.replace(",", " and ") : value} as the reference`,
  within: (value) => `treat ${value} as repeated`,
  factorial: () => "compare the factors",
  x: (value) => `take ${value}`,
  y: (value) => `compare with ${value}`,
  where: (value) => `keep rows where ${value.replace(":", " is ")}`,
};

const mostListed = 4;

/** @param {string[]} names */
function shortList(names) {
  if (names.length <= mostListed + 1) return names.join(", ");
  return `${names.slice(0, mostListed).join(", ")} and ${names.length - mostListed} more`;
}

/** @param {string} text */
const lower = (text) => text.toLowerCase();

/** @param {Record<string, unknown>} options A warning's remedy. */
export function remedyQuery(options) {
  const query = new URLSearchParams();
  for (const [name, value] of Object.entries(options)) {
    for (const item of [value].flat()) query.append(name, String(item ?? ""));
  }
  return query;
}

/** @param {URLSearchParams} query */
export function describeRemedy(query) {
  const names = [...new Set(query.keys())].filter((name) => !nameParameters.includes(name));
  const given = names.filter((name) => query.get(name));
  const text =
    given.length > 0
      ? given.map((name) => phraseOf(name, query.getAll(name))).join(", ")
      : `clear ${names.map(labelOf).map(lower).join(", ")}`;
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/** @type {(name: string, values: string[]) => string} */
function phraseOf(name, values) {
  const isChoice = Boolean(fieldNamed(chosen.analysis, name)?.choices.length);

  // A suggestion repeats the items that a list already has, and adds one.
  const added = name === "missing" ? values.slice(-1) : values;
  if (Object.hasOwn(phrases, name)) return phrases[name](added.join(", "));
  return `${lower(labelOf(name))}: ${(isChoice ? values.map(inWords) : values).join(", ")}`;
}

/** Replaces the parameters that the query names, and keeps the others. @param {URLSearchParams} query */
export function applyRemedy(query) {
  const sheet = query.get("sheet");
  if (sheet) openSheet(sheet);
  if (reshaping.some((name) => query.has(name) && query.get(name) !== choices.get(name)))
    forgetColumns();

  const elsewhere = ["sheet", ...sampleParameters, ...nameParameters];
  for (const name of new Set(query.keys())) {
    if (!elsewhere.includes(name)) applyParameter(name, query.getAll(name).filter(Boolean));
  }
  if (sampleParameters.some((name) => query.get(name))) applySamples(query);
}

/** @type {(name: string, values: string[]) => void} */
function applyParameter(name, values) {
  const field = fieldNamed(chosen.analysis, name);
  if (field && roleFields().includes(field)) return setRole(name, values);

  // "Not paired" answers a doubt, where an unticked box leaves it open.
  const isDefault = name !== "paired" && String(values) === String(field?.initial);
  const isUnset = name === "transpose" && values[0] === "false";
  choices.set(name, ...(isDefault || isUnset ? [] : values));
}

/** @param {URLSearchParams} query */
function applySamples(query) {
  const reference = query.get("reference") ?? listIn(query, "columnNames").at(-1);
  if (reference) return setReference(reference);

  const samples = query.has("groups") ? groupsIn(query) : slotsIn(query);
  const areRanges = samples.every(({ key }) => key.includes(":") && parseRange(key));
  if (areRanges) startMarking();
  else choices.set("#picking", "named");
  pick(samples);
}

/** @param {URLSearchParams} query */
function groupsIn(query) {
  const names = listIn(query, "groupNames");
  return listIn(query, "groups").map((key, index) => ({ key, name: names[index] ?? "" }));
}

/** @param {URLSearchParams} query */
function slotsIn(query) {
  const order = designOf().kind === "pair" ? ["y", "x"] : ["x", "y", "x2", "y2"];
  return order.flatMap((slot) => {
    const key = query.get(slot) ?? usedSamples()[slots().indexOf(slot)]?.key;
    return key ? [{ key, name: query.get(`${slot}Name`) ?? "" }] : [];
  });
}

/** A list is repeated, or else separated by commas. @type {(query: URLSearchParams, name: string) => string[]} */
function listIn(query, name) {
  const values = query.getAll(name);
  return values.length === 1 ? values[0].split(",") : values;
}
