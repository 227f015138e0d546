// Where the data come from: pasted or typed text, or a chosen or dropped file.

import { byId, typed } from "../dom.js";
import { forgetRoles } from "../samples.js";
import { announce, chosen, hasData, known } from "../state.js";

const sniffedBytes = 1 << 16;

const text = typed("cells", HTMLTextAreaElement);
const picker = typed("file", HTMLInputElement);

/** Whether the text box stays open beside the grid. */
let isEditing = true;

/**
 * Starts afresh with other data.
 * @param {File | string} data
 */
export async function setData(data, credit = "") {
  const start = typeof data === "string" ? data : await data.slice(0, sniffedBytes).text();
  chosen.data = data;
  chosen.isRequest = isRequest(start);
  chosen.table = new URLSearchParams();
  forgetRoles();
  known.sheet = null;
  known.reading = null;
  chosen.isTyped = false;
  text.value = typeof data === "string" ? data : "";
  isEditing = !hasData() || chosen.isRequest;
  byId("credit").textContent = credit;
  announce("change");
}

/** Takes the table as it now stands, and keeps how it is read. @param {string} data */
export function amendData(data) {
  chosen.data = data;
  if (text.value !== data) text.value = data;
  byId("credit").textContent = "";
  announce("change");
}

export function showSource() {
  const { data } = chosen;
  const isFile = data instanceof File;
  const showsText = !isFile && !chosen.isTyped && (isEditing || known.sheet === null);
  const hadFocus = document.activeElement === text;
  byId("data").hidden = !chosen.analysis.takesTable;
  byId("text").hidden = !showsText;
  byId("file-name").textContent = isFile ? data.name : "";
  byId("edit-text").hidden = isFile || chosen.isTyped || known.sheet === null;
  byId("edit-text").ariaExpanded = String(showsText);
  byId("clear").hidden = !hasData() && !chosen.isTyped;
  byId("welcome").hidden = hasData() || chosen.isTyped;
  byId("request-note").hidden = !chosen.isRequest;
  if (hadFocus && !showsText) queueMicrotask(() => byId("grid").focus());
}

export function listenForData() {
  text.addEventListener("input", takeEdit);
  document.addEventListener("paste", takePaste);
  picker.addEventListener("change", () => takeFile(picker.files?.[0]));
  byId("choose-file").addEventListener("click", () => picker.click());
  byId("edit-text").addEventListener("click", () => {
    isEditing = !isEditing;
    announce("news");
  });
  byId("clear").addEventListener("click", async () => {
    await setData("");
    text.focus();
  });
  for (const type of /** @type {const} */ (["dragover", "dragleave", "drop"])) {
    document.addEventListener(type, takeDrag);
  }
}

/** One JSON object is a request. Several, a line each, are a table. @param {string} start */
const isRequest = (start) => /^\s*\{/.test(start) && !/^\s*\{.*\}\s*\n\s*\{/.test(start);

function takeEdit() {
  if (text.value.trim() === "") return void setData(text.value);
  chosen.isRequest = isRequest(text.value);
  isEditing = true;
  amendData(text.value);
}

/** A paste is new data, unless it goes into a field or amends the text. @param {ClipboardEvent} event */
function takePaste(event) {
  const pasted = event.clipboardData?.getData("text/plain");
  const replacesText = text.selectionEnd - text.selectionStart >= text.value.trim().length;
  const isInField =
    event.target instanceof HTMLInputElement || (event.target === text && !replacesText);
  if (!pasted?.trim() || isInField || !chosen.analysis.takesTable) return;
  event.preventDefault();
  setData(pasted.replace(/\r\n?/g, "\n"));
}

/** @param {DragEvent} event */
function takeDrag(event) {
  if (!event.dataTransfer?.types.includes("Files")) return;
  event.preventDefault();
  document.body.classList.toggle("dropping", event.type === "dragover");
  if (event.type === "drop") takeFile(event.dataTransfer.files[0]);
}

/** @param {File | undefined} file */
async function takeFile(file) {
  if (!file) return;
  try {
    // A copy, because a browser refuses to send a file that has since been saved again.
    await setData(new File([await file.arrayBuffer()], file.name));
  } catch {
    known.problem = {
      status: 400,
      detail: `${file.name} could not be read. Choose a CSV file or a workbook.`,
    };
    announce("news");
  }
  picker.value = "";
}
