// Ranges of cells in A1 notation.

/**
 * @typedef {{ row: number, column: number }} Cell Counted from 0.
 * @typedef {{ top: number, left: number, bottom: number, right: number }} Range Bounds included.
 */

const alphabet = "ABCDEFGHIJKLMNOPQRSTUVWXYZ";

/** @type {(column: number) => string} */
export function lettersOf(column) {
  const before =
    column < alphabet.length ? "" : lettersOf(Math.floor(column / alphabet.length) - 1);
  return before + alphabet[column % alphabet.length];
}

/** @param {string} letters */
function columnOf(letters) {
  const places = [...letters].map((letter) => alphabet.indexOf(letter) + 1);
  return places.reduce((number, place) => number * alphabet.length + place) - 1;
}

/**
 * B2, B2:D9, or B2:D and B:D, which run to the end.
 * @type {(text: string) => Range | null}
 */
export function parseRange(text) {
  const parts = /^([A-Z]{1,3})([1-9]\d*)?(?::([A-Z]{1,3})([1-9]\d*)?)?$/.exec(
    text.trim().toUpperCase(),
  );
  if (!parts) return null;
  const [, firstLetters, firstRow, lastLetters, lastRow] = parts;
  const first = { row: Number(firstRow ?? 1) - 1, column: columnOf(firstLetters) };
  if (!lastLetters) return firstRow ? between(first, first) : null;
  return between(first, { row: Number(lastRow ?? Infinity) - 1, column: columnOf(lastLetters) });
}

/** @param {Range} range */
export function rangeText({ top, left, bottom, right }) {
  const lastRow = Number.isFinite(bottom) ? bottom + 1 : "";
  return `${lettersOf(left)}${top + 1}:${lettersOf(right)}${lastRow}`;
}

/** @type {(one: Cell, other: Cell) => Range} */
export const between = (one, other) => ({
  top: Math.min(one.row, other.row),
  left: Math.min(one.column, other.column),
  bottom: Math.max(one.row, other.row),
  right: Math.max(one.column, other.column),
});

/**
 * The items of a grid that lie in a range, row by row.
 * @template Item
 * @param {Item[][]} grid
 * @param {Range} range
 */
export function within(grid, { top, left, bottom, right }) {
  return grid.slice(top, bottom + 1).map((row) => row.slice(left, right + 1));
}

/** @param {string} text */
export const isNumeral = (text) => /^[-+−]?[\d.,' ]*\d(e[-+]?\d+)?[*%]?$/i.test(text.trim());

/** @param {string} text */
const isHeading = (text) =>
  /\p{L}/u.test(text) &&
  !isNumeral(text) &&
  !/^(#?n\/?a|nan|null|none|missing)$/i.test(text.trim());

/**
 * People drag over a group's heading with its numbers. Blanks stay, since they keep pairs in line.
 * @type {(range: Range, cells: string[][]) => Range}
 */
export function withoutHeadings(range, cells) {
  const rows = within(cells, range);
  const columns = (rows[0] ?? []).map((_, column) => rows.map((row) => row[column]));
  const top = headingsBefore(rows);
  const left = headingsBefore(columns.map((column) => column.slice(top)));
  return { ...range, top: range.top + top, left: range.left + left };
}

/** How many lines there are up to the last heading before the first number. @param {string[][]} lines */
function headingsBefore(lines) {
  const firstNumbers = lines.findIndex((line) => line.some(isNumeral));
  return (
    lines.slice(0, Math.max(firstNumbers, 0)).findLastIndex((line) => line.some(isHeading)) + 1
  );
}

/**
 * The text that was selected along with some values, if there is only one.
 * @type {(selected: Range, values: Range, cells: string[][]) => string}
 */
export function headingOf(selected, values, cells) {
  const above = within(cells, { ...selected, bottom: values.top - 1 });
  const beside = within(cells, { ...selected, top: values.top, right: values.left - 1 });
  const headings = new Set([...above, ...beside].flat().filter(isHeading));
  return headings.size === 1 ? [...headings][0].trim() : "";
}
