// Asks the service what is in the table and how it would read it, before anything is estimated.

import { choices } from "./choices.js";
import { designOf, roleFields } from "./designs.js";
import { samplesQuery, tableQuery } from "./request.js";
import { hasOwnOrder, isFactorial, isMarking, picking, usedSamples } from "./samples.js";
import { ask, joined, post, problemOf, queryOf } from "./service/calls.js";
import { fieldNamed } from "./service/description.js";
import { announce, chosen, hasTable, known, work } from "./state.js";

/** @import { Call } from "./service/calls.js" */
/** @import { Answer, Course, Doubt, Problem, ReadSample, Sheet, Source } from "./service/types.js" */

/**
 * @typedef {object} Reading
 * @property {ReadSample[]} samples In the order of the user's list.
 * @property {string[]} offered The samples that the service finds by itself.
 * @property {string[]} outcomes Of a 2×2 table that names them, with the event first.
 * @property {Source | null} source
 * @property {Doubt[]} doubts
 * @property {Problem | null} problem
 *
 * @typedef {{ answer?: Answer, problem?: Problem }} Reply
 */

/** @type {Reading} */
const nothingRead = {
  samples: [],
  offered: [],
  outcomes: [],
  source: null,
  doubts: [],
  problem: null,
};

const doubtCodes = ["assumed", "skippedRows"];

/** Replies about the present data, so that a change of option sends nothing. */
const remembered = { data: work.source.data, replies: new Map() };

/**
 * Brings what is known of the table up to date.
 * @param {AbortSignal} signal
 */
export async function readTable(signal) {
  if (!hasTable()) return;
  try {
    await readCells(signal);
    announce("news");
    known.reading = await readSamples(signal);
  } catch (fault) {
    signal.throwIfAborted();
    known.reading = { ...nothingRead, problem: problemOf(fault) };
  }
}

/** @param {AbortSignal} signal */
export async function readCells(signal) {
  const unfiltered = known.sheetParameters.filter((name) => name !== "where");
  known.allColumns = (await readSheet(unfiltered, signal)).columns;
  known.sheet = await readSheet(known.sheetParameters, signal);
}

/** @type {(parameters: string[], signal: AbortSignal) => Promise<Sheet>} */
function readSheet(parameters, signal) {
  const query = queryOf(parameters, choices.getAll);
  const call = { route: "tables", query, data: chosen.data };
  return remember(call, signal, async () => (await post(call, signal)).json());
}

/** @type {(signal: AbortSignal) => Promise<Reading>} */
async function readSamples(signal) {
  const guess = isMarking() ? {} : await tryReading(new URLSearchParams(), signal);
  const offered = samplesIn(guess.answer);
  const isGuessed = picking() === "guessed";
  const keys = usedSamples(offered).map(({ key }) => key);
  const isAllOfGuess = isGuessed && !isFactorial() && keys.length === offered.length;
  const own =
    isAllOfGuess || keys.length === 0 ? guess : await tryReading(pickedQuery(keys), signal);
  const read = referenceFirst(own.answer);
  const byName = keys.map((key) => read.find(({ name }) => name === key) ?? { name: key });

  // A call that names its samples is taken at its word, so the doubts about a guess are kept here.
  const ofGuess = doubtsIn(isGuessed ? guess.answer : undefined).filter((one) => !isSettled(one));
  const doubts = [...ofGuess, ...doubtsIn(own.answer)];
  return {
    samples: own === guess && keys.length > 0 ? byName : read,
    offered,
    outcomes: outcomesIn(guess.answer),
    source: (isGuessed ? guess : own).answer?.source ?? null,
    doubts: [...new Map(doubts.map((doubt) => [identityOf(doubt), doubt])).values()],
    problem: own.problem ?? null,
  };
}

/** Whether it only asks for the reference, which the user has chosen. @param {Doubt} doubt */
const isSettled = ({ message }) => hasOwnOrder() && message.includes("because it comes first");

/** A doubt is worded anew for other samples, but is settled in the same way. @param {Doubt} doubt */
export const identityOf = ({ message, queries }) => queries.join(" ") || message;

/** @type {(answer?: Answer) => string[]} */
function samplesIn(answer) {
  if (!answer?.source) return [];
  const { kind } = designOf();
  if (kind === "counts") return namesGroups(answer.source) ? (answer.columnNames ?? []) : [];
  if (kind === "courses") return comparedIn(answer.cells ?? []);
  return kind === "other" ? [] : readIn(answer).map(({ name }) => name);
}

/** The two groups of time courses, or else their two conditions. @param {Course[]} courses */
function comparedIn(courses) {
  const levels = /** @type {const} */ (["group", "condition"]).map((factor) => [
    ...new Set(courses.flatMap((course) => course[factor] ?? [])),
  ]);
  return levels.find((names) => names.length === 2) ?? [];
}

/**
 * Each sample as it was read, with what the analysis counted in it.
 * @type {(answer?: Answer) => ReadSample[]}
 */
function readIn(answer) {
  const { ranges, groups, x, y } = answer?.source ?? {};
  const counted = answer?.groups ?? [];
  const names = groups ?? [x, y].filter((name) => name !== undefined);
  const samples = ranges ?? names.map((name) => ({ name }));
  if (samples.length === 0) return counted;
  return samples.map((sample) => ({
    ...counted.find(({ name }) => name === sample.name),
    ...sample,
    ...comparedMeanOf(counted.find(({ name }) => name === sample.name)),
  }));
}

/** In the order of the user's list. The service gives x before y, which is the reference. @param {Answer} [answer] */
export function referenceFirst(answer) {
  const { kind } = designOf();
  const isReferenceLast = kind === "counts" || (kind !== "variables" && answer?.source?.y);
  return isReferenceLast ? readIn(answer).toReversed() : readIn(answer);
}

/** A nested analysis compares the means of clusters, which need not be the mean of the values. @param {ReadSample} [group] */
const comparedMeanOf = (group) => (group?.clusterCount ? { comparedMean: group.mean } : {});

// Only a table's own labels can choose an order. Any other names would relabel its counts.

/** @param {Source} source */
const namesGroups = (source) => Boolean(source.group) || source.headerRow > 0;

/** @type {(answer?: Answer) => string[]} */
function outcomesIn(answer) {
  const source = answer?.source;
  const namesOutcomes = source?.outcome || (source?.group && source.headerRow > 0);
  return namesOutcomes ? (answer?.rowNames ?? []) : [];
}

/** @type {(answer?: Answer) => Doubt[]} */
function doubtsIn(answer) {
  const detailed = answer?.source?.doubts ?? [];
  return (answer?.warnings ?? [])
    .filter(({ code }) => doubtCodes.includes(code))
    .map(
      ({ message }) =>
        detailed.find((doubt) => doubt.message === message) ?? { message, cells: [], queries: [] },
    );
}

/** An analysis of one or two samples refuses a table of six, so one that takes any number reads for it. */
function reader() {
  const general = known.analyses.find(({ route }) => route === "distributions");
  const canStandIn = general && roleFields().every(({ name }) => fieldNamed(general, name));
  return designOf().kind === "pair" && canStandIn ? general : chosen.analysis;
}

/** @param {string[]} keys */
function pickedQuery(keys) {
  if (reader() === chosen.analysis) return samplesQuery(keys);
  return new URLSearchParams(keys.map((key) => ["groups", key]));
}

/** The options that bear on which cells are read. */
function readingOptions() {
  const names = [
    "paired",
    "independent",
    "linked",
    "gaps",
    "event",
    "factorial",
    "within",
    "covariates",
  ];
  if (!isMarking()) names.push("comparisons");

  // With no samples to pick, the effect can say which columns are meant.
  if (designOf().kind === "other") names.push("effect");
  return names;
}

/**
 * Runs the analysis without its intervals and figure, which leaves little but the reading.
 * @type {(samples: URLSearchParams, signal: AbortSignal) => Promise<Reply>}
 */
async function tryReading(samples, signal) {
  const analysis = reader();
  const options = readingOptions().filter((name) => fieldNamed(analysis, name)?.use === "option");
  const query = joined(tableQuery(choices.getAll), samples, queryOf(options, choices.getAll));
  if (fieldNamed(analysis, "interval")?.choices.includes("none")) query.set("interval", "none");
  if (fieldNamed(analysis, "includePlot")) query.set("includePlot", "false");

  return remember({ route: analysis.route, query, data: chosen.data }, signal, async (call) => {
    try {
      return { answer: await (await ask(call, signal)).json() };
    } catch (fault) {
      const problem = problemOf(fault);
      if (problem.status === 400) return { problem };
      throw fault;
    }
  });
}

/**
 * @template Result
 * @param {Call} call
 * @param {AbortSignal} signal
 * @param {(call: Call) => Promise<Result>} send
 * @returns {Promise<Result>}
 */
async function remember(call, signal, send) {
  if (remembered.data !== call.data) {
    remembered.data = call.data;
    remembered.replies.clear();
  }
  const address = `${call.route}?${call.query}`;
  const reply = remembered.replies.get(address) ?? (await send(call));
  signal.throwIfAborted();
  remembered.replies.set(address, reply);
  return reply;
}
