// The example tables on offer, and the analysis that suits each.

import { typed } from "../dom.js";
import { chooseAnalysis } from "../form/analysis.js";
import { applyRemedy } from "../remedies.js";
import { get, problemOf } from "../service/calls.js";
import { announce, chosen, known } from "../state.js";
import { setData } from "./source.js";

/** @type {{ title: string, file: string, route: string, query?: string, credit: string }[]} */
const examples = [
  {
    title: "Two groups",
    file: "chick-weights.csv",
    route: "effect-sizes",
    credit: "Chick weights on two feeds (Biometrika, 1948).",
  },
  {
    title: "Paired values",
    file: "sleep.csv",
    route: "effect-sizes",
    query: "paired=true",
    credit: "Extra sleep under two drugs (Cushny and Peebles, 1905).",
  },
  {
    title: "Three groups",
    file: "plant-growth.csv",
    route: "contrasts",
    credit: "Plant yields (Dobson, 1983).",
  },
  {
    title: "Pups in litters",
    file: "rat-pups.csv",
    route: "nested",
    credit: "Birth weights of rats (Pinheiro and Bates, 2000).",
  },
  {
    title: "A baseline",
    file: "anorexia.csv",
    route: "adjusted",
    query: "covariates=before",
    credit: "Weights in anorexia, in pounds (Hand and others, 1993).",
  },
  {
    title: "Many outcomes",
    file: "motor-trend.csv",
    route: "outcomes",
    query: "effect=hedgesG",
    credit: "Cars by their transmission (Henderson and Velleman, 1981).",
  },
  {
    title: "Pupils in schools",
    file: "school-maths.csv",
    route: "nested/shift-function",
    credit: "Mathematics scores (High School and Beyond, 1982).",
  },
  {
    title: "A correlation",
    file: "cars.csv",
    route: "correlations",
    credit: "Speeds and stopping distances of cars (Ezekiel, 1930).",
  },
  {
    title: "Time courses",
    file: "chick-growth.csv",
    route: "time-courses",
    credit: "Growth on two diets (Crowder and Hand, 1990).",
  },
  {
    title: "Rates in three arms",
    file: "colon-deaths.csv",
    route: "proportions",
    credit: "Deaths from colon cancer (Moertel and others, 1995).",
  },
  {
    title: "Yes or no, twice",
    file: "approval.csv",
    route: "proportions",
    query: "paired=true",
    credit: "Approval in two surveys of the same people (Agresti, 1990).",
  },
  {
    title: "A 2×2 table",
    file: "admissions.csv",
    route: "two-by-two",
    credit: "Admissions to one department (Bickel and others, 1975).",
  },
  {
    title: "Published studies",
    file: "bcg-trials.csv",
    route: "meta-analysis",
    query: "xName=vaccine&yName=control",
    credit: "Tuberculosis in 13 trials of the BCG vaccine (Colditz and others, 1994).",
  },
];

const list = typed("example", HTMLSelectElement);

/** @type {string | null} The text of the example that is in use. */
let loaded = null;

export function listenForExamples() {
  list.append(...examples.map(({ file, title }) => new Option(title, file)));
  list.addEventListener("change", loadExample);
}

export function showExamples() {
  if (loaded === null || loaded === chosen.data) return;
  loaded = null;
  list.value = "";
}

async function loadExample() {
  const example = examples.find(({ file }) => file === list.value);
  if (!example) return;
  try {
    const text = await (await get(`examples/${example.file}`)).text();
    if (list.value !== example.file) return;
    loaded = text;
    chooseAnalysis(example.route);
    chosen.options = new URLSearchParams();
    await setData(text, example.credit);
    applyRemedy(new URLSearchParams(example.query));
    announce("estimate");
  } catch (fault) {
    known.problem = problemOf(fault);
    announce("news");
  }
}
