// Building and updating elements. Strings become text, never markup.

/** @typedef {Node | string | false | null | undefined} Child What is not a node or text is left out. */

const handlers = /** @type {const} */ (["onclick", "onchange", "oninput", "onpaste"]);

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
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Partial<HTMLElementTagNameMap[Tag]>} [properties]
 * @param {Child[]} children
 * @returns {HTMLElementTagNameMap[Tag]}
 */
export function make(tag, properties = {}, ...children) {
  const element = document.createElement(tag);
  element.append(...nodesOf(children));
  return Object.assign(element, properties);
}

/**
 * @param {string} text
 * @param {() => void} onclick
 * @param {Partial<HTMLButtonElement>} [properties]
 */
export function button(text, onclick, properties = {}) {
  return make("button", { type: "button", onclick, ...properties }, text);
}

/**
 * Makes an element hold these children. Elements that are already there are altered rather than
 * replaced, so that the focus, the caret and a click that is under way all survive.
 * @param {Element} parent
 * @param {Child[]} children
 */
export function show(parent, ...children) {
  const wanted = nodesOf(children);
  const present = [...parent.childNodes];
  for (const [index, node] of wanted.entries()) {
    if (index < present.length) alter(present[index], node);
    else parent.append(node);
  }
  for (const node of present.slice(wanted.length)) node.remove();
}

/** @param {Child[]} children */
function nodesOf(children) {
  return children
    .filter((child) => typeof child === "string" || child instanceof Node)
    .map((child) => (typeof child === "string" ? new Text(child) : child));
}

/** @type {(present: ChildNode, wanted: Node) => void} */
function alter(present, wanted) {
  const areElements = present instanceof HTMLElement && wanted instanceof HTMLElement;
  if (!areElements || present.tagName !== wanted.tagName || present.id !== wanted.id) {
    if (!present.isEqualNode(wanted)) present.replaceWith(wanted);
    return;
  }

  // Read first, because a list forgets its choice when its options move.
  const value = "value" in wanted ? wanted.value : undefined;
  copyAttributes(wanted, present);
  for (const handler of handlers) Object.assign(present, { [handler]: wanted[handler] });
  show(present, ...wanted.childNodes);
  if ("value" in present && present.value !== value) present.value = value;
  if ("checked" in present && "checked" in wanted) present.checked = wanted.checked;
}

/** @type {(from: HTMLElement, to: HTMLElement) => void} */
function copyAttributes(from, to) {
  for (const name of to.getAttributeNames()) {
    const isUsersOwn = name === "open";
    if (!from.hasAttribute(name) && !isUsersOwn) to.removeAttribute(name);
  }
  for (const { name, value } of from.attributes) {
    if (to.getAttribute(name) !== value) to.setAttribute(name, value);
  }
}
