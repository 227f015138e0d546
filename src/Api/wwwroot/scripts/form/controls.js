// The plain controls that every panel is made of.

import { button, make } from "../dom.js";

/** @import { View } from "../dom.js" */
/** @import { Properties } from "../dom.js" */

/** @typedef {{ value: string, text: string }} Offer */

/** @type {(value: string) => Offer} */
export const asItIs = (value) => ({ value, text: value });

/**
 * @param {Offer[]} offers
 * @param {string} value Added to the offers if it is not among them, so that the list never lies.
 * @param {(value: string) => void} onChange
 * @param {Properties<HTMLSelectElement>} [properties]
 */
export function dropdown(offers, value, onChange, properties = {}) {
  const isOffered = offers.some((choice) => choice.value === value);
  const all = isOffered ? offers : [{ value, text: value || "Choose…" }, ...offers];
  const options = all.map((choice) => make("option", { value: choice.value }, choice.text));
  const onchange = (/** @type {Event} */ event) => onChange(controlOf(event).value);
  return make("select", { ...properties, value, onchange }, ...options);
}

/**
 * @param {string} value
 * @param {(value: string) => void} onInput
 * @param {Properties<HTMLInputElement>} [properties]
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
 * @param {Properties<HTMLInputElement>} [properties]
 */
export function tickBox(label, checked, onChange, properties = {}) {
  const onchange = (/** @type {Event} */ event) => onChange(controlOf(event).checked);
  const box = make("input", { ...properties, type: "checkbox", checked, onchange });
  return make("label", { className: "tick" }, box, label);
}

/** @type {(label: string, id: string, control: View) => View} */
export function labelled(label, id, control) {
  return make("div", { className: "field" }, make("label", { htmlFor: id }, label), control);
}

/** @type {(label: string, onclick: () => void) => View} */
export const removeButton = (label, onclick) =>
  button("×", onclick, { className: "icon", "aria-label": label, title: label });

/** @type {(label: string, onclick: (() => void) | null) => View} */
export const upButton = (label, onclick) =>
  button("↑", () => onclick?.(), {
    className: "icon",
    "aria-label": label,
    title: label,
    disabled: !onclick,
  });

/** @type {(...controls: import("../dom.js").Child[]) => View} */
export const row = (...controls) => make("div", { className: "row" }, ...controls);

/** @param {Event} event */
const controlOf = (event) => /** @type {HTMLInputElement} */ (event.currentTarget);
