// What the description cannot say of an analysis: the question that it answers, and the shapes of
// table that it takes. One that is not listed is still offered, under its own title.

/**
 * @typedef {object} Layout A shape of table.
 * @property {string} text
 * @property {string[]} roles The parameters that name its columns.
 * @property {boolean} [spreadsSamples] Whether each sample lies across several columns.
 * @property {string} [typed] What to call its numbers, if they are few enough to type.
 *
 * @typedef {object} Entry
 * @property {string} question
 * @property {Layout[]} [layouts] Left out, samples come in any of the usual ones.
 */

/** @satisfies {Record<string, Layout>} */
export const usual = {
  columns: { text: "A column for each group", roles: [] },
  rows: { text: "A row for each group", roles: [] },
  long: { text: "A row for each value", roles: ["value", "group", "id"] },
  marked: { text: "Groups that I select", roles: [] },
};

const clustered = [{ text: usual.long.text, roles: ["value", "group", "cluster"] }];

/** @type {(typed: string, roles: string[]) => Layout} */
const studies = (typed, roles) => ({ text: typed, typed, roles: ["name", ...roles, "subgroup"] });

/** The reference comes first, as everywhere on the page. @param {string[]} numbers */
const inBothArms = (...numbers) => ["y", "x"].flatMap((arm) => numbers.map((one) => arm + one));

/** @type {Record<string, Record<string, Entry>>} By topic and route, in the order of the list. */
const topics = {
  "Measurements in groups": {
    "effect-sizes": { question: "How far apart are two groups?" },
    contrasts: { question: "How do several groups compare?" },
    nested: { question: "What if an animal gives many values?", layouts: clustered },
    adjusted: {
      question: "What is the effect, given a baseline?",
      layouts: [{ text: "A row for each participant", roles: ["value", "group", "covariates"] }],
    },
    outcomes: {
      question: "Which of many outcomes differ?",
      layouts: [
        { text: "A row for each participant", roles: ["group", "outcomes", "by", "id"] },
        { text: usual.long.text, roles: ["group", "outcome", "value", "by", "id"] },
        { text: "A row for each outcome", roles: ["outcome"], spreadsSamples: true },
      ],
    },
    "time-courses": { question: "When do time courses differ?" },
    "group-means": { question: "What are the means and error bars?" },
  },
  "Yes or no": {
    proportions: {
      question: "How do the groups' rates compare?",
      layouts: [
        { text: "Events out of n", typed: "Events out of n", roles: ["group", "events", "n"] },
        { text: "Events and non-events", roles: ["group", "events", "nonEvents"] },
        { text: "A row for each participant", roles: ["outcome", "group", "id"] },
        usual.columns,
        usual.marked,
      ],
    },
    "two-by-two": { question: "What does a 2×2 table show?" },
  },
  Association: {
    correlations: { question: "How closely are variables related?" },
  },
  "Whole distributions": {
    distributions: { question: "What do the groups look like?" },
    "shift-function": { question: "Where do two distributions differ?" },
    "nested/shift-function": {
      question: "Where do they differ, across people?",
      layouts: clustered,
    },
    differences: { question: "How are the differences spread?" },
    quantiles: { question: "Where are one sample's quantiles?" },
    bootstrap: { question: "How precise is any other statistic?" },
  },
  "Published numbers": {
    "effect-sizes/from-summary": { question: "What effect do means and SDs give?" },
    "effect-sizes/convert": { question: "What is this effect in other terms?" },
    "meta-analysis": {
      question: "What do the studies say together?",
      layouts: [
        studies("Estimates and SEs", ["estimate", "standardError"]),
        studies("Estimates and CIs", ["estimate", "lower", "upper"]),
        studies("Ratios and CIs", ["ratio", "lower", "upper"]),
        studies("Means and SDs", inBothArms("Mean", "StandardDeviation", "N")),
        studies("Events out of n", inBothArms("Events", "N")),
        studies("Correlations", ["r", "n"]),
      ],
    },
  },
  "Before a study": {
    planning: { question: "How large should my study be?" },
    "simulations/coverage": { question: "How often does an interval miss?" },
  },
};

export const catalogue = new Map(
  Object.entries(topics).flatMap(([topic, entries]) =>
    Object.entries(entries).map(([route, entry]) => [route, { ...entry, topic }]),
  ),
);

/** @param {import("./service/description.js").Analysis} analysis */
export const questionOf = ({ route, title }) => catalogue.get(route)?.question ?? title;
