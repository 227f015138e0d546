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

/** @type {(one: Range, other: Range) => boolean} */
export const overlap = (one, other) =>
  one.top <= other.bottom &&
  other.top <= one.bottom &&
  one.left <= other.right &&
  other.left <= one.right;
