// Writes the user's choices as a call to the service.

import {
  columnsAs,
  designOf,
  nameOf,
  roleFields,
  slots,
  usedSamples,
  weightsIn,
} from "./samples.js";
import { fieldNamed, fieldsFor, isBounds } from "./service/description.js";
import { chosen, known, setAll } from "./state.js";

/** @import { Field } from "./service/description.js" */

// Naming more groups than this could make an address too long for a server.
const mostNamedGroups = 40;

/** @returns {import("./service/calls.js").Call} */
export function currentCall() {
  const { analysis, data, isRequest } = chosen;
  const { route } = analysis;
  const query = new URLSearchParams();
  if (!analysis.takesTable) {
    return { route, query, data: JSON.stringify(objectOf(fieldsFor(analysis, "option")) ?? {}) };
  }
  if (isRequest) return { route, query, data };

  const parts = [tableQuery(columnsAs), samplesQuery(), namesQuery(), optionsQuery()];
  for (const [name, value] of parts.flatMap((part) => [...part])) query.append(name, value);
  return { route, query, data };
}

/** Whether the analysis has a use for a column of ids, as things stand. */
export function needsId() {
  const mayBeUnpaired = fieldNamed(chosen.analysis, "paired") !== undefined;
  return !mayBeUnpaired || chosen.options.has("paired") || chosen.table.has("aggregate");
}

/**
 * How to read the table, short of which samples to take.
 * @param {(role: string) => string[]} columnsOf
 */
export function tableQuery(columnsOf) {
  const query = new URLSearchParams();
  for (const { name } of fieldsFor(chosen.analysis, "file", "shaping")) {
    setAll(query, name, chosen.table.getAll(name));
  }
  for (const { name } of roleFields()) setAll(query, name, columnsOf(name));
  if (!needsId()) query.delete("id");
  if (chosen.picking === "marked") query.delete("where");

  // The tabs show that there are other sheets, so the service need not warn of them.
  if (known.sheet?.sheet && known.sheet.sheets.length > 1) query.set("sheet", known.sheet.sheet);
  return query;
}

export function samplesQuery() {
  const query = new URLSearchParams();
  const keys = usedSamples().map(({ key }) => key);
  const { kind } = designOf();
  if (kind === "counts") setAll(query, "columnNames", keys.toReversed());
  else if (kind === "groups") setAll(query, "groups", isLongGuess(keys) ? [] : keys);
  else for (const [index, key] of keys.entries()) query.set(slots()[index], key);
  return query;
}

/** @param {string[]} keys */
function isLongGuess(keys) {
  const isAsGuessed =
    chosen.picking === "guessed" && String(keys) === String(known.reading?.offered);
  return isAsGuessed && keys.length > mostNamedGroups;
}

function namesQuery() {
  const query = new URLSearchParams();
  const samples = usedSamples();
  const isMarked = chosen.picking === "marked";
  if (designOf().kind === "groups") {
    const names = samples.map((_, index) => nameOf(index));
    if (isMarked) setAll(query, "groupNames", names);
    return query;
  }
  for (const [index, { name }] of samples.entries()) {
    if (isMarked || name.trim()) query.set(`${slots()[index]}Name`, nameOf(index));
  }
  return query;
}

function optionsQuery() {
  const query = new URLSearchParams();
  for (const field of fieldsFor(chosen.analysis, "option")) {
    setAll(query, field.name, valuesOf(field));
  }

  // The service takes x for the control unless told, but here the reference is y.
  const effects = query.getAll("effects");
  if ([...effects, query.get("effect")].includes("glassDelta") && !query.has("control"))
    query.set("control", "y");
  return query;
}

/** @param {Field} field */
function valuesOf(field) {
  const all = chosen.options.getAll(field.name).map((value) => value.trim());
  const values = all.filter(Boolean);
  if (field.name === "weights") return values.map(withZeros);
  if (isBounds(field) && values.length > 0) return [all[0] || "null", all[1] || "null"];
  return field.isList && field.type === "number" ? values.flatMap(numbersIn) : values;
}

/** @param {string} contrast */
const withZeros = (contrast) =>
  weightsIn(contrast)
    .map((weight) => weight.trim() || "0")
    .join(":");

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
