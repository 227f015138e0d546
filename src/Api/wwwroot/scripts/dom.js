// Describes elements, which Preact then draws. Strings become text, never markup.

import { h, render } from "../vendor/preact.js";

/**
 * @typedef {import("../vendor/preact.js").VNode} View An element as it should be.
 * @typedef {View | string | false | null | undefined} Child What is not a view or text is left out.
 */

/**
 * @template Element
 * @typedef {Partial<Element> & { [name: `${"aria" | "data"}-${string}`]: string | null }} Properties
 */

/**
 * @template {HTMLElement} T
 * @param {string} id
 * @param {new () => T} type
 * @returns {T}
 */
export function typed(id, type) {
  const found = document.getElementById(id);
  if (found instanceof type) return found;
  throw new Error(`The page has no ${type.name} #${id}.`);
}

/** @param {string} id */
export const byId = (id) => typed(id, HTMLElement);

/**
 * An element is reused, with its focus and caret, only for the same id and the same properties.
 * Preact would empty a property that is dropped, and a label whose `for` is empty labels nothing.
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Properties<HTMLElementTagNameMap[Tag]>} properties
 * @param {Child[]} children
 */
export const make = (tag, properties, ...children) =>
  h(tag, { key: properties.id ?? Object.keys(properties).join(), ...properties }, ...children);

/** @type {(text: string, onclick: () => void, properties?: Properties<HTMLButtonElement>) => View} */
export const button = (text, onclick, properties = {}) =>
  make("button", { type: "button", onclick, ...properties }, text);

/** Makes an element of index.html hold these children. @type {(id: string, ...children: Child[]) => void} */
export const show = (id, ...children) => render(children, byId(id));
