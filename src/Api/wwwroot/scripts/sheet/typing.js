// A small table of summaries, typed cell by cell. It goes to the service as any pasted table does.

import { button, byId, make, show } from "../dom.js";
import { textBox } from "../form/controls.js";
import { layoutsOf } from "../layouts.js";
import { chosen, setAll } from "../state.js";
import { headingOf } from "../words.js";
import { amendData, setData } from "./source.js";

/** @import { Layout } from "../catalogue.js" */

const leastRows = 3;

// The service counts rows as a spreadsheet does, with the headings in the first.
const firstRow = 2;

/** @type {string[][]} */
let rows = [];

const roles = () => chosen.layout?.roles ?? [];

export function showTyping() {
  const layouts = layoutsOf().filter(({ typed }) => typed);
  const offers = layouts.map((layout) =>
    button(layout.typed ?? "", () => start(layout), {
      ariaPressed: String(chosen.isTyped && layout === chosen.layout),
    }),
  );
  byId("typing").hidden = layouts.length === 0;
  show(byId("typing-forms"), ...offers);
  byId("typed-cells").hidden = !chosen.isTyped;
  show(byId("typed-cells"), chosen.isTyped && tableOf());
}

/** @param {Layout} layout */
async function start(layout) {
  if (!chosen.isTyped || layout !== chosen.layout) {
    await setData("");
    chosen.layout = layout;
    chosen.isTyped = true;
    rows = [];
    if (layout.roles.includes("xN")) nameArms();
    publish();
  }
  byId("typed-0-0").focus();
}

/** As the headings do. */
function nameArms() {
  chosen.options.set("xName", "treated");
  chosen.options.set("yName", "control");
}

function tableOf() {
  const headings = roles().map((role) => make("th", { scope: "col" }, headingOf(role)));
  const count = Math.max(rows.length + 1, leastRows);
  const body = Array.from({ length: count }, (_, row) =>
    make(
      "tr",
      {},
      make("th", { scope: "row" }, String(row + firstRow)),
      ...roles().map((_, column) => make("td", {}, boxAt(row, column))),
    ),
  );
  const head = make("tr", {}, make("th", { ariaLabel: "Row" }), ...headings);
  return make("table", {}, make("thead", {}, head), make("tbody", {}, ...body));
}

/** @type {(row: number, column: number) => HTMLElement} */
function boxAt(row, column) {
  const role = roles()[column];
  const placeholder = column === 0 ? defaultName(row) : "";
  return textBox(rows[row]?.[column] ?? "", (text) => fill(row, column, [[text]]), {
    id: `typed-${row}-${column}`,
    ariaLabel: `${headingOf(role)}, row ${row + firstRow}`,
    placeholder: role === "subgroup" ? "optional" : placeholder,
    onpaste(event) {
      const pasted = event.clipboardData?.getData("text/plain").trimEnd() ?? "";
      if (!/[\t\n]/.test(pasted)) return;
      event.preventDefault();
      fill(
        row,
        column,
        pasted.split(/\r?\n/).map((line) => line.split("\t")),
      );
    },
  });
}

/** @param {number} row */
const defaultName = (row) => `${headingOf(roles()[0]).toLowerCase()} ${row + 1}`;

/** @type {(top: number, left: number, block: string[][]) => void} */
function fill(top, left, block) {
  while (rows.length < top + block.length) rows.push(roles().map(() => ""));
  for (const [index, cells] of block.entries()) {
    const fitting = cells.slice(0, roles().length - left);
    rows[top + index].splice(left, fitting.length, ...fitting);
  }
  publish();
}

function publish() {
  const named = rows.map((cells, row) => {
    const lacksName = cells[0].trim() === "" && cells.some((cell) => cell.trim());
    return lacksName ? cells.with(0, defaultName(row)) : cells;
  });
  const isSent = (/** @type {number} */ column) =>
    roles()[column] !== "subgroup" || named.some((cells) => cells[column].trim());
  for (const [column, role] of roles().entries()) {
    setAll(chosen.table, role, isSent(column) ? [role] : []);
  }
  const lines = [roles(), ...named].map((cells) => cells.filter((_, column) => isSent(column)));
  const text = lines.map((cells) => `${cells.map(quoted).join("\t")}\n`).join("");
  amendData(named.flat().some((cell) => cell.trim()) ? text : "");
}

/** @param {string} cell */
const quoted = (cell) => (/["\t]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell);
