/** @type {Record<string, string>} */
const spelt = {
  cohensD: "Cohen's d",
  cohensH: "Cohen's h",
  hedgesG: "Hedges' g",
  robustCohensD: "Robust Cohen's d",
  cliffsDelta: "Cliff's delta",
  kolmogorovSmirnov: "Kolmogorov-Smirnov",
  mannWhitney: "Mann-Whitney",
  harrellDavis: "Harrell-Davis",
  miettinenNurminen: "Miettinen-Nurminen",
  theilSenSlope: "Theil-Sen slope",
  wilcox1995: "Wilcox (1995)",
  doksumWeighted: "Doksum, weighted",
  bca: "BCa",
  hdi: "Highest density",
  mad: "MAD",
  iqr: "IQR",
  pValue: "p",
  adjustedPValue: "Adjusted p",
  oneSidedPValue: "One-sided p",
};

/**
 * One of the API's names as a reader would write it: "Standard error" for standardError.
 * @param {string} name
 */
export function inWords(name) {
  if (Object.hasOwn(spelt, name)) return spelt[name];
  if (name.length < 2) return name;
  const spaced = name.replace(/[A-Z]|\d+/g, (start) => ` ${start.toLowerCase()}`).replaceAll(".", ": ");
  return spaced[0].toUpperCase() + spaced.slice(1);
}
