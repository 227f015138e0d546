// The controls of the figure. A result that is on show follows them at once.

import { byId, make, show } from "../dom.js";
import { fieldsFor } from "../service/description.js";
import { chosen, errorsAt, known } from "../state.js";
import { dropdown } from "./controls.js";
import { fieldOf } from "./fields.js";
import { figureFields, optionsIn } from "./options.js";

/** @import { Field } from "../service/description.js" */

// As the service colours groups.
const palette = ["0072b2", "d55e00", "009e73", "cc79a7", "e69f00", "56b4e9"];

const firstStyles = ["widthMm", "heightMm", "fontSize", "colors", "caption", "numbers"];

export function showFigureControls() {
  const takesOptions = !chosen.isRequest;
  const styles = fieldsFor(chosen.analysis, "output").toSorted(
    (one, other) => rankOf(one.name) - rankOf(other.name),
  );
  const styleControls = styles.map((field) =>
    fieldOf(
      withDefault(field),
      { happening: "restyle" },
      field.name === "colors" ? coloursOf : undefined,
    ),
  );
  const options = optionsIn("figure").toSorted(
    (one, other) =>
      other.choices.length - one.choices.length || Number(one.isList) - Number(other.isList),
  );
  const optionControls = options.map((field) =>
    fieldOf(field, { happening: field.name === "title" ? "restyle" : "relabel" }),
  );

  byId("figure-controls").hidden = !chosen.analysis.formats.includes("svg");
  show("figure-options", ...(takesOptions ? optionControls : []));
  show("figure-style", ...styleControls);
  if (figureFields().some(({ name }) => errorsAt(name).length > 0))
    byId("figure-controls").setAttribute("open", "");
}

/** A figure has all its parts until one is switched off. @type {(field: Field) => Field} */
const withDefault = (field) => (field.type === "boolean" ? { ...field, initial: ["true"] } : field);

/** @param {string} name */
const rankOf = (name) =>
  firstStyles.includes(name) ? firstStyles.indexOf(name) : firstStyles.length;

/** @param {import("./fields.js").Bound} bound */
function coloursOf({ values: [value = ""], set, identity }) {
  const samples = known.reading?.samples ?? [];
  const count = Math.max(samples.length, 2);
  const current = ["", "grey"].includes(value) ? [] : value.split(",");
  const own = Array.from(
    { length: count },
    (_, index) => current[index] ?? palette[index % palette.length],
  );
  const offers = [
    { value: "", text: "Colour-blind safe" },
    { value: "grey", text: "Grey" },
    { value: current.length > 0 ? value : own.join(), text: "My own" },
  ];
  const wells = own.map((colour, index) =>
    make("input", {
      type: "color",
      value: `#${colour}`,
      "aria-label": `Colour ${index + 1}`,
      oninput: ({ target }) => {
        if (target instanceof HTMLInputElement)
          set([own.with(index, target.value.slice(1)).join()]);
      },
    }),
  );
  const list = dropdown(offers, value, (wanted) => set([wanted]), identity);
  return make("div", {}, list, current.length > 0 && make("div", { className: "wells" }, ...wells));
}
