// The list of samples: what each is, how it was read, and which is subtracted from which.

import { choices } from "../choices.js";
import { reversed } from "../contrasts.js";
import { designOf, takesSamples } from "../designs.js";
import { button, byId, make, show } from "../dom.js";
import { currentLayout } from "../layouts.js";
import {
  allSamples,
  asRead,
  chooseAnalysis,
  columnsAs,
  exchange,
  isFactorial,
  isMarking,
  isPaired,
  levelsOf,
  nameOf,
  pick,
  rename,
  replaceSample,
  sampleNames,
  sampleOf,
  slots,
  usedSamples,
} from "../samples.js";
import { fieldNamed } from "../service/description.js";
import { colourCount } from "../sheet/grid.js";
import { announce, chosen, hasTable, known } from "../state.js";
import { counted, numberText } from "../words.js";
import { filledColumns, keyOf, numericColumns, sampleChoices, tableBinding } from "./columns.js";
import {
  asItIs,
  dropdown,
  labelled,
  removeButton,
  row,
  textBox,
  tickBox,
  upButton,
} from "./controls.js";
import { fieldOf } from "./fields.js";

/** @import { View } from "../dom.js" */
/** @import { ReadSample } from "../service/types.js" */
/** @import { Sample } from "../samples.js" */

/** @type {(action: () => void) => () => void} */
const changing = (action) => () => {
  action();
  announce("change");
};

export function showGroups() {
  const hasGroups = designOf().kind !== "other" || Boolean(known.reading?.samples.length);
  byId("groups").hidden = !hasTable() || known.sheet === null || !hasGroups;
  if (byId("groups").hidden) return;
  const samples = usedSamples();
  const items =
    samples.length > 0 ? samples.map(sampleItem) : (known.reading?.samples ?? []).map(readItem);
  byId("groups-title").textContent = title();

  show("samples", ...items);
  show("sample-actions", addition(), unusedNote());
  show("direction", ...direction());
  show("group-options", ...groupOptions());
  show("renaming", renaming());
}

function title() {
  if (fieldNamed(chosen.analysis, "subgroup")) return "Studies";
  return designOf().kind === "variables" ? "Variables" : "Groups";
}

/** Whether the first sample is the one that the others are compared with. */
function hasReference() {
  const { kind } = designOf();
  if (usedSamples().length < 2) return false;
  if (kind !== "groups") return kind !== "variables";
  const isOwnChoice = ["comparisons", "allPairs", "weights"].some((name) => choices.has(name));
  return fieldNamed(chosen.analysis, "comparisons") !== undefined && !isOwnChoice;
}

/** @param {number} index */
function roleOf(index) {
  if (designOf().kind === "variables") return `Variable ${slots()[index]}`;
  return index === 0 && hasReference() ? "Reference" : `Group ${index + 1}`;
}

/** @type {(sample: Sample, index: number) => View} */
function sampleItem(sample, index) {
  const { kind, least } = designOf();
  const role = roleOf(index);
  const count = usedSamples().length;
  const moveUp = changing(() => exchange(index, index - 1));
  const remove = changing(() =>
    pick((isMarking() ? allSamples() : usedSamples()).toSpliced(index, 1)),
  );
  const controls = row(
    ...(isMarking() ? rangeControls(sample, index) : [sampleList(sample, index)]),
    kind === "groups" && upButton(`Move ${nameOf(sample, index)} up`, index === 0 ? null : moveUp),
    (count > least || isMarking()) && removeButton(`Remove ${nameOf(sample, index)}`, remove),
  );
  const label = make("label", { htmlFor: `sample-${index}` }, role);
  return itemOf(index, label, asRead(index), controls);
}

/** @type {(read: ReadSample, index: number) => View} */
const readItem = (read, index) => itemOf(index, make("span", {}, read.name), read);

/** @type {(index: number, title: View, read?: ReadSample, controls?: View) => View} */
function itemOf(index, title, read, controls) {
  const statistics = make("span", { className: "statistics" }, statisticsOf(read));
  const heading = make("div", { className: "sample-title" }, title, statistics);
  return make("li", { "data-colour": String(index % colourCount) }, heading, controls);
}

/** @param {ReadSample} [read] */
function statisticsOf(read) {
  if (read?.n === undefined) return "";
  if (read.events !== undefined)
    return `${counted(read.events, "event")} of ${read.n.toLocaleString("en")}`;
  if (read.clusterCount !== undefined)
    return `${counted(read.clusterCount, "cluster")}, ${counted(read.n, "value")}`;
  if (typeof read.mean !== "number") return `n = ${read.n}`;
  return `n = ${read.n}, mean ${numberText(read.mean)}, SD ${numberText(read.standardDeviation)}`;
}

/** @type {(sample: Sample, index: number) => View} */
function sampleList({ key }, index) {
  if (currentLayout().spreadsSamples) return columnTicks(key, index);
  const offers = takesSamples() ? sampleChoices() : (known.reading?.offered ?? []).map(asItIs);
  const choose = (/** @type {string} */ other) => changing(() => replaceSample(index, other))();
  return dropdown(offers, key, choose, { id: `sample-${index}` });
}

/** A sample that is a list of columns. @type {(key: string, index: number) => View} */
function columnTicks(key, index) {
  const ticked = key.split(",");
  const columns = numericColumns().map(keyOf);
  const boxes = columns.map((column) =>
    tickBox(column, ticked.includes(column), (checked) => {
      const wanted = columns.filter((one) => (one === column ? checked : ticked.includes(one)));
      changing(() => pick(usedSamples().with(index, sampleOf(wanted.join()))))();
    }),
  );
  return make("div", { className: "levels", role: "group", "aria-label": roleOf(index) }, ...boxes);
}

/** @type {(sample: Sample, index: number) => View[]} */
function rangeControls(sample, index) {
  const setRange = (/** @type {string} */ text) =>
    changing(() => pick(allSamples().with(index, { ...sample, key: text })))();
  const properties = {
    className: "range",
    "aria-label": `Cells of ${roleOf(index).toLowerCase()}`,
  };
  return [nameBox(sample, index, `sample-${index}`), textBox(sample.key, setRange, properties)];
}

/** @type {(sample: Sample, index: number, id: string) => View} */
function nameBox(sample, index, id) {
  const setName = (/** @type {string} */ text) => changing(() => rename(index, text))();
  return textBox(sample.name, setName, { id, placeholder: nameOf(sample, index) });
}

function addition() {
  const { kind, most } = designOf();
  const samples = usedSamples();
  if (!takesSamples() || samples.length >= most) return null;
  if (isMarking())
    return make(
      "p",
      { className: "hint" },
      "Select a group's cells on the sheet, then press Make a group.",
    );

  const unused = sampleChoices().filter(({ value }) => !samples.some(({ key }) => key === value));
  const text = kind === "variables" ? "Add a variable…" : "Add a group…";
  const add = (/** @type {string} */ key) => changing(() => pick([...samples, sampleOf(key)]))();
  return (
    unused.length > 0 &&
    dropdown([{ value: "", text }, ...unused], "", add, { id: "add-sample", "aria-label": text })
  );
}

function unusedNote() {
  const unused = allSamples().length - usedSamples().length;
  if (unused === 0) return null;
  const compareAll = button(
    "Compare them all",
    changing(() => chooseAnalysis("contrasts")),
    { className: "link" },
  );
  return make(
    "p",
    { className: "hint" },
    `This analysis leaves out ${counted(unused, "other group")}. `,
    compareAll,
  );
}

function direction() {
  const comparisons = choices.getAll("comparisons");
  const [first, second] = sampleNames();
  const count = usedSamples().length;
  const swapSamples = swapButton(() => exchange(0, 1));
  if (comparisons.length > 0) {
    return [
      make("span", {}, "As under Comparisons"),
      swapButton(() => choices.set("comparisons", ...comparisons.map(reversed))),
    ];
  }
  if (designOf().kind === "variables" && count > 1)
    return [phrase(second, "against", first), swapSamples];
  if (!hasReference()) return [];
  if (isFactorial()) return [phrase("Each level", link(), levelsOf(first).join(" or "))];
  return count === 2
    ? [phrase(second, link(), first), swapSamples]
    : [phrase("Each group", link(), first)];
}

/** What joins two groups' names for the effect that is drawn. */
function link() {
  const effect = choices.get("effects") ?? choices.get("effect") ?? "";
  return /Ratio$|^percentChange$/.test(effect) ? "relative to" : "minus";
}

/** @type {(first: string, word: string, second: string) => View} */
const phrase = (first, word, second) =>
  make("span", {}, make("strong", {}, first), ` ${word} `, make("strong", {}, second));

/** @param {() => void} swap */
function swapButton(swap) {
  return button("Swap", () => {
    swap();
    announce("revise");
  });
}

function groupOptions() {
  const outcomes = known.reading?.outcomes ?? [];
  const isCounts = designOf().kind === "counts" && Boolean(known.reading?.source);
  const hasArms = columnsAs("xN").length > 0;
  const isWanted = {
    paired: !(currentLayout().roles.includes("events") || isFactorial()) || isPaired(),
    linked: true,
    factorial: columnsAs("group").length === 2 || isFactorial(),
    independent: usedSamples().length === 4 || choices.has("independent"),
    rowNames: isCounts && outcomes.length === 0,
    columnNames: isCounts && usedSamples().length === 0,
    xName: hasArms,
    yName: hasArms,
  };
  const fields = Object.entries(isWanted).flatMap(
    ([name, wanted]) => (wanted && fieldNamed(chosen.analysis, name)) || [],
  );
  return [
    outcomes.length > 0 && eventList(outcomes),
    eventField(),
    ...fields.map((field) => fieldOf(field, tableBinding)),
    ...repeatedFactors(),
  ];
}

function repeatedFactors() {
  const within = choices.getAll("within").flatMap((list) => list.split(","));
  const applies = isFactorial() && fieldNamed(chosen.analysis, "within");
  return [...new Set([...(applies ? columnsAs("group") : []), ...within])].map((factor) => {
    const others = within.filter((other) => other !== factor);
    const toggle = (/** @type {boolean} */ checked) =>
      changing(() => choices.set("within", ...others, checked ? factor : ""))();
    return tickBox(`The same participants at each ${factor}`, within.includes(factor), toggle);
  });
}

/** Where a column gives each row's outcome, one of its levels is the event. */
function eventField() {
  if (!fieldNamed(chosen.analysis, "event") || currentLayout().roles.includes("events"))
    return null;
  const keys = isMarking() ? [] : [...columnsAs("outcome"), ...usedSamples().map(({ key }) => key)];
  const columns = filledColumns().filter((column) => keys.includes(keyOf(column)));
  const levels = [...new Set(columns.flatMap((column) => column.levels))];
  const event = choices.get("event") ?? String(known.reading?.source?.event ?? "");
  const choose = (/** @type {string} */ level) => {
    choices.set("event", level);
    announce("revise");
  };
  const properties = { id: "field-event" };
  const control =
    levels.length > 0
      ? dropdown(levels.map(asItIs), event, choose, properties)
      : textBox(choices.get("event") ?? "", choose, { ...properties, placeholder: event });
  return labelled("The event is", properties.id, control);
}

/** @param {string[]} outcomes */
function eventList(outcomes) {
  /** @param {string} event */
  const choose = (event) => {
    choices.set("rowNames", event, ...outcomes.filter((outcome) => outcome !== event));
    announce("revise");
  };
  const event = choices.get("rowNames") ?? outcomes[0];
  return labelled(
    "The event is",
    "event",
    dropdown(outcomes.map(asItIs), event, choose, { id: "event" }),
  );
}

function renaming() {
  const samples = usedSamples();
  if (isMarking() || isFactorial() || samples.length === 0) return null;
  const boxes = samples.map((sample, index) =>
    labelled(`Name for ${sample.key}`, `name-${index}`, nameBox(sample, index, `name-${index}`)),
  );
  return make(
    "details",
    {},
    make("summary", {}, "Rename"),
    make("div", { className: "fields" }, ...boxes),
  );
}
