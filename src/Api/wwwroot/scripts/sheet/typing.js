// A small table of summaries, typed cell by cell. It goes to the service as any pasted table does.

import { choices } from "../choices.js";
import { layoutsOf } from "../designs.js";
import { button, byId, make, show } from "../dom.js";
import { textBox } from "../form/controls.js";
import { currentLayout } from "../layouts.js";
import { forgetRoles } from "../samples.js";
import { alter, announce, chosen, forgetTable, work } from "../state.js";
import { headingOf } from "../words.js";
import { closeTyped } from "./source.js";

/** @import { View } from "../dom.js" */
/** @import { Layout } from "../catalogue.js" */

const leastRows = 3;

// The service counts rows as a spreadsheet does, with the headings in the first.
const firstRow = 2;

const rows = () => work.typed[work.route]?.rows ?? [];

const roles = () => currentLayout().roles;

export function showTyping() {
  const layouts = layoutsOf().filter(({ typed }) => typed);
  const offers = layouts.map((layout) =>
    button(layout.typed ?? "", () => open(layout), {
      "aria-pressed": String(chosen.isTyped && layout === currentLayout()),
    }),
  );
  const hasSource = chosen.isTyped && work.source.data !== "";
  byId("typing").hidden = layouts.length === 0;
  show(
    "typing-forms",
    ...offers,
    hasSource && button("Back to the table", close, { className: "link" }),
  );
  byId("typed-cells").hidden = !chosen.isTyped;
  show("typed-cells", chosen.isTyped && tableOf());
}

/** The table that was pasted or dropped stays as it is, behind the typed one. @param {Layout} layout */
function open(layout) {
  if (!chosen.isTyped || layout !== currentLayout()) {
    alter({ typed: { ...work.typed, [work.route]: { isOpen: true, rows: rows(), text: "" } } });
    forgetTable();
    forgetRoles();
    choices.set("#layout", layout.text);
    if (layout.roles.includes("xN")) nameArms();
    publish(rows());
  }
  byId("typed-0-0").focus();
}

function close() {
  closeTyped();
  announce("change");
}

/** As the headings do. */
function nameArms() {
  choices.set("xName", "treated");
  choices.set("yName", "control");
}

function tableOf() {
  const headings = roles().map((role) => make("th", { scope: "col" }, headingOf(role)));
  const count = Math.max(rows().length + 1, leastRows);
  const body = Array.from({ length: count }, (_, row) =>
    make(
      "tr",
      {},
      make("th", { scope: "row" }, String(row + firstRow)),
      ...roles().map((_, column) => make("td", {}, boxAt(row, column))),
    ),
  );
  const head = make("tr", {}, make("th", { "aria-label": "Row" }), ...headings);
  return make("table", {}, make("thead", {}, head), make("tbody", {}, ...body));
}

/** @type {(row: number, column: number) => View} */
function boxAt(row, column) {
  const role = roles()[column];
  const placeholder = column === 0 ? defaultName(row) : "";
  return textBox(rows()[row]?.[role] ?? "", (text) => fill(row, column, [[text]]), {
    id: `typed-${row}-${column}`,
    "aria-label": `${headingOf(role)}, row ${row + firstRow}`,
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
  const length = Math.max(rows().length, top + block.length);
  const filled = Array.from({ length }, (_, row) => {
    const cells = (block[row - top] ?? []).slice(0, roles().length - left);
    const entries = cells.map((cell, index) => [roles()[left + index], cell]);
    return { ...rows()[row], ...Object.fromEntries(entries) };
  });
  publish(filled);
}

/** @param {Record<string, string>[]} typedRows */
function publish(typedRows) {
  const isFilled = (/** @type {string} */ role) => typedRows.some((row) => row[role]?.trim());
  const sent = roles().filter((role) => role !== "subgroup" || isFilled(role));
  for (const role of roles()) choices.set(role, sent.includes(role) ? role : "");
  const lines = typedRows.map((row, index) => {
    const cells = sent.map((role) => row[role] ?? "");
    const lacksName = cells[0].trim() === "" && cells.some((cell) => cell.trim());
    return lacksName ? cells.with(0, defaultName(index)) : cells;
  });
  const table = [sent, ...lines].map((cells) => `${cells.map(quoted).join("\t")}\n`).join("");
  const text = sent.some(isFilled) ? table : "";
  alter({ typed: { ...work.typed, [work.route]: { isOpen: true, rows: typedRows, text } } });
  announce("change");
}

/** @param {string} cell */
const quoted = (cell) => (/["\t]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell);
