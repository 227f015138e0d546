/**
 * The rows of a CSV answer, each with its cells by their column's name.
 * @param {string} csv As the service writes it: every row ends with CRLF.
 * @returns {Record<string, string>[]}
 */
export function parseCsv(csv) {
  /** @type {string[][]} */
  const lines = [[]];
  for (const [, quoted, plain, end] of csv.matchAll(/(?:"((?:[^"]|"")*)"|([^,\r\n]*))(,|\r\n)/g)) {
    lines[lines.length - 1].push(withoutGuard(quoted?.replaceAll('""', '"') ?? plain));
    if (end !== ",") lines.push([]);
  }
  const [header, ...rows] = lines.slice(0, -1);
  return rows.map((row) => Object.fromEntries(header.map((name, index) => [name, row[index]])));
}

/** @param {string} cell Text that the CSV keeps a spreadsheet from running. */
const withoutGuard = (cell) => cell.replace(/(^|;)'(?=[=+@-])/g, "$1");
