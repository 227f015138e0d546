import { credentials } from "./api.js";
import { currentData, showRow } from "./data.js";
import { byId, make } from "./dom.js";

export function clearErrors() {
  for (const box of document.querySelectorAll("div.error")) box.replaceChildren();
  for (const control of document.querySelectorAll("[aria-invalid]")) control.removeAttribute("aria-invalid");
}

/**
 * Puts each message beside the control that can mend it, and moves to the first.
 * @param {import("./api.js").Problem} problem
 */
export function showProblem({ status, detail, errors }) {
  if (status === 401) {
    byId("key-field").hidden = false;
    flag("key", credentials.key ? "That key was not accepted." : "This service needs a key. Ask whoever runs it for one.");
  } else if (!errors) {
    flag(status === 413 ? "cells" : "run", detail);
  }
  for (const [place, messages] of Object.entries(errors ?? {})) showError(place, messages.join(" "));

  const first = document.querySelector("[aria-invalid]");
  if (first instanceof HTMLElement) (first.hidden ? byId("remove-file") : first).focus();
}

/** @type {(place: string, message: string) => void} */
function showError(place, message) {
  const option = `option-${place.replace(/\[\d+\]$/, "")}`;
  const row = /^row (\d+)/.exec(place);
  if (document.getElementById(option)) return flag(option, message);
  if (place === "body") return flag("cells", message);

  const canShowRow = row && typeof currentData() === "string";
  flag("cells", canShowRow ? make("button", { type: "button", onclick: () => showRow(Number(row[1])) }, place) : place, `: ${message}`);

  // Such as "Give decimal=comma": the control that settles it should be in view.
  for (const [, name] of message.matchAll(/(\w+)=/g)) reveal(document.getElementById(`option-${name}`));
}

/** @type {(id: string, ...message: (Node | string)[]) => void} */
function flag(id, ...message) {
  byId(`${id}-error`).append(make("p", {}, ...message));
  if (id !== "run") byId(id).setAttribute("aria-invalid", "true");
  reveal(byId(id));
}

/** @param {HTMLElement | null} control */
function reveal(control) {
  control?.closest("details")?.setAttribute("open", "");
}
