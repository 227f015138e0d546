// An answer's numbers as tables. They come from its CSV, which has one shape for every analysis.

import { make } from "../dom.js";
import { inFull, inWords, isShort, numberText, rounded } from "../words.js";
import { parseCsv } from "./csv.js";

/** @import { Answer } from "../service/types.js" */
/** @typedef {Record<string, string>} Row */
/** @typedef {{ title: string, isNumeric: boolean, cells: string[] }} Column */

const mostRows = 500;
const leastP = 0.001;

// The sentence and the warnings already say these.
const unshown = ["warnings", "confidenceLevel", "resamples", "seed"];

// These hold the API's names. Any other text is the user's, and is shown as it is.
const named = ["result", "effect", "test", "interval", "measure", "method", "verdict", "scale"];

// These hold the user's labels, even where they look like numbers.
const labels = ["name", "subgroup", "group", "condition"];

// A comparison's row holds these too. Each gets a table, or the row would be too wide to read.
const decisions = ["equivalence", "permutation"];
const ofComparisons = ["comparisons", ...decisions];

/**
 * A table for each kind of result.
 * @type {(answer: Answer, csv: string) => HTMLElement[]}
 */
export function tablesOf(answer, csv) {
  const rows = parseCsv(csv).flatMap(withOwnRows);
  const tables = [...Map.groupBy(rows, tableNameOf)].map(([name, own]) => {
    // A margin is judged at a level of its own.
    const said = unshown.filter((column) => name !== "equivalence" || column !== "confidenceLevel");
    const hidden = own.every(({ result }) => result === name) ? [...said, "result"] : said;
    const names = Object.keys(own[0]).filter((column) => !hidden.includes(column));
    return tableOf(
      inWords(name),
      names.flatMap((column) => columnOf(column, own) ?? []),
    );
  });
  const inCsv = rows.map((row) => row.result);
  const tallies = Object.entries(answer)
    .filter(([name]) => !inCsv.includes(name))
    .flatMap(tallyOf);
  return [...tables, ...tallies];
}

/**
 * Each group's size, mean and standard deviation, as they went into the analysis.
 * @param {import("../service/types.js").ReadSample[]} samples
 */
export function groupTableOf(samples) {
  const groups = samples.filter(({ n }) => n !== undefined);
  if (groups.length === 0) return null;
  const sizes = [
    { title: "Group", isNumeric: false, cells: groups.map(({ name }) => name) },
    { title: "n", isNumeric: true, cells: groups.map(({ n }) => String(n)) },
  ];
  const moments = [
    { title: "Mean", isNumeric: true, cells: groups.map(({ mean }) => numberText(mean)) },
    {
      title: "SD",
      isNumeric: true,
      cells: groups.map(({ standardDeviation }) => numberText(standardDeviation)),
    },
  ];
  const hasMeans = groups.some(({ mean }) => typeof mean === "number");
  return tableOf("The data", hasMeans ? [...sizes, ...moments] : sizes);
}

/** @type {(row: Row) => Row[]} */
function withOwnRows(row) {
  const cells = Object.entries(row);
  const isOf = (/** @type {string} */ column, /** @type {string} */ decision) =>
    column.startsWith(decision) && row[column] !== "";
  const rest = cells.filter(([column]) => !decisions.some((one) => column.startsWith(one)));
  const made = decisions.filter((decision) => cells.some(([column]) => isOf(column, decision)));

  const name = row.result === "combined" ? "Combined" : (row.name ?? "");
  const own = made.map((decision) => {
    const fields = cells
      .filter(([column]) => column.startsWith(decision))
      .map(([column, cell]) => [uncapitalised(column.slice(decision.length)), cell]);
    const names = { result: decision, name, x: row.x, y: row.y, resamples: row.resamples ?? "" };
    return { ...names, ...Object.fromEntries(fields) };
  });
  return [Object.fromEntries(rest), ...own];
}

/** @param {string} name */
const uncapitalised = (name) => name.charAt(0).toLowerCase() + name.slice(1);

/** A list has a plural name and its own table. Single results, such as riskRatio, share one. @param {Row} row */
function tableNameOf({ result = "", interval }) {
  const isList = /s$|^asymmetry$|^interaction$|^equivalence$|^permutation$|^answer$|^curve$/.test(result);
  if (isList) return result;
  if (result.startsWith("heterogeneity")) return "heterogeneity";
  return interval || result === "prediction" ? "estimates" : "tests";
}

/** A record of counts, such as signs, has no row in the CSV. @param {[string, unknown]} field */
function tallyOf([name, value]) {
  if (typeof value !== "object" || value === null || Array.isArray(value)) return [];
  const counts = Object.entries(value);
  if (counts.length === 0 || !counts.every(([, count]) => Number.isInteger(count))) return [];
  const columns = counts.map(([key, count]) => ({
    title: inWords(key),
    isNumeric: true,
    cells: [String(count)],
  }));
  return [tableOf(inWords(name), columns)];
}

/** @type {(name: string, rows: Row[]) => Column | null} */
function columnOf(name, rows) {
  const filled = rows.map((row) => row[name]).filter((cell) => cell !== "");
  if (filled.length === 0 && !rows.some((row) => isUnbounded(name, row))) return null;

  // A comparison's x and y are groups, but a shift function's are quantiles.
  const isLabel =
    labels.includes(name) || (["x", "y"].includes(name) && ofComparisons.includes(rows[0].result));
  const isNumeric = !isLabel && filled.every((cell) => Number.isFinite(Number(cell)));
  const asText = named.includes(name) ? inWords : String;
  const format = isNumeric ? formatOf(name, filled.map(Number), Number(rows[0].resamples)) : asText;
  const cells = rows.map((row) => {
    if (row[name] !== "") return format(row[name]);
    return isUnbounded(name, row) ? "unbounded" : "–";
  });
  return { title: inWords(name), isNumeric, cells };
}

/** @type {(name: string, row: Row) => boolean} */
function isUnbounded(name, { lower, upper, interval }) {
  return (
    ["lower", "upper"].includes(name) && Boolean(lower || upper || interval === "orderStatistic")
  );
}

/** @type {(name: string, numbers: number[], resamples: number) => (cell: string) => string} */
function formatOf(name, numbers, resamples) {
  if (/pValue$|^p(Lower|Upper)$/i.test(name)) return (cell) => pText(Number(cell), resamples);
  const areExact = numbers.every(isShort);
  return (cell) => (areExact ? inFull(Number(cell)) : rounded(Number(cell)));
}

/** @type {(p: number, resamples: number) => string} */
function pText(p, resamples) {
  // The least p of a resampled test says only that no resample went that far.
  const isFloor = resamples > 0 && Math.abs(p * (resamples + 1) - 1) < 1e-9;
  if (p >= leastP && !isFloor) return p.toFixed(3);
  const bound = Math.max(leastP, Math.ceil(p / leastP) * leastP);
  return `< ${bound.toFixed(3)}`;
}

/** @type {(title: string, columns: Column[]) => HTMLElement} */
function tableOf(title, columns) {
  const classOf = (/** @type {Column} */ column) => (column.isNumeric ? "number" : "");
  const count = columns[0].cells.length;
  const head = columns.map((column) =>
    make("th", { scope: "col", className: classOf(column) }, column.title),
  );
  const body = Array.from({ length: Math.min(count, mostRows) }, (_, row) =>
    make(
      "tr",
      {},
      ...columns.map((column) => make("td", { className: classOf(column) }, column.cells[row])),
    ),
  );
  const caption =
    count > mostRows ? `${title}: the first ${mostRows} rows of ${count}; the CSV has all` : title;
  const table = make(
    "table",
    {},
    make("caption", {}, caption),
    make("thead", {}, make("tr", {}, ...head)),
    make("tbody", {}, ...body),
  );
  return make("div", { className: "numbers", tabIndex: 0, role: "group", ariaLabel: title }, table);
}
