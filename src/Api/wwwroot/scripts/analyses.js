/**
 * @typedef {object} Option A query parameter and its control.
 * @property {string} name
 * @property {string} label
 * @property {string[]} [choices] The first is the API's default, which is not sent.
 * @property {boolean} [isFlag]
 * @property {string} [placeholder]
 *
 * @typedef {object} Analysis
 * @property {string} route
 * @property {string} title
 * @property {string} hint
 * @property {Option[]} options
 * @property {Option[]} columns
 * @property {boolean} [neverResamples]
 */

/** @type {(name: string, label: string, choices: string) => Option} */
const choice = (name, label, choices) => ({ name, label, choices: choices.split(" ") });

/** @type {(name: string, label: string, placeholder?: string) => Option} */
const text = (name, label, placeholder) => ({ name, label, placeholder });

const paired = { name: "paired", label: "Paired: the same participants in each", isFlag: true };
const level = text("confidenceLevel", "Confidence level", "0.95");
const interval = choice("interval", "Interval", "auto percentile bca");
const probabilities = text("probabilities", "Probabilities", "0.1, 0.2, … 0.9");
const variance = choice("variance", "Variances", "equal unequal");
const effects = "meanDifference medianDifference cohensD hedgesG robustCohensD cliffsDelta";

const [x, y] = [text("x", "Sample x"), text("y", "Sample y")];
const [value, group, id] = [text("value", "Value column"), text("group", "Group column"), text("id", "Id column")];
const twoSamples = [x, y, value, group, id];
const groups = [text("groups", "Groups, in order", "a, b, c"), value, group, id];
const layouts = "Give one column for each group, or a value column and a group column.";

/** @type {Analysis[]} */
export const analyses = [
  {
    route: "effect-sizes",
    title: "Two groups: effect size",
    hint: `The first group minus the second. ${layouts}`,
    options: [paired, choice("effects", "Effect", effects), interval, variance, level],
    columns: [...twoSamples, text("mu", "Or compare x with", "a number")],
  },
  {
    route: "contrasts",
    title: "Several groups: contrasts",
    hint: `Each group minus the first, the control. ${layouts}`,
    options: [paired, { name: "allPairs", label: "Compare all pairs of groups", isFlag: true }, choice("effect", "Effect", effects), level],
    columns: [...groups, text("comparisons", "Comparisons", "treated:control")],
  },
  {
    route: "group-means",
    title: "Several groups: means with error bars",
    hint: `Error bars whose overlap can be read. ${layouts}`,
    options: [paired, choice("bars", "Bars", "differenceAdjusted conventional twoTiered"), level],
    columns: groups,
    neverResamples: true,
  },
  {
    route: "distributions",
    title: "Show the distributions",
    hint: `Every value, with each group's summary. ${layouts}`,
    options: [paired, choice("display", "Display", "strip violin density box pairedLines pairedScatter errorBars")],
    columns: groups,
  },
  {
    route: "shift-function",
    title: "Two groups: shift function",
    hint: `The first group minus the second, quantile by quantile. ${layouts}`,
    options: [paired, choice("method", "Method", "percentile wilcox1995 doksum doksumWeighted"), level, probabilities],
    columns: twoSamples,
  },
  {
    route: "differences",
    title: "Two groups: all the differences",
    hint: `How much a member of the first group differs from one of the second. ${layouts}`,
    options: [paired, level],
    columns: twoSamples,
  },
  {
    route: "quantiles",
    title: "One group: quantiles",
    hint: "Give one column of values, or name one under Columns.",
    options: [choice("estimator", "Estimator", "harrellDavis sample"), level, probabilities],
    columns: [x, value, group],
  },
  {
    route: "bootstrap",
    title: "Bootstrap a statistic",
    hint: `Of one group, or the first minus the second. ${layouts}`,
    options: [paired, choice("statistic", "Statistic", "mean median trimmedMean harrellDavis standardDeviation mad iqr"), interval, level],
    columns: twoSamples,
  },
  {
    route: "correlations",
    title: "Correlation",
    hint: "Give two columns, with one row for each participant. To compare two correlations, name y2 under Columns.",
    options: [choice("measure", "Measure", "spearman pearson winsorized skipped leastSquaresSlope theilSenSlope"), level],
    columns: [x, text("y", "Sample y"), text("x2", "Second x"), text("y2", "Second y"), value, group, id],
  },
  {
    route: "time-courses",
    title: "Time courses",
    hint: "Give the columns id, time and value, and group or condition if there are two.",
    options: [
      choice("statistic", "Statistic", "harrellDavis mean median trimmedMean"),
      choice("correction", "Correction", "none cluster"),
      level,
    ],
    columns: [value, text("time", "Time column"), id, group, text("condition", "Condition column")],
  },
  {
    route: "two-by-two",
    title: "2×2 table of counts",
    hint: "Give four counts, with groups as columns and the event in the first row; or each subject's outcome and group.",
    options: [level],
    columns: [text("outcome", "Outcome column"), group, text("value", "Count column"), text("rowNames", "Outcomes, event first", "yes, no")],
    neverResamples: true,
  },
];

export const labelOptions = [text("title", "Title"), text("valueLabel", "Value axis")];

export const resamplingOptions = [text("resamples", "Resamples", "5000"), text("seed", "Seed", "0")];

export const readingOptions = [
  choice("delimiter", "Delimiter", "detect comma semicolon tab pipe space none"),
  choice("decimal", "Decimal mark", "detect point comma"),
  text("headerRow", "Header row", "0 for none"),
  text("sheet", "Sheet"),
  text("encoding", "Encoding", "windows-1252"),
];

/** @type {{ title: string, file: string, route: string, values?: Record<string, string>, credit: string }[]} */
export const examples = [
  { title: "Two groups", file: "chick-weights.csv", route: "effect-sizes", credit: "Chick weights on two feeds (Biometrika, 1948)." },
  {
    title: "Paired values",
    file: "sleep.csv",
    route: "effect-sizes",
    values: { paired: "true" },
    credit: "Extra sleep under two drugs (Cushny and Peebles, 1905).",
  },
  { title: "Three groups", file: "plant-growth.csv", route: "contrasts", credit: "Plant yields (Dobson, 1983)." },
  { title: "A correlation", file: "cars.csv", route: "correlations", credit: "Speeds and stopping distances of cars (Ezekiel, 1930)." },
  { title: "Time courses", file: "chick-growth.csv", route: "time-courses", credit: "Growth on two diets (Crowder and Hand, 1990)." },
  { title: "A 2×2 table", file: "admissions.csv", route: "two-by-two", credit: "Admissions to one department (Bickel and others, 1975)." },
];
