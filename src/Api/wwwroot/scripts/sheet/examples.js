// The example tables on offer, and the analysis that suits each.

import { choices } from "../choices.js";
import { byId, typed } from "../dom.js";
import { applyRemedy } from "../remedies.js";
import { stopReading } from "../run.js";
import { get, problemOf } from "../service/calls.js";
import { alter, announce, chosen, known, work } from "../state.js";
import { setSource } from "./source.js";

/** @type {{ title: string, file: string, route: string, query?: string, names?: Record<string, string>, credit: string }[]} */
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
    query: "paired=true&y=hyoscyamine&x=hyoscine",
    credit: "Extra sleep under two drugs (Cushny and Peebles, 1905).",
  },
  {
    title: "Three groups",
    file: "plant-growth.csv",
    route: "contrasts",
    credit: "Plant yields (Dobson, 1983).",
  },
  {
    title: "Two factors",
    file: "tooth-growth.csv",
    route: "contrasts",
    query: "value=length&group=supplement&group=dose&factorial=true",
    credit: "Tooth growth in guinea pigs by form and dose of vitamin C (Crampton, 1947).",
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
    query: "covariates=before&groups=control,family+therapy",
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
    title: "Means with error bars",
    file: "plant-growth.csv",
    route: "group-means",
    credit: "Plant yields (Dobson, 1983).",
  },
  {
    title: "Shapes of groups",
    file: "insect-sprays.csv",
    route: "distributions",
    credit: "Insects left by six sprays (Beall, 1942).",
  },
  {
    title: "A shift by deciles",
    file: "ozone.csv",
    route: "shift-function",
    credit: "Daily ozone in New York in 1973 (Chambers and others, 1983).",
  },
  {
    title: "All differences",
    file: "ozone.csv",
    route: "differences",
    credit: "Daily ozone in New York in 1973 (Chambers and others, 1983).",
  },
  {
    title: "One skewed sample",
    file: "rivers.csv",
    route: "quantiles",
    credit: "Lengths of North American rivers (World Almanac, 1975).",
  },
  {
    title: "A difference in spread",
    file: "ozone.csv",
    route: "bootstrap",
    query: "statistic=iqr",
    credit: "Daily ozone in New York in 1973 (Chambers and others, 1983).",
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
    names: { xName: "vaccine", yName: "control" },
    credit: "Tuberculosis in 13 trials of the BCG vaccine (Colditz and others, 1994).",
  },
];

const list = typed("example", HTMLSelectElement);

export function listenForExamples() {
  list.append(...examples.map(({ title }) => new Option(title)));
  list.addEventListener("change", loadExample);
}

/** The example that is on its way. */
let awaited = "";

export function showExamples() {
  const title = chosen.isTyped ? "" : work.source.example;
  list.value = awaited || title;
  byId("credit").textContent = examples.find((example) => example.title === title)?.credit ?? "";
}

async function loadExample() {
  const example = examples.find(({ title }) => title === list.value);
  if (!example) return announce("news");
  awaited = example.title;
  stopReading();
  try {
    const data = await (await get(`examples/${example.file}`)).text();
    if (awaited !== example.title) return;
    awaited = "";
    alter({ route: example.route });
    setSource({ data, isRequest: false, example: example.title });
    applyRemedy(new URLSearchParams(example.query));
    for (const [name, text] of Object.entries(example.names ?? {})) choices.set(name, text);
    announce("estimate");
  } catch (fault) {
    awaited = "";
    announce("change");
    known.problem = problemOf(fault);
  }
}
