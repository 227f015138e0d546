// What an analysis takes: how many samples, and in which shapes of table.

import { catalogue, usual } from "./catalogue.js";
import { fieldNamed, fieldsFor } from "./service/description.js";
import { chosen } from "./state.js";

/** @import { Layout } from "./catalogue.js" */
/** @import { Analysis } from "./service/description.js" */

/**
 * @typedef {object} Design
 * @property {"groups" | "pair" | "variables" | "counts" | "courses" | "other"} kind
 *   Any number of groups; one, or one against a reference; things measured together; the two groups
 *   of a 2×2 table; those of time courses; or a design that its columns alone describe.
 * @property {number} least
 * @property {number} most
 */

/** @type {Layout[]} */
const usualLayouts = Object.values(usual);

/** @type {(analysis?: Analysis) => Design} */
export function designOf(analysis = chosen.analysis) {
  const slots = fieldsFor(analysis, "sample");
  const least = slots.filter(({ isRequired }) => isRequired).length || slots.length;
  const groups = fieldNamed(analysis, "groups");
  if (groups?.isRequired || (groups?.use === "groups" && fieldNamed(analysis, "allPairs")))
    return { kind: "groups", least: 1, most: Infinity };
  if (fieldNamed(analysis, "y2")) return { kind: "variables", least, most: slots.length };
  if (slots.length > 0) return { kind: "pair", least, most: slots.length };
  if (fieldNamed(analysis, "columnNames")) return { kind: "counts", least: 2, most: 2 };
  if (fieldNamed(analysis, "condition")) return { kind: "courses", least: 2, most: 2 };
  return { kind: "other", least: 0, most: 0 };
}

/** Whether its samples are columns, levels or ranges that the user may pick. */
export const takesSamples = (analysis = chosen.analysis) =>
  ["groups", "pair", "variables"].includes(designOf(analysis).kind);

export const roleFields = (analysis = chosen.analysis) => fieldsFor(analysis, "column", "columns");

/** @type {(analysis?: Analysis) => Layout[]} */
export function layoutsOf(analysis = chosen.analysis) {
  const listed = catalogue.get(analysis.route)?.layouts;
  if (listed) return listed;
  if (takesSamples(analysis)) return usualLayouts;
  return [{ text: "", roles: roleFields(analysis).map(({ name }) => name) }];
}

/** Whether any cells that the user selects can be a sample. */
export const takesCells = (analysis = chosen.analysis) =>
  layoutsOf(analysis).includes(usual.marked);

/** Analyses of one family read a table alike, so they share its columns and groups. @param {Analysis} analysis */
export function familyOf(analysis) {
  const comparesGroups = ["groups", "pair"].includes(designOf(analysis).kind);
  return comparesGroups && layoutsOf(analysis) === usualLayouts ? "groups" : analysis.route;
}
