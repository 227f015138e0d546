import { labelOptions, readingOptions, resamplingOptions } from "./analyses.js";
import { byId, make } from "./dom.js";
import { inWords } from "./words.js";

/** @returns {NodeListOf<HTMLInputElement | HTMLSelectElement>} */
const controls = () => document.querySelectorAll("form [name]");

/** The options that differ from their defaults. */
export function currentQuery() {
  const query = new URLSearchParams();
  for (const control of controls()) {
    const isUnticked = control instanceof HTMLInputElement && control.type === "checkbox" && !control.checked;
    if (!isUnticked && control.value.trim() !== "") query.set(control.name, control.value.trim());
  }
  return query;
}

/**
 * @param {import("./analyses.js").Analysis} analysis
 * @param {URLSearchParams} values Those that this analysis has no control for are dropped.
 */
export function showOptions(analysis, values) {
  const more = analysis.neverResamples ? labelOptions : [...labelOptions, ...resamplingOptions];
  byId("analysis-hint").textContent = analysis.hint;
  for (const [id, options] of Object.entries({ options: analysis.options, columns: analysis.columns, more, reading: readingOptions })) {
    byId(id).replaceChildren(...options.map((option) => fieldOf(option, values.get(option.name) ?? "", id === "columns")));
  }
}

/** @param {string[]} names What the column fields should offer. */
export function suggestNames(names) {
  byId("names").replaceChildren(...[...new Set(names)].slice(0, 100).map((name) => new Option(name)));
}

/** @type {(option: import("./analyses.js").Option, value: string, namesColumn: boolean) => HTMLElement} */
function fieldOf({ name, label, choices, isFlag, placeholder = "" }, value, namesColumn) {
  const id = `option-${name}`;
  const control = make(choices ? "select" : "input", { id, name, autocapitalize: "off" });
  if (choices) control.append(...choices.map((choice, index) => new Option(inWords(choice), index ? choice : "", false, choice === value)));
  else Object.assign(control, isFlag ? { type: "checkbox", value: "true", checked: value === "true" } : { value, placeholder });
  control.setAttribute("aria-describedby", `${id}-error`);
  if (namesColumn) control.setAttribute("list", "names");

  const error = make("div", { id: `${id}-error`, className: "error", role: "alert" });
  return isFlag
    ? make("div", { className: "field wide" }, make("label", {}, control, label), error)
    : make("div", { className: "field" }, make("label", { htmlFor: id }, label), control, error);
}
