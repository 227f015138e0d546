// Where the data come from: pasted or typed text, or a chosen or dropped file.

import { forgetAllButUsers, forgetFile } from "../choices.js";
import { byId, typed } from "../dom.js";
import { holdsRequest, startsRequest } from "../service/calls.js";
import { alter, announce, chosen, forgetTable, hasData, known, noSource, work } from "../state.js";
import { isTooLargeToKeep, keptFile, removeKept } from "../storage.js";

const text = typed("cells", HTMLTextAreaElement);
const picker = typed("file", HTMLInputElement);

/** Whether the text box stays open beside the grid. */
let isEditing = false;

/**
 * Takes other data, and forgets all that was said of the last. Choices made before there were any data
 * were meant for these.
 * @param {import("../state.js").Source} source
 */
export function setSource(source) {
  closeTyped();
  if (hasData() || source.example) forgetFile();
  alter({ source });
  forgetTable();
  isEditing = false;
}

/** A typed table is put aside, and is there again when its form is pressed. */
export function closeTyped() {
  if (!chosen.isTyped) return;
  alter({ typed: { ...work.typed, [work.route]: { ...work.typed[work.route], isOpen: false } } });
  forgetTable();
}

export function showSource() {
  const { data, isTyped, isRequest } = chosen;
  const isFile = data instanceof File;
  const showsText = !isFile && !isTyped && (isEditing || known.sheet === null);
  const hadFocus = document.activeElement === text;
  const content = isFile ? "" : data;
  if (showsText && text.value !== content) text.value = content;
  byId("data").hidden = !chosen.analysis.takesTable;
  byId("text").hidden = !showsText;
  byId("file-name").textContent = isFile ? data.name : "";
  byId("edit-text").hidden = isFile || isTyped || known.sheet === null;
  byId("edit-text").ariaExpanded = String(showsText);
  byId("clear").hidden = !hasData() && !isTyped;
  byId("welcome").hidden = hasData() || isTyped;
  byId("request-note").hidden = !isRequest;
  byId("size-note").hidden = !isTooLargeToKeep();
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
  byId("clear").addEventListener("click", clear);
  for (const type of /** @type {const} */ (["dragover", "dragleave", "drop"])) {
    document.addEventListener(type, takeDrag);
  }
}

function clear() {
  setSource(noSource);
  alter({ typed: {} });
  forgetAllButUsers();
  removeKept();
  announce("change");
  text.focus();
}

/** @param {string} data */
const sourceOf = (data) => ({ data, isRequest: startsRequest(data), example: "" });

/** An edit keeps how the table is read, unless it replaces the whole text. @param {Event} event */
function takeEdit(event) {
  const inserted = event instanceof InputEvent ? event.data : null;
  const isNew = text.value.trim() === "" || text.value === inserted;
  if (isNew) setSource(sourceOf(text.value));
  else alter({ source: sourceOf(text.value) });
  isEditing = true;
  announce("change");
}

/** A paste is new data, unless it goes into a field or amends the text. @param {ClipboardEvent} event */
function takePaste(event) {
  const pasted = event.clipboardData?.getData("text/plain").replace(/\r\n?/g, "\n") ?? "";
  const replacesText = text.selectionEnd - text.selectionStart >= text.value.trim().length;
  const isInField =
    event.target instanceof HTMLInputElement || (event.target === text && !replacesText);
  if (isInField || !chosen.analysis.takesTable) return;

  // A word or a line that was left on the clipboard is no table.
  if (!pasted.trim().includes("\n") && !startsRequest(pasted)) return;
  event.preventDefault();
  setSource(sourceOf(pasted));
  announce("change");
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
    const data = keptFile(new Uint8Array(await file.arrayBuffer()), file.name);
    setSource({ data, isRequest: await holdsRequest(data), example: "" });
    announce("change");
  } catch {
    known.problem = {
      status: 400,
      detail: `${file.name} could not be read. Choose a CSV file or a workbook.`,
    };
    announce("news");
  }
  picker.value = "";
}
