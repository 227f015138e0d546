// A control for any field that the service describes, chosen by its type.

import { choices } from "../choices.js";
import { button, make } from "../dom.js";
import { errorBox, plain } from "../messages.js";
import { isBounds } from "../service/description.js";
import { announce, errorsAt } from "../state.js";
import { inWords, labelOf } from "../words.js";
import { dropdown, removeButton, row, textBox, tickBox } from "./controls.js";

/** @import { View } from "../dom.js" */
/** @import { Field } from "../service/description.js" */

/**
 * @typedef {object} Binding
 * @property {import("../state.js").Happening} happening What to announce after a change.
 * @property {boolean} [explains] Whether to print each field's description.
 * @property {boolean} [reportsElsewhere] Whether errors are shown away from the control.
 *
 * @typedef {object} Bound
 * @property {Field} field
 * @property {string[]} values
 * @property {(values: string[]) => void} set
 * @property {{ id: string, "aria-invalid": string | null, "aria-describedby": string }} identity
 */

/** @type {Record<string, string>} */
const unsetChoices = {
  aggregate: "Keep every value",
  delimiter: "Detect",
  decimal: "Detect",
  effect: "As the data allow",
  variance: "May differ",
};

/** @type {Record<string, string>} Where the description speaks of JSON. */
const hints = {
  margin:
    "In the units of the effect, such as −1 and 1. For non-inferiority, leave one end empty. " +
    "Choose them before you look at the result.",
};

/** @type {(field: Field, binding: Binding, control?: (bound: Bound) => View) => View} */
export function fieldOf(field, binding, control = controlOf) {
  if (field.type === "object" && !field.isList) return objectOf(field, binding);
  const { name } = field;
  const bound = bind(field, binding);
  const description = hints[name] ?? plain(field.description);
  const isFlag = field.type === "boolean";
  const isWide = isFlag || field.isList || errorsAt(name).length > 0;
  return make(
    "div",
    { className: isWide ? "field wide" : "field", title: binding.explains ? "" : description },
    !isFlag && make("label", { htmlFor: bound.identity.id }, labelOf(name)),
    control(bound),
    binding.explains && make("p", { id: `hint-${name}`, className: "hint" }, description),
    !binding.reportsElsewhere && errorBox(name),
  );
}

/** @type {(field: Field, binding: Binding) => Bound} */
function bind(field, { happening }) {
  const { name, initial } = field;
  const isPicked = field.choices.length > 0 || field.type === "boolean";
  return {
    field,
    values: choices.has(name) || !isPicked ? choices.getAll(name) : initial,
    set(wanted) {
      choices.set(name, ...(isPicked && String(wanted) === String(initial) ? [] : wanted));
      announce(happening);
    },
    identity: {
      id: `field-${name}`,
      "aria-invalid": errorsAt(name).length > 0 ? "true" : null,
      "aria-describedby": `hint-${name} error-${name}`,
    },
  };
}

/** @param {Bound} bound */
function controlOf(bound) {
  const { field } = bound;
  if (field.type === "boolean") return flagOf(bound);
  if (field.choices.length > 0) return field.isList ? choiceListOf(bound) : choiceOf(bound);
  if (isBounds(field)) return boundsOf(bound);
  const placeholder = field.type === "object" ? "A list in JSON" : field.initial.join(", ");
  return textBox(bound.values.join(", "), (text) => bound.set([text]), {
    ...bound.identity,
    placeholder,
  });
}

/** @param {Bound} bound */
function flagOf({ field, values, set, identity }) {
  const unticked = field.initial.includes("true") ? ["false"] : [];
  return tickBox(
    labelOf(field.name),
    values.includes("true"),
    (checked) => set(checked ? ["true"] : unticked),
    identity,
  );
}

/** @param {Field} field */
function choicesOf({ name, choices: values, initial, isRequired }) {
  const offered = values.map((value) => ({ value, text: inWords(value) }));
  const mayBeUnset = initial.length === 0 && !isRequired;
  return mayBeUnset ? [{ value: "", text: unsetChoices[name] ?? "Not set" }, ...offered] : offered;
}

/** @param {Bound} bound */
function choiceOf({ field, values, set, identity }) {
  return dropdown(choicesOf(field), values[0] ?? "", (value) => set([value]), identity);
}

/** A list for each item, because their order matters: the first effect is the one drawn. @param {Bound} bound */
function choiceListOf({ field, values, set, identity }) {
  const label = labelOf(field.name);
  const rows = (values.length > 0 ? values : [""]).map((value, index) => {
    const properties = index === 0 ? identity : { "aria-label": `${label} ${index + 1}` };
    const list = dropdown(
      choicesOf(field),
      value,
      (other) => set(values.toSpliced(index, 1, other)),
      properties,
    );
    const remove = () => set(values.toSpliced(index, 1));
    return row(list, values.length > 1 && removeButton(`Remove ${inWords(value)}`, remove));
  });
  const next = field.choices.find((choice) => !values.includes(choice));
  const add =
    next &&
    values.length > 0 &&
    button("Add another", () => set([...values, next]), { className: "link" });
  return make("div", {}, ...rows, add);
}

/** @param {Bound} bound */
function boundsOf({ field, values, set, identity }) {
  // A space keeps the place of a bound that is yet to be typed.
  const [lowest = "", highest = ""] = values.map((value) => value.trim());
  const setBoth = (/** @type {string[]} */ ...ends) =>
    set(ends.some(Boolean) ? ends.map((end) => end || " ") : []);
  const highestLabel = `${labelOf(field.name)}, highest`;
  return row(
    textBox(lowest, (text) => setBoth(text, highest), { ...identity, placeholder: "lowest" }),
    textBox(highest, (text) => setBoth(lowest, text), {
      "aria-label": highestLabel,
      placeholder: "highest",
    }),
  );
}

/** @type {(field: Field, binding: Binding) => View} */
function objectOf(field, binding) {
  return make(
    "fieldset",
    { className: "wide" },
    make("legend", {}, labelOf(field.name)),
    make("p", { className: "hint" }, plain(field.description)),
    make("div", { className: "fields" }, ...field.parts.map((part) => fieldOf(part, binding))),
    errorBox(field.name),
  );
}
