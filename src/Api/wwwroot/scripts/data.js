import { byId, typed } from "./dom.js";

const cells = typed("cells", HTMLTextAreaElement);
const picker = typed("file", HTMLInputElement);

/** @type {File | null} */
let file = null;

/** A file goes to the service byte for byte, so that its encoding is read there. */
export const currentData = () => file ?? cells.value;

/** @param {File | string} data */
export function setData(data) {
  file = data instanceof File ? data : null;
  if (typeof data === "string") cells.value = data;
  cells.hidden = byId("cells-label").hidden = file !== null;
  byId("chosen").hidden = file === null;
  byId("chosen-name").textContent = file?.name ?? "";
  cells.dispatchEvent(new Event("input", { bubbles: true }));
}

/**
 * Selects a row of the pasted cells.
 * @param {number} row From 1.
 */
export function showRow(row) {
  const lines = cells.value.split("\n");
  const start = lines.slice(0, row - 1).reduce((length, line) => length + line.length + 1, 0);
  cells.focus();
  cells.setSelectionRange(start, start + (lines[row - 1]?.length ?? 0));
  cells.scrollTop = (cells.scrollHeight * (row - 3)) / lines.length;
}

/** @param {(message: string) => void} onFault */
export function listenForFiles(onFault) {
  /** @param {File | undefined} chosen */
  async function take(chosen) {
    if (!chosen) return;
    try {
      // A copy, because a browser refuses to send a file that has since been saved again.
      setData(new File([await chosen.arrayBuffer()], chosen.name));
    } catch {
      onFault(`${chosen.name} could not be read. Choose a CSV or xlsx file.`);
    }
    picker.value = "";
  }

  byId("choose-file").addEventListener("click", () => picker.click());
  picker.addEventListener("change", () => take(picker.files?.[0]));
  byId("remove-file").addEventListener("click", () => {
    setData(cells.value);
    cells.focus();
  });
  for (const type of /** @type {const} */ (["dragover", "dragleave", "drop"])) {
    document.addEventListener(type, (event) => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      document.body.classList.toggle("dropping", type === "dragover");
      if (type === "drop") take(event.dataTransfer.files[0]);
    });
  }
}
