// The API's names and numbers as a reader would write them. Any name not listed is spelt out by rule.

/** @type {Record<string, string>} */
const spelt = {
  auto: "Automatic",
  cohensD: "Cohen's d",
  cohensDz: "Cohen's dz",
  cohensH: "Cohen's h",
  hedgesG: "Hedges' g",
  glassDelta: "Glass's delta",
  alginaD: "Algina's d",
  robustCohensD: "Robust Cohen's d",
  cliffsDelta: "Cliff's delta",
  withinPairDelta: "Within-pair delta",
  pearsonR: "Pearson's r",
  pointBiserialR: "Point-biserial r",
  auc: "AUC",
  kolmogorovSmirnov: "Kolmogorov-Smirnov",
  mannWhitney: "Mann-Whitney",
  harrellDavis: "Harrell-Davis",
  miettinenNurminen: "Miettinen-Nurminen",
  goldsteinHealy: "Goldstein-Healy",
  cousineauMorey: "Cousineau-Morey",
  loftusMasson: "Loftus-Masson",
  theilSenSlope: "Theil-Sen slope",
  mEstimator: "M-estimator",
  hall: "Hall's skew-adjusted t",
  hallFieller: "Skew-adjusted Fieller",
  flignerPolicello: "Fligner-Policello",
  kurtosisAdjusted: "Kurtosis-adjusted χ²",
  noncentralWelch: "Noncentral t with Welch's error",
  widenedBca: "Widened BCa",
  widenedYuen: "Yuen's t, widened for ties",
  textbook: "Reproduce the textbook's method",
  gAndH: "g-and-h",
  logNormal: "Log-normal",
  wilcox1995: "Wilcox (1995)",
  doksumWeighted: "Doksum, weighted",
  fixed: "Fixed effect",
  bca: "BCa",
  hdi: "Highest density",
  mad: "MAD",
  iqr: "IQR",
  sd: "SD",
  pValue: "p",
  adjustedPValue: "Adjusted p",
  oneSidedPValue: "One-sided p",
  nx: "n of x",
  ny: "n of y",
  "vega-lite": "Vega-Lite",
  html: "Report",
  hodgesLehmann: "Hodges-Lehmann shift",
  ancova: "ANCOVA",
  cr2: "CR2",
  hc2: "HC2",
  hc2RandomCovariates: "HC2 with random covariates",
  fiellerRandomCovariates: "Fieller with random covariates",
  icc: "ICC",
  mover: "MOVER",
  midP: "Mid-p",
  reml: "REML",
  derSimonianLaird: "DerSimonian-Laird",
  hartungKnapp: "Hartung-Knapp",
  benjaminiHochberg: "Benjamini-Hochberg",
  tauSquared: "τ²",
  "heterogeneity.tauSquared": "τ²",
  "heterogeneity.iSquared": "I²",
  q: "Q",
  scale: "Scale of SE and τ²",
  throughInfinity: "Runs through infinity",
  xOnly: "Only in x",
  yOnly: "Only in y",
  xMean: "Mean in x",
  yMean: "Mean in y",
  xSlope: "Slope in x",
  ySlope: "Slope in y",
  fisherZ: "Fisher's z",
  nonInferior: "Non-inferior",
  pLower: "p, lower side",
  pUpper: "p, upper side",
};

/** @type {Record<string, string>} Where a control needs more than its parameter's name. */
const labels = {
  paired: "Paired: the same participants in each",
  independent: "The second pair is from other participants",
  factorial: "Two factors: main effects and interaction",
  allocation: "Intended shares of the groups",
  plannedN: "Planned n, for looking early",
  allPairs: "Compare all pairs of groups",
  simultaneous: "Intervals that hold together",
  includePlot: "Draw the figure",
  effects: "Effect",
  variance: "Variances",
  control: "Glass's delta uses the SD of",
  mu: "Compare with the value",
  value: "Value",
  group: "Group",
  id: "Participant or unit",
  aggregate: "Repeats of one unit",
  range: "Cells of the table",
  transpose: "Turn rows into columns",
  where: "Only rows with",
  missing: "Also means missing",
  levels: "Words for 1, 2, 3…",
  ignore: "Columns that do not matter",
  keepSummaries: "Rows that look like means or totals are data",
  factors: "Covariates that are categories",
  numeric: "Covariates that are numbers",
  decimal: "Decimal mark",
  rowNames: "Outcomes, event first",
  xName: "Name of group x",
  yName: "Name of group y",
  columnNames: "Group names",
  valueLabel: "Value axis label",
  groupLabel: "Group axis label",
  effectLabel: "Effect axis label",
  timeLabel: "Time axis label",
  valueRange: "Value axis range",
  effectRange: "Effect axis range",
  valueScale: "Value axis scale",
  spread: "Bars beside the points",
  widthMm: "Width (mm)",
  heightMm: "Height (mm)",
  fontSize: "Font size (pt)",
  width: "Width (pixels)",
  height: "Height (pixels)",
  dpi: "PNG dots per inch",
  colors: "Colours",
  caption: "Show the caption",
  numbers: "Print the estimates",
  margin: "Effects too small to matter",
  permutationTest: "Add a permutation test",
  weights: "Planned contrasts",
  weighting: "Same weight for each",
  gaps: "Gaps in paired groups",
  linked: "The same participants in every outcome",
  event: "The event is",
  hartungKnapp: "Hartung-Knapp interval for random effects",
  expected: "Expected effect",
};

/** @type {Record<string, string>} What a table's columns hold. In a study, x is compared with y. */
const headings = {
  id: labels.id,
  cluster: "Animal or cluster",
  by: "Segment",
  count: "Count",
  covariates: "Baseline or covariate",
  nonEvents: "Non-events",
  name: "Study",
  standardError: "SE",
  lower: "Lower bound",
  upper: "Upper bound",
  bounds: "Interval",
  xStandardError: "Treated SE",
  xNonEvents: "Treated non-events",
  yStandardError: "Control SE",
  yNonEvents: "Control non-events",
  xMean: "Treated mean",
  xStandardDeviation: "Treated SD",
  xEvents: "Treated events",
  xN: "Treated n",
  yMean: "Control mean",
  yStandardDeviation: "Control SD",
  yEvents: "Control events",
  yN: "Control n",
};

const significantDigits = 4;
const reliableDigits = 12;

/**
 * "Confidence level" for confidenceLevel.
 * @param {string} name
 */
export function inWords(name) {
  if (Object.hasOwn(spelt, name)) return spelt[name];
  if (/^.\d?$/.test(name)) return name;
  const spaced = name
    .replace(/[A-Z]|\d+/g, (start) => ` ${start.toLowerCase()}`)
    .replaceAll(".", ": ");
  return spaced.charAt(0).toUpperCase() + spaced.slice(1);
}

/** @param {string} name Of a field, or its path. */
export function labelOf(name) {
  const last = name.replace(/.*\./, "");
  return Object.hasOwn(labels, last) ? labels[last] : inWords(last);
}

/** @param {string} role */
export const headingOf = (role) => (Object.hasOwn(headings, role) ? headings[role] : inWords(role));

/** @param {string} role */
export function roleLabelOf(role) {
  if (role === "id") return labels.id;
  const arm = /^([xy])[A-Z]/.exec(role)?.[1];
  return arm ? `${headingOf(role)} (${arm})` : `${headingOf(role)} column`;
}

/**
 * Spells out the API's run-together names in a sentence. What stands in quotes is the user's.
 * @param {string} text
 * @param {string[]} names
 */
export function inPlainWords(text, names) {
  return text.replace(/"[^"]*"|\b[a-z]+[A-Z]\w*/g, (word) => {
    if (!names.includes(word)) return word;
    return Object.hasOwn(spelt, word) ? spelt[word] : inWords(word).toLowerCase();
  });
}

/**
 * Puts the samples' names in place of x and y. What stands in quotes is the user's.
 * @type {(text: string, names: Record<string, string>) => string}
 */
export const withNames = (text, names) =>
  text.replace(/"[^"]*"|(?<![\w'=-])[xy]2?(?![\w=-])/g, (word) => names[word] ?? word);

/** @type {(count: number, noun: string) => string} */
export const counted = (count, noun) =>
  `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;

/**
 * Four significant digits, but never fewer than the whole number has.
 * @param {number} number
 */
export function rounded(number) {
  const size = Math.abs(number);
  const isLarge = size >= 1000 && size < 1e15;
  return withMinus(isLarge ? number.toFixed(1) : number.toPrecision(significantDigits));
}

/** Without the last digits, which arithmetic disturbs. @param {number} number */
const cleaned = (number) => Number(number.toPrecision(reliableDigits));

/** @param {number} number */
export const isShort = (number) =>
  String(cleaned(Math.abs(number))).length <= significantDigits + 1;

/** @param {number} number */
export const inFull = (number) => withMinus(String(cleaned(number)));

/** @param {string} number */
const withMinus = (number) => number.replace(/^-/, "−");

/** @param {unknown} number */
export function numberText(number) {
  if (typeof number !== "number") return "–";
  return isShort(number) ? inFull(number) : rounded(number);
}
