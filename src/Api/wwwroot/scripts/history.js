// Undo and redo, over snapshots of the work.

import { restore } from "./choices.js";
import { byId, typed } from "./dom.js";
import { announce, work } from "./state.js";

/** @import { Work } from "./state.js" */

const mostSteps = 100;
const textBoxes = 'textarea, input:not([type="checkbox"])';

/** @type {Work[]} */
let steps = [];
let position = -1;

/** @type {Element | null} The box that the last step was typed into. Further keys join that step. */
let typedInto = null;

/** Whether an input event is under way. */
let isTyping = false;

export const focusedBox = () => document.activeElement?.closest(textBoxes) ?? null;

/** Notes the work as a step, if it has changed. */
export function record() {
  const last = steps[position];
  const parts = /** @type {(keyof Work)[]} */ (Object.keys(work));
  if (last && parts.every((part) => last[part] === work[part])) return;

  const box = isTyping ? focusedBox() : null;
  const kept = box && box === typedInto ? position : position + 1;
  steps = [...steps.slice(0, kept), { ...work }].slice(-mostSteps);
  position = steps.length - 1;
  typedInto = box;
}

/** @param {-1 | 1} direction */
function travel(direction) {
  if (!steps[position + direction]) return;
  position += direction;
  typedInto = null;
  restore(steps[position]);
  announce("change");
}

export function showHistory() {
  typed("undo", HTMLButtonElement).disabled = position < 1;
  typed("redo", HTMLButtonElement).disabled = position === steps.length - 1;
}

export function listenForHistory() {
  byId("undo").addEventListener("click", () => travel(-1));
  byId("redo").addEventListener("click", () => travel(1));
  document.addEventListener("input", () => (isTyping = true), { capture: true });
  document.addEventListener("input", () => (isTyping = false));
  document.addEventListener("focusout", () => (typedInto = null));
  document.addEventListener("keydown", (event) => {
    const key = event.ctrlKey || event.metaKey ? event.key.toLowerCase() : "";

    // In a text box, the keys undo what was typed there.
    if (!["z", "y"].includes(key) || focusedBox()) return;
    event.preventDefault();
    travel(key === "y" || event.shiftKey ? 1 : -1);
  });
}
