// An answer's numbers as tables. They come from its rows, which have one shape for every analysis.

import { make } from "../dom.js";
import { inFull, inWords, isShort, numberText, rounded, withNames } from "../words.js";

/** @import { View } from "../dom.js" */
/** @import { Answer, ReadSample } from "../service/types.js" */
/** @typedef {Record<string, string>} Row */
/** @typedef {{ title: string, isNumeric: boolean, cells: string[] }} Column */
/** @typedef {{ title: string, columns: Column[] }} Table */

const mostRows = 500;
const leastP = 0.001;

// The sentence and the warnings already say these.
const unshown = ["warnings", "confidenceLevel", "resamples", "seed"];

// The signs have a table of their own.
const isRepeated = (/** @type {string} */ column) => /^signs[A-Z]/.test(column);

// These hold the API's names. Any other text is the user's, and is shown as it is.
const named = [
  "result",
  "effect",
  "test",
  "interval",
  "measure",
  "method",
  "verdict",
  "scale",
  "kind",
];

// These hold the user's labels, even where they look like numbers.
const labels = ["name", "group", "subgroup", "condition", "segment"];

/** @type {Record<string, string>} */
const flags = { true: "Yes", false: "No" };

/** @type {Record<string, string>} */
const sides = { x: "Group", y: "Reference", comparisonX: "Group", comparisonY: "Reference" };

const sideNames = { x: "group", y: "reference" };

// These say which result a row is.
const identifying = ["result", "effect", "name", "segment", "x", "y"];

// The rows flatten these objects into columns, such as equivalenceVerdict. Each gets a table.
const details = ["equivalence", "permutation", "numberNeededToTreat", "pairs", "unadjusted"];

/** @type {Record<string, string>} Results that are not among the plain estimates or tests. */
const tableNames = {
  answer: "plan",
  curve: "otherSizes",
  unadjusted: "unadjusted",
  asymmetry: "asymmetry",
  interaction: "interaction",
  heterogeneity: "heterogeneity",
  equivalence: "equivalence",
  permutation: "permutation",
};

/**
 * A table for each kind of result.
 * @type {(answer: Answer, names: Record<string, string>) => View[]}
 */
export function tablesOf(answer, names) {
  const rows = (answer.rows ?? []).map(asTexts);
  const tables = [...Map.groupBy(rows, tableNameOf)].flatMap(([name, own]) => [
    rowsTableOf(name, own, plainColumnsOf(own)),
    ...details.flatMap((detail) => detailTableOf(detail, own) ?? []),
  ]);
  const inRows = rows.map((row) => row.result);
  const tallies = Object.entries(answer)
    .filter(([name]) => !inRows.includes(name))
    .flatMap(tallyOf);
  return [...tables, ...tallies, ...covariatesOf(answer)].map((table) => viewOf(table, names));
}

/** @type {(record: object) => Row} */
const asTexts = (record) =>
  Object.fromEntries(Object.entries(record).map(([name, cell]) => [name, textOf(cell)]));

/** A list has one number for each group. @param {unknown} cell */
const textOf = (cell) =>
  Array.isArray(cell) ? cell.map(numberText).join(", ") : String(cell ?? "");

/** @type {(name: string, rows: Row[], columns?: string[]) => Table} */
function rowsTableOf(name, rows, columns = Object.keys(rows[0])) {
  return {
    title: inWords(name),
    columns: columns.flatMap((column) => columnOf(column, rows) ?? []),
  };
}

/** @param {Row[]} rows */
function plainColumnsOf(rows) {
  const [{ result, scale }] = rows;
  const isShared = tableNameOf(rows[0]) === "estimates" || tableNameOf(rows[0]) === "tests";
  const hasOneKind = rows.every((row) => row.result === result);
  const showsResult = isShared || !hasOneKind;
  const repeatsResult = showsResult && rows.every((row) => [row.result, ""].includes(row.effect));
  const hasOneEffect = rows.every((row) => row.effect === rows[0].effect);
  /** @type {Record<string, boolean>} */
  const isWanted = {
    result: showsResult,
    effect: result === "effects" || !(repeatsResult || hasOneEffect),

    // A factorial comparison's name says all that its lists of cells would.
    x: !rows[0].kind,
    y: !rows[0].kind,
    k: result === "subgroups",
    scale: scale !== "identity",
  };
  return Object.keys(rows[0]).filter(
    (column) =>
      (isWanted[column] ?? !(unshown.includes(column) || isRepeated(column))) &&
      !details.some((detail) => partOf(detail, column)),
  );
}

/** verdict for equivalenceVerdict. @type {(detail: string, column: string) => string | null} */
function partOf(detail, column) {
  const rest = column.startsWith(detail) ? column.slice(detail.length) : "";
  return /^[A-Z]/.test(rest) ? rest[0].toLowerCase() + rest.slice(1) : null;
}

/** @type {(detail: string, rows: Row[]) => Table | null} */
function detailTableOf(detail, rows) {
  const columns = Object.keys(rows[0]).filter((column) => partOf(detail, column));
  const own = rows
    .filter((row) => columns.some((column) => row[column] !== ""))
    .map((row) => ({
      ...row,
      ...Object.fromEntries(columns.map((column) => [partOf(detail, column), row[column]])),
    }));
  if (own.length === 0) return null;
  const names = plainColumnsOf(rows).filter((column) => identifying.includes(column));
  const parts = columns.flatMap((column) => partOf(detail, column) ?? []);
  return rowsTableOf(detail, own, [...names, ...parts]);
}

/** @param {Answer} answer */
function covariatesOf({ covariates }) {
  if (!Array.isArray(covariates)) return [];
  return covariates.length > 0 ? [rowsTableOf("covariates", covariates.map(asTexts))] : [];
}

/**
 * Each group's size, mean and standard deviation, as they went into the analysis.
 * @param {ReadSample[]} samples
 */
export function groupTableOf(samples) {
  const groups = samples.filter(({ n }) => n !== undefined);
  if (groups.length === 0) return null;
  const names = { title: "Group", isNumeric: false, cells: groups.map(({ name }) => name) };
  const numbers = Object.entries(groupTitlesOf(groups[0])).flatMap(([key, title]) => {
    const values = groups.map((group) => group[/** @type {keyof ReadSample} */ (key)]);
    const cells = values.map((value) =>
      Number.isInteger(value) ? String(value) : numberText(value),
    );
    return values.some((value) => typeof value === "number")
      ? { title, isNumeric: true, cells }
      : [];
  });
  return viewOf({ title: "The data", columns: [names, ...numbers] }, {});
}

/** @param {ReadSample} group */
function groupTitlesOf({ events, clusterCount }) {
  if (events !== undefined) return { events: "Events", n: "n" };
  if (clusterCount === undefined)
    return { n: "n", mean: "Mean", standardDeviation: "SD", adjustedMean: "Adjusted mean" };
  return {
    clusterCount: "Clusters",
    n: "Values",
    comparedMean: "Mean compared",
    mean: "Mean of values",
    standardDeviation: "SD of values",
    icc: "ICC",
  };
}

/** A list has a plural name and its own table. Single results, such as riskRatio, share one. @param {Row} row */
function tableNameOf({ result = "", interval, lower }) {
  if (result.endsWith("s")) return result;
  const [whole] = result.split(".");
  if (Object.hasOwn(tableNames, whole)) return tableNames[whole];
  return interval || lower ? "estimates" : "tests";
}

/** A record of counts, such as signs, has no row. @param {[string, unknown]} field */
function tallyOf([name, value]) {
  if (typeof value !== "object" || value === null || Array.isArray(value)) return [];
  const counts = Object.entries(value);
  if (counts.length === 0 || !counts.every(([, count]) => Number.isInteger(count))) return [];
  const columns = counts.map(([key, count]) => ({
    title: inWords(key),
    isNumeric: true,
    cells: [String(count)],
  }));
  return [{ title: inWords(name), columns }];
}

/** @type {(name: string, rows: Row[]) => Column | null} */
function columnOf(name, rows) {
  const filled = rows.map((row) => row[name]).filter((cell) => cell !== "");
  if (filled.length === 0 && !rows.some((row) => isUnbounded(name, row))) return null;

  // A comparison's x and y are groups, but a shift function's are quantiles.
  const isLabel =
    labels.includes(name) ||
    /^comparison[XY]$/.test(name) ||
    (["x", "y"].includes(name) &&
      (rows[0].result === "comparisons" || filled.some((cell) => Number.isNaN(Number(cell)))));
  const isNumeric = !isLabel && filled.every((cell) => Number.isFinite(Number(cell)));
  const isFlag = !isLabel && filled.every((cell) => Object.hasOwn(flags, cell));
  const asWords = named.includes(name) ? inWords : String;
  const asText = isFlag ? (/** @type {string} */ cell) => flags[cell] : asWords;
  const format = isNumeric ? formatOf(name, filled.map(Number), Number(rows[0].resamples)) : asText;
  const cells = rows.map((row) => {
    if (row[name] !== "") return format(row[name]);
    return isUnbounded(name, row) ? "unbounded" : "–";
  });
  const isQuantile = !isLabel && ["x", "y"].includes(name) && "probability" in rows[0];
  const title = isQuantile ? `Quantile of ${name}` : (isLabel && sides[name]) || inWords(name);
  return { title, isNumeric, cells };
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

/** @type {(table: Table, names: Record<string, string>) => View} */
function viewOf({ title, columns }, names) {
  const classOf = (/** @type {Column} */ column) => (column.isNumeric ? "number" : "");
  const count = columns[0].cells.length;
  const hasSides = columns.some((column) => column.title === sides.y);
  const head = columns.map((column) =>
    make(
      "th",
      { scope: "col", className: classOf(column) },
      withNames(column.title, { ...(hasSides && sideNames), ...names }),
    ),
  );
  const body = Array.from({ length: Math.min(count, mostRows) }, (_, row) =>
    make(
      "tr",
      {},
      ...columns.map((column) =>
        make(
          "td",
          { className: classOf(column) },
          column.isNumeric ? column.cells[row] : make("span", {}, column.cells[row]),
        ),
      ),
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
  return make(
    "div",
    { className: "numbers", tabIndex: 0, role: "group", "aria-label": title },
    table,
  );
}
