// The plain controls that every panel is made of.

import { button, make } from "../dom.js";

/** @typedef {{ value: string, text: string }} Choice */

/** @type {(value: string) => Choice} */
export const asItIs = (value) => ({ value, text: value });

/**
 * @param {Choice[]} choices
 * @param {string} value Added to the choices if it is not among them, so that the list never lies.
 * @param {(value: string) => void} onChange
 * @param {Partial<HTMLSelectElement>} [properties]
 */
export function dropdown(choices, value, onChange, properties = {}) {
  const isOffered = choices.some((choice) => choice.value === value);
  const all = isOffered ? choices : [{ value, text: value || "Choose…" }, ...choices];
  const options = all.map((choice) => new Option(choice.text, choice.value));
  const onchange = (/** @type {Event} */ event) => onChange(controlOf(event).value);
  return make("select", { ...properties, value, onchange }, ...options);
}

/**
 * @param {string} value
 * @param {(value: string) => void} onInput
 * @param {Partial<HTMLInputElement>} [properties]
 */
export function textBox(value, onInput, properties = {}) {
  const oninput = (/** @type {Event} */ event) => onInput(controlOf(event).value);
  return make("input", {
    autocomplete: "off",
    autocapitalize: "off",
    ...properties,
    value,
    oninput,
  });
}

/**
 * @param {string} label
 * @param {boolean} checked
 * @param {(checked: boolean) => void} onChange
 * @param {Partial<HTMLInputElement>} [properties]
 */
export function tickBox(label, checked, onChange, properties = {}) {
  const onchange = (/** @type {Event} */ event) => onChange(controlOf(event).checked);
  const box = make("input", { ...properties, type: "checkbox", checked, onchange });
  return make("label", { className: "tick" }, box, label);
}

/** @type {(label: string, control: HTMLElement) => HTMLElement} */
export function labelled(label, control) {
  return make(
    "div",
    { className: "field" },
    make("label", { htmlFor: control.id }, label),
    control,
  );
}

/** @type {(label: string, onclick: () => void) => HTMLElement} */
export const removeButton = (label, onclick) =>
  button("×", onclick, { className: "icon", ariaLabel: label, title: label });

/** @type {(...controls: import("../dom.js").Child[]) => HTMLElement} */
export const row = (...controls) => make("div", { className: "row" }, ...controls);

/** The element on the page, which need not be the one that was made with the handler. @param {Event} event */
const controlOf = (event) => /** @type {HTMLInputElement} */ (event.currentTarget);
