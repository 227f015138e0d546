// The list of samples: what each is, how it was read, and which is subtracted from which.

import { button, byId, make, show } from "../dom.js";
import { currentLayout } from "../layouts.js";
import {
  asRead,
  columnsAs,
  designOf,
  exchange,
  nameOf,
  pick,
  replaceSample,
  sampleOf,
  slots,
  takesSamples,
  usedSamples,
} from "../samples.js";
import { fieldNamed } from "../service/description.js";
import { colourCount } from "../sheet/grid.js";
import { announce, chosen, hasTable, known, setAll } from "../state.js";
import { counted, numberText } from "../words.js";
import { chooseAnalysis } from "./analysis.js";
import { filledColumns, keyOf, numericColumns, sampleChoices } from "./columns.js";
import { reversed } from "./comparisons.js";
import { asItIs, dropdown, labelled, removeButton, row, textBox, tickBox } from "./controls.js";
import { fieldOf } from "./fields.js";

/** @import { ReadSample } from "../service/types.js" */
/** @import { Sample } from "../state.js" */

/** @type {(action: () => void) => () => void} */
const changing = (action) => () => {
  action();
  announce("change");
};

const isMarking = () => chosen.picking === "marked";

export function showGroups() {
  const hasGroups = designOf().kind !== "other" || Boolean(known.reading?.samples.length);
  byId("groups").hidden = !hasTable() || known.sheet === null || !hasGroups;
  if (byId("groups").hidden) return;
  const samples = usedSamples();
  const items =
    samples.length > 0 ? samples.map(sampleItem) : (known.reading?.samples ?? []).map(readItem);
  byId("groups-title").textContent = title();

  show(byId("samples"), ...items);
  show(byId("sample-actions"), addition(), unusedNote());
  show(byId("direction"), ...direction());
  show(byId("group-options"), ...groupOptions());
  show(byId("renaming"), renaming());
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
  const isOwnChoice = ["comparisons", "allPairs", "weights"].some((name) =>
    chosen.options.has(name),
  );
  return fieldNamed(chosen.analysis, "comparisons") !== undefined && !isOwnChoice;
}

/** @param {number} index */
function roleOf(index) {
  if (designOf().kind === "variables") return `Variable ${slots()[index]}`;
  return index === 0 && hasReference() ? "Reference" : `Group ${index + 1}`;
}

/** @type {(sample: Sample, index: number) => HTMLElement} */
function sampleItem(sample, index) {
  const { kind, least } = designOf();
  const role = roleOf(index);
  const count = usedSamples().length;
  const moveUp = changing(() => exchange(index, index - 1));
  const remove = changing(() =>
    pick((isMarking() ? chosen.samples : usedSamples()).toSpliced(index, 1)),
  );
  const upLabel = `Move ${nameOf(index)} up`;
  const controls = row(
    ...(isMarking() ? rangeControls(sample, index) : [sampleList(sample, index)]),
    kind === "groups" &&
      button("↑", moveUp, {
        className: "icon",
        ariaLabel: upLabel,
        title: upLabel,
        disabled: index === 0,
      }),
    (count > least || isMarking()) && removeButton(`Remove ${nameOf(index)}`, remove),
  );
  return itemOf(
    index,
    make("label", { htmlFor: `sample-${index}` }, role),
    asRead(index),
    controls,
  );
}

/** @type {(read: ReadSample, index: number) => HTMLElement} */
const readItem = (read, index) => itemOf(index, make("span", {}, read.name), read);

/** @type {(index: number, title: HTMLElement, read?: ReadSample, controls?: HTMLElement) => HTMLElement} */
function itemOf(index, title, read, controls) {
  const heading = make(
    "div",
    { className: "sample-title" },
    title,
    make("span", { className: "statistics" }, statisticsOf(read)),
  );
  const item = make("li", {}, heading, controls);
  item.dataset.colour = String(index % colourCount);
  return item;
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

/** @type {(sample: Sample, index: number) => HTMLElement} */
function sampleList({ key }, index) {
  if (currentLayout().spreadsSamples) return columnTicks(key, index);
  const choices = takesSamples() ? sampleChoices() : (known.reading?.offered ?? []).map(asItIs);
  const choose = (/** @type {string} */ other) => changing(() => replaceSample(index, other))();
  return dropdown(choices, key, choose, { id: `sample-${index}` });
}

/** A sample that is a list of columns. @type {(key: string, index: number) => HTMLElement} */
function columnTicks(key, index) {
  const ticked = key.split(",");
  const columns = numericColumns().map(keyOf);
  const boxes = columns.map((column) =>
    tickBox(column, ticked.includes(column), (checked) => {
      const wanted = columns.filter((one) => (one === column ? checked : ticked.includes(one)));
      changing(() => pick(usedSamples().with(index, sampleOf(wanted.join()))))();
    }),
  );
  return make("div", { className: "levels", role: "group", ariaLabel: roleOf(index) }, ...boxes);
}

/** @type {(sample: Sample, index: number) => HTMLElement[]} */
function rangeControls(sample, index) {
  const setRange = (/** @type {string} */ text) => changing(() => (sample.key = text))();
  const properties = { className: "range", ariaLabel: `Cells of ${roleOf(index).toLowerCase()}` };
  return [nameBox(sample, index, `sample-${index}`), textBox(sample.key, setRange, properties)];
}

/** @type {(sample: Sample, index: number, id: string) => HTMLElement} */
function nameBox(sample, index, id) {
  const rename = (/** @type {string} */ text) => changing(() => (sample.name = text))();
  return textBox(sample.name, rename, { id, placeholder: nameOf(index) });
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
    dropdown([{ value: "", text }, ...unused], "", add, { id: "add-sample", ariaLabel: text })
  );
}

function unusedNote() {
  const unused = chosen.samples.length - usedSamples().length;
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
  const comparisons = chosen.options.getAll("comparisons");
  const count = usedSamples().length;
  const swapSamples = swapButton(() => exchange(0, 1));
  if (comparisons.length > 0) {
    return [
      make("span", {}, "As under Comparisons"),
      swapButton(() => setAll(chosen.options, "comparisons", comparisons.map(reversed))),
    ];
  }
  if (designOf().kind === "variables" && count > 1)
    return [phrase(nameOf(1), "against", nameOf(0)), swapSamples];
  if (!hasReference()) return [];
  return count === 2
    ? [phrase(nameOf(1), link(), nameOf(0)), swapSamples]
    : [phrase("Each group", link(), nameOf(0))];
}

/** What joins two groups' names for the effect that is drawn. */
function link() {
  const effect = chosen.options.get("effects") ?? chosen.options.get("effect") ?? "";
  return /Ratio$|^percentChange$/.test(effect) ? "relative to" : "minus";
}

/** @type {(first: string, word: string, second: string) => HTMLElement} */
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
  const binding = {
    values: chosen.options,
    happening: /** @type {const} */ ("change"),
    reportsElsewhere: true,
  };
  const outcomes = known.reading?.outcomes ?? [];
  const isCounts = designOf().kind === "counts" && Boolean(known.reading?.source);
  const hasArms = columnsAs("xN").length > 0;
  const isWanted = {
    paired: !currentLayout().roles.includes("events"),
    linked: true,
    independent: usedSamples().length === 4 || chosen.options.has("independent"),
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
    ...fields.map((field) => fieldOf(field, binding)),
  ];
}

/** Where a column gives each row's outcome, one of its levels is the event. */
function eventField() {
  if (!fieldNamed(chosen.analysis, "event") || currentLayout().roles.includes("events"))
    return null;
  const keys = isMarking() ? [] : [...columnsAs("outcome"), ...usedSamples().map(({ key }) => key)];
  const columns = filledColumns().filter((column) => keys.includes(keyOf(column)));
  const levels = [...new Set(columns.flatMap((column) => column.levels))];
  const event = chosen.options.get("event") ?? String(known.reading?.source?.event ?? "");
  const choose = (/** @type {string} */ level) => {
    setAll(chosen.options, "event", [level]);
    announce("revise");
  };
  const properties = { id: "field-event" };
  const control =
    levels.length > 0
      ? dropdown(levels.map(asItIs), event, choose, properties)
      : textBox(chosen.options.get("event") ?? "", choose, { ...properties, placeholder: event });
  return labelled("The event is", control);
}

/** @param {string[]} outcomes */
function eventList(outcomes) {
  /** @param {string} event */
  const choose = (event) => {
    setAll(chosen.options, "rowNames", [event, ...outcomes.filter((outcome) => outcome !== event)]);
    announce("revise");
  };
  const event = chosen.options.get("rowNames") ?? outcomes[0];
  return labelled("The event is", dropdown(outcomes.map(asItIs), event, choose, { id: "event" }));
}

function renaming() {
  const samples = usedSamples();
  const canRename =
    ["pair", "variables"].includes(designOf().kind) && !isMarking() && samples.length > 0;
  if (!canRename) return null;
  const boxes = samples.map((sample, index) =>
    labelled(`Name for ${sample.key}`, nameBox(sample, index, `name-${index}`)),
  );
  return make(
    "details",
    {},
    make("summary", {}, "Rename"),
    make("div", { className: "fields" }, ...boxes),
  );
}
