// Keeps the reading of the table up to date, and runs an estimate with its progress and Cancel.

import { designOf, takesSamples } from "./designs.js";
import { byId, typed } from "./dom.js";
import { readTable } from "./reading.js";
import { currentCall } from "./request.js";
import { present } from "./result/result.js";
import { picking, slotNames, usedSamples } from "./samples.js";
import { estimate, problemOf, Refusal } from "./service/calls.js";
import { announce, chosen, hasData, hasTable, known } from "./state.js";

// Work that takes longer is repeated only when the user asks.
const quickMs = 5000;

const progress = typed("progress", HTMLProgressElement);

let reading = new AbortController();

/** @type {AbortController | null} */
let running = null;

/** Resolves to false if a later change overtook it. */
export async function read() {
  const signal = stopReading();
  await readTable(signal).catch((fault) => {
    if (!signal.aborted) throw fault;
  });
  if (signal.aborted) return false;
  byId("main").ariaBusy = "false";
  announce("news");
  return true;
}

/** Gives the signal of the reading that is to come. */
export function stopReading() {
  reading.abort();
  reading = new AbortController();
  byId("main").ariaBusy = "true";
  return reading.signal;
}

/** Resolves to whether it ran to its end, with a result or a problem. */
export async function run() {
  running?.abort();
  const own = new AbortController();
  running = own;
  known.problem = null;
  showBusy(true, "Working…");
  try {
    if (await read()) await estimateNow(own.signal);
  } catch (fault) {
    if (!own.signal.aborted) known.problem = problemOf(fault);
  }
  if (running !== own) return false;
  running = null;
  showBusy(false, "");
  return true;
}

export function cancel(status = "") {
  running?.abort();
  running = null;
  showBusy(false, status);
}

/** @param {AbortSignal} signal */
async function estimateNow(signal) {
  refuseIncomplete();
  const call = currentCall();
  const doubts = hasTable() ? (known.reading?.doubts ?? []) : [];
  const names = slotNames();
  const start = performance.now();
  const { answer, job } = await estimate(call, signal, showProgress);
  const wasJob = job !== null;
  const isQuick = !wasJob && performance.now() - start < quickMs;
  await present({ call, answer, job, wasJob, isQuick, doubts, names }, signal);
}

/** Left to choose its own samples, the service would not take the first as the reference. */
function refuseIncomplete() {
  if (chosen.analysis.takesTable && !hasData())
    throw refusal("Paste some cells, choose a file or try an example.");
  if (!hasTable()) return;
  const needed = takesSamples() ? designOf().least : 0;
  const isUnread = picking() === "guessed" || known.sheet === null;
  const problem = known.reading?.problem;
  if (problem && isUnread && usedSamples().length === 0) throw new Refusal(problem);
  if (usedSamples().length >= needed) return;
  throw refusal(
    `This analysis needs ${needed === 1 ? "a group" : "two groups"}. Pick from the lists, or select cells and press Make a group.`,
  );
}

/** @param {string} detail */
const refusal = (detail) => new Refusal({ status: 400, detail });

/** @type {(isBusy: boolean, status: string) => void} */
function showBusy(isBusy, status) {
  byId("cancel").hidden = !isBusy;
  progress.hidden = !isBusy;
  progress.removeAttribute("value");
  byId("status").textContent = status;
  announce("news");
}

/** @param {import("./service/types.js").Job} job */
function showProgress(job) {
  progress.value = job.progress;
  byId("status").textContent =
    job.status === "queued" ? "Waiting its turn…" : `${Math.floor(100 * job.progress)}%`;
}
