import { make } from "./dom.js";
import { inWords } from "./words.js";

const mostRows = 500;

// The sentence and the warnings already say these.
const unshown = ["warnings", "confidenceLevel", "resamples", "seed"];

// These hold the API's names. Any other text is the user's, and is shown as it is.
const named = ["result", "effect", "test", "interval", "measure", "method"];

// These hold the user's labels, even where they look like numbers.
const labels = ["name", "group", "condition"];

/**
 * The answer's CSV as a table for each kind of result.
 * @param {string} csv
 */
export function tablesOf(csv) {
  const [header, ...rows] = parse(csv);
  /** @type {(row: string[], name: string) => string} */
  const cell = (row, name) => row[header.indexOf(name)] ?? "";

  // A list has a plural name and its own table. Single results, such as riskRatio or fisher, share one.
  const tables = Map.groupBy(rows, (row) => {
    const isSingle = !/s$|^asymmetry$|^interaction$/.test(cell(row, "result"));
    return !isSingle ? cell(row, "result") : cell(row, "interval") ? "estimates" : "tests";
  });
  return [...tables].map(([title, own]) => {
    const hidden = cell(own[0], "result") === title ? [...unshown, "result"] : unshown;
    return tableOf(inWords(title), header, own, hidden, Number(cell(own[0], "resamples")));
  });
}

/** @type {(title: string, header: string[], rows: string[][], hidden: string[], resamples: number) => HTMLElement} */
function tableOf(title, header, rows, hidden, resamples) {
  const columns = header
    .map((name, index) => ({ name, index, cells: rows.map((row) => row[index]).filter((cell) => cell !== "") }))
    .filter(({ name, cells }) => !hidden.includes(name) && cells.length > 0)
    .map(({ name, index, cells }) => {
      const isNumeric = !labels.includes(name) && cells.every((cell) => Number.isFinite(Number(cell)));
      const show = isNumeric ? formatterOf(name, cells.map(Number), resamples) : named.includes(name) ? inWords : withoutGuard;
      return { name, index, show, className: isNumeric ? "number" : "" };
    });

  const head = make("tr", {}, ...columns.map(({ name, className }) => make("th", { scope: "col", className }, inWords(name))));
  const body = rows.slice(0, mostRows).map((row) =>
    make("tr", {}, ...columns.map(({ index, show, className }) => make("td", { className }, row[index] === "" ? "–" : show(row[index])))));
  const caption = rows.length > mostRows ? `${title}: the first ${mostRows} rows of ${rows.length}; the CSV has all` : title;
  const table = make("table", {}, make("caption", {}, caption), make("thead", {}, head), make("tbody", {}, ...body));
  return make("div", { className: "scroller", tabIndex: 0, role: "group", ariaLabel: title }, table);
}

/**
 * Four significant digits, but never fewer than the whole number has.
 * @type {(name: string, numbers: number[], resamples: number) => (cell: string) => string}
 */
function formatterOf(name, numbers, resamples) {
  // A bootstrap's p of 0 says only that no resample went that far.
  const leastP = Math.max(0.001, resamples ? Math.ceil(2000 / resamples) / 1000 : 0);
  const isExact = numbers.every((number) => String(Math.abs(number)).length <= 5);
  return (cell) => {
    const number = Number(cell);
    if (/pValue$/i.test(name)) return number < 0.001 ? `< ${leastP}` : number.toFixed(3);
    const size = Math.abs(number);
    return (isExact ? String(number) : size >= 1000 && size < 1e15 ? number.toFixed(1) : number.toPrecision(4)).replace(/^-/, "−");
  };
}

/** @param {string} cell Text that the CSV keeps a spreadsheet from running. */
const withoutGuard = (cell) => cell.replace(/^'(?=[=+@-])/, "");

/** @param {string} csv As the service writes it: every row ends with CRLF. */
function parse(csv) {
  /** @type {string[][]} */
  const rows = [[]];
  for (const [, quoted, plain, end] of csv.matchAll(/(?:"((?:[^"]|"")*)"|([^,\r\n]*))(,|\r\n)/g)) {
    rows[rows.length - 1].push(quoted?.replaceAll('""', '"') ?? plain);
    if (end !== ",") rows.push([]);
  }
  return rows.slice(0, -1);
}
