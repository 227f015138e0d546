// Writes the user's choices as a call to the service.

import { choices } from "./choices.js";
import { byNames, inOrder } from "./contrasts.js";
import { designOf, roleFields } from "./designs.js";
import {
  columnsAs,
  isFactorial,
  isMarking,
  isPaired,
  levelsOf,
  picking,
  sampleNames,
  slots,
  usedSamples,
} from "./samples.js";
import { joined, queryOf } from "./service/calls.js";
import { fieldNamed, fieldsFor, isBounds } from "./service/description.js";
import { chosen, known } from "./state.js";

/** @import { Field } from "./service/description.js" */

// Naming more groups than this could make an address too long for a server.
const mostNamedGroups = 40;

// The list of groups sets the reference, and the page always asks for rows.
const setByPage = ["reference", "includeRows"];

// These options are refused beside x and y.
const forGroups = ["comparisons", "weights", "allPairs", "allocation", "covariates"];

/** The options that the user may set. */
export const optionFields = () =>
  fieldsFor(chosen.analysis, "option").filter(({ name }) => !setByPage.includes(name));

/** @returns {import("./service/calls.js").Call} */
export function currentCall() {
  const { analysis, data, isRequest } = chosen;
  const { route } = analysis;
  if (!analysis.takesTable)
    return { route, query: joined(), data: JSON.stringify(objectOf(optionFields()) ?? {}) };
  if (isRequest) return { route, query: joined(), data };

  const keys = usedSamples().map(({ key }) => key);
  const query = joined(tableQuery(columnsAs), samplesQuery(keys), namesQuery(), optionsQuery());
  return { route, query, data };
}

/**
 * An analysis that takes either groups or x and y says more about two groups when they are x and y.
 * @param {number} count Of the samples.
 */
export function kindSent(count = usedSamples().length) {
  const { kind } = designOf();
  if (kind !== "groups" || count !== 2 || !fieldNamed(chosen.analysis, "y")) return kind;
  const chosenOptions = optionFields().filter(({ name }) => choices.has(name));
  const needsGroups =
    choices.has("by") || chosenOptions.some(({ name }) => forGroups.includes(name));
  return needsGroups ? kind : "pair";
}

/** Whether the analysis has a use for a column of ids, as things stand. */
export function needsId() {
  const mayBeUnpaired = fieldNamed(chosen.analysis, "paired") !== undefined;
  return !mayBeUnpaired || isPaired() || choices.has("aggregate") || choices.has("within");
}

/**
 * How to read the table, short of which samples to take.
 * @param {(role: string) => string[]} columnsOf
 */
export function tableQuery(columnsOf) {
  const shaping = fieldsFor(chosen.analysis, "file", "shaping").map(({ name }) => name);
  const roles = roleFields().map(({ name }) => name);
  const query = joined(queryOf(shaping, choices.getAll), queryOf(roles, columnsOf));
  if (!needsId()) query.delete("id");
  if (isMarking()) query.delete("where");

  // The tabs show that there are other sheets, so the service need not warn of them.
  if (known.sheet?.sheet && known.sheet.sheets.length > 1) query.set("sheet", known.sheet.sheet);
  return query;
}

/** @param {string[]} keys The reference comes first. */
export function samplesQuery(keys) {
  const kind = kindSent(keys.length);
  if (kind === "counts") return queryOf(["columnNames"], () => keys.toReversed());
  if (kind === "courses") return queryOf(["reference"], () => keys.slice(0, 1));
  if (kind === "groups") {
    const references = isFactorial() ? keys.slice(0, 1).map((key) => levelsOf(key).join()) : [];
    const groups = queryOf(["groups"], () => (isLongGuess(keys) ? [] : keys));
    return joined(
      groups,
      queryOf(["reference"], () => references),
    );
  }
  return new URLSearchParams(keys.map((key, index) => [slots(keys.length)[index], key]));
}

/** @param {string[]} keys */
function isLongGuess(keys) {
  const isAsGuessed = picking() === "guessed" && String(keys) === String(known.reading?.offered);
  return isAsGuessed && keys.length > mostNamedGroups;
}

function namesQuery() {
  const names = sampleNames();
  const isNamed = usedSamples().map(({ name }) => isMarking() || name.trim() !== "");
  if (kindSent() === "groups")
    return queryOf(["groupNames"], () => (isNamed.includes(true) ? names : []));
  const all = names.map((name, index) => [`${slots()[index]}Name`, name]);
  return new URLSearchParams(all.filter((_, index) => isNamed[index]));
}

function optionsQuery() {
  const query = joined(
    ...optionFields().map((field) => queryOf([field.name], () => valuesOf(field))),
  );

  // The service takes x for the control unless told, but here the reference is y.
  const effects = query.getAll("effects");
  if ([...effects, query.get("effect")].includes("glassDelta") && !query.has("control"))
    query.set("control", "y");
  return query;
}

/** @param {Field} field */
function valuesOf(field) {
  const all = choices.getAll(field.name).map((value) => value.trim());
  const values = all.filter(Boolean);
  if (field.name === "weights") return values.map(inOrder);
  if (field.name === "allocation" && chosen.analysis.takesTable)
    return values.flatMap((shares) => inOrder(shares).split(":"));
  if (field.name === "comparisons") return values.map(byNames);
  if (isBounds(field) && values.length > 0) return [all[0] || "null", all[1] || "null"];
  return field.isList && field.type === "number" ? values.flatMap(numbersIn) : values;
}

/**
 * In "1,5 2,5" the commas may be decimal marks, so they are left for the service to refuse.
 * @param {string} text
 */
function numbersIn(text) {
  const separator = /[\s;]/.test(text) ? /,?[\s;]+/ : ",";
  return text
    .replace(/^\[|\]$/g, "")
    .split(separator)
    .filter(Boolean);
}

/** @type {(fields: Field[]) => object | undefined} */
function objectOf(fields) {
  const entries = fields
    .map((field) => [field.name.replace(/.*\./, ""), jsonOf(field)])
    .filter(([, value]) => value !== undefined);
  return entries.length > 0 ? Object.fromEntries(entries) : undefined;
}

/** @type {(field: Field) => unknown} */
function jsonOf(field) {
  if (field.type === "object" && !field.isList) return objectOf(field.parts);
  const values = valuesOf(field).map((text) => (field.type === "string" ? text : parsed(text)));
  if (values.length === 0) return undefined;
  return field.isList ? values.flat() : values[0];
}

/**
 * What is not JSON goes as text: the service reads it if it can, and says what is wrong if not.
 * @type {(text: string) => unknown}
 */
function parsed(text) {
  try {
    return JSON.parse(text);
  } catch {
    return text;
  }
}
