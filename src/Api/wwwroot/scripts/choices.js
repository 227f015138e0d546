// Every choice is filed under what it speaks of, and holds only while that is open. So a margin never
// meets another effect, nor Paired another sheet, and each is there again when the user comes back.

import { familyOf } from "./designs.js";
import { fieldNamed } from "./service/description.js";
import { alter, chosen, forgetTable, known, work } from "./state.js";

/**
 * @typedef {"user" | "file" | "sheet" | "columns" | "analysis"} Owner
 *
 * @typedef {object} Place
 * @property {Owner} owner
 * @property {string} table A sheet of the file, a typed table or a form. Empty for the user and the file.
 * @property {string} about Which analyses, or which effect, within that table.
 *
 * @typedef {Place & { name: string, values: string[] }} Choice
 */

/** @type {Record<string, Owner>} By a field's use. */
const ownerOfUse = {
  output: "user",
  file: "file",
  shaping: "sheet",
  column: "columns",
  columns: "columns",
};

/** @type {[Owner, string[]][]} These overrule a field's use. Those that start with # are the page's own. */
const ownerOfName = [
  ["user", ["confidenceLevel", "alpha", "resamples", "seed"]],
  ["sheet", ["paired", "linked", "#filters", "#order", "#variableOrder", "#names"]],
  ["columns", ["aggregate", "factors", "numeric", "#layout", "#picking", "#picked"]],
];

const namingEffect = ["effects", "effect", "statistic", "measure"];

/** These are in the units of one effect. */
const aboutEffect = ["margin", "nullValue", "effectLabel", "effectRange"];

/** These speak of what was measured. */
export const aboutValues = [
  ...aboutEffect,
  "mu",
  "title",
  "valueLabel",
  "valueRange",
  "valueScale",
];

/** These speak of one column's groups or outcomes. */
export const aboutLabels = [
  "comparisons",
  "weights",
  "within",
  "allocation",
  "rowNames",
  "columnNames",
  "event",
  "xName",
  "yName",
  "groupLabel",
];

/** @type {(name: string) => Owner} */
function ownerOf(name) {
  const byUse = ownerOfUse[fieldNamed(chosen.analysis, name)?.use ?? ""] ?? "analysis";

  // The numbers in a form are its data, and all belong to it.
  if (!chosen.analysis.takesTable) return byUse;
  const owner = ownerOfName.find(([, names]) => names.includes(name))?.[0] ?? byUse;
  return owner === "file" && chosen.isTyped ? "sheet" : owner;
}

/** @param {string} name Empty for the sheet that the service opens by itself. */
const sheetTable = (name) => `sheet ${name}`;

function openTable() {
  if (!chosen.analysis.takesTable) return `form ${work.route}`;
  return chosen.isTyped ? `typed ${work.route}` : sheetTable(choices.get("sheet") ?? "");
}

/** @type {(name: string) => Place} */
function placeOf(name) {
  const owner = ownerOf(name);
  if (owner === "user" || owner === "file") return { owner, table: "", about: "" };
  const table = openTable();
  if (owner === "sheet") return { owner, table, about: "" };
  if (owner === "columns") return { owner, table, about: familyOf(chosen.analysis) };
  const effect = aboutEffect.includes(name) ? namingEffect.map(effectIn) : [];
  return { owner, table, about: [work.route, ...effect].join(" ") };
}

/** The first effect is the one that is drawn. @param {string} name */
const effectIn = (name) => choices.get(name) ?? fieldNamed(chosen.analysis, name)?.initial[0];

/** @type {(name: string) => Choice | undefined} */
function find(name) {
  const namesakes = work.choices.filter((choice) => choice.name === name);
  if (namesakes.length === 0) return undefined;
  const { owner, table, about } = placeOf(name);
  return namesakes.find((one) => one.owner === owner && one.table === table && one.about === about);
}

/** The choices that hold now. Only what differs from the service's defaults is a choice. */
export const choices = {
  /** @type {(name: string) => string[]} */
  getAll: (name) => find(name)?.values ?? [],

  /** @type {(name: string) => string | undefined} */
  get: (name) => find(name)?.values[0],

  /** @type {(name: string) => boolean} */
  has: (name) => find(name) !== undefined,

  /** Empty values are absent ones. @type {(name: string, ...values: string[]) => void} */
  set(name, ...given) {
    const values = given.filter(Boolean);
    const old = find(name);
    if (JSON.stringify(values) === JSON.stringify(old?.values ?? [])) return;
    const added = values.length > 0 ? [{ ...placeOf(name), name, values }] : [];
    alter({ choices: [...work.choices.filter((choice) => choice !== old), ...added] });
  },

  /** @param {string[]} names */
  delete(...names) {
    for (const name of names) choices.set(name);
  },
};

/** @param {(choice: Choice) => boolean} isOutdated */
const forget = (isOutdated) => alter({ choices: work.choices.filter((one) => !isOutdated(one)) });

/** Forgets choices about the open table, in every analysis. @param {(choice: Choice) => boolean} isOutdated */
export function forgetInTable(isOutdated = () => true) {
  const table = openTable();
  forget((choice) => choice.table === table && isOutdated(choice));
}

/** Forgets these options in each analysis that reads the table as this one does. @param {string[]} names */
export function forgetInFamily(names) {
  const family = familyOf(chosen.analysis);
  const routes = known.analyses.filter((one) => familyOf(one) === family).map(({ route }) => route);
  forgetInTable(({ name, about }) => names.includes(name) && routes.includes(about.split(" ")[0]));
}

export const forgetFile = () =>
  forget(({ owner, table }) => owner === "file" || table.startsWith(sheetTable("")));

export const forgetAllButUsers = () => forget(({ owner }) => owner !== "user");

/** Each sheet of a workbook keeps its own choices. @param {string} name */
export function openSheet(name) {
  const open = choices.get("sheet") ?? known.sheet?.sheet ?? name;
  const refiled = work.choices.map((choice) =>
    choice.table === sheetTable("") ? { ...choice, table: sheetTable(open) } : choice,
  );
  alter({ choices: refiled });
  choices.set("sheet", name);
  if (name === open) return;
  known.reading = null;
  known.result = null;
}

/** Puts back an earlier state of the work. @param {import("./state.js").Work} earlier */
export function restore(earlier) {
  const before = { data: chosen.data, table: openTable() };
  alter(earlier);
  if (openTable() !== before.table) known.reading = null;
  if (chosen.data !== before.data) forgetTable();
}
