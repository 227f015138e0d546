// People drag over a group's heading with its numbers. This tells the two apart.

import { isNumeral, within } from "./ranges.js";

/** @import { Sheet } from "../service/types.js" */
/** @import { Range } from "./ranges.js" */

// Such as NA, n.d., n/a, <0.1 and LOD. ND is also a diet, so only its dotted form counts.
const lostValue =
  /^(#?n\/?a|nan|null|none|missing|lost|excluded|n[./] ?[a-z]\.?|[<>≤≥].*|b?l?lo[dq]|bdl|#.*[!?])$/i;

/**
 * The values in a selection, and the heading that was selected with them, if there is just one.
 * Blanks and marks of missing values stay among the values, since they keep pairs in line.
 * @type {(selected: Range, sheet: Sheet, marks: string[]) => { values: Range, heading: string }}
 */
export function splitHeading(selected, sheet, marks) {
  const isMark = (/** @type {string} */ text) =>
    lostValue.test(text.trim()) || marks.some((mark) => mark.trim() === text.trim());
  const isWords = (/** @type {string} */ text) =>
    /\p{L}/u.test(text) && !isNumeral(text) && !isMark(text);

  /** How many lines there are up to the last heading before the first number. @param {string[][]} lines */
  const headingsBefore = (lines) => {
    const firstNumbers = lines.findIndex((line) => line.some(isNumeral));
    return (
      lines.slice(0, Math.max(firstNumbers, 0)).findLastIndex((line) => line.some(isWords)) + 1
    );
  };

  const rows = within(sheet.cells, selected);
  const columns = (rows[0] ?? []).map((_, column) => rows.map((row) => row[column]));
  const hasNumericHeading = startsWithHeader(selected, sheet, isWords);
  const top = hasNumericHeading ? 1 : headingsBefore(rows);
  const left = headingsBefore(columns.map((column) => column.slice(top)));
  const above = rows.slice(0, top).flat();
  const beside = columns.slice(0, left).flatMap((column) => column.slice(top));
  const headings = new Set(
    hasNumericHeading ? above.filter(Boolean) : [...above, ...beside].filter(isWords),
  );
  return {
    values: { ...selected, top: selected.top + top, left: selected.left + left },
    heading: headings.size === 1 ? [...headings][0].trim() : "",
  };
}

/**
 * Whether a selection starts with numbers that head their columns, as doses and years do: the service
 * took their row for the header, or it has words over other columns of numbers, or its numbers rise
 * and are all whole where those below are not.
 * @type {(selected: Range, sheet: Sheet, isWords: (text: string) => boolean) => boolean}
 */
function startsWithHeader({ top, bottom, left }, { cells, headerRow }, isWords) {
  const [first = [], next = []] = cells.slice(top, top + 2);
  if (top === bottom || !isNumeral(first[left] ?? "")) return false;
  if (top === headerRow - 1) return true;
  if (isNumeral(cells[top - 1]?.[left] ?? "") || isWords(cells[top - 1]?.[left] ?? ""))
    return false;
  if (first.some((text, column) => isWords(text) && isNumeral(next[column] ?? ""))) return true;

  const isWhole = (/** @type {string} */ text) => /^\d+$/.test(text.trim());
  const numbers = first.filter(isNumeral);
  const rise = numbers.every((text, at) => at === 0 || Number(text) > Number(numbers[at - 1]));
  const below = cells.slice(top + 1, bottom + 1).flatMap((row) => row.filter(isNumeral));
  return numbers.length > 1 && rise && numbers.every(isWhole) && !below.some(isWhole);
}
