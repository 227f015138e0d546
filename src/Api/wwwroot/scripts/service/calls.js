// Calls to the service. Addresses are relative, so the page works under a path of a larger site.

/** @import { Answer, Job, Problem } from "./types.js" */

/**
 * @typedef {{ route: string, query: URLSearchParams, data: File | string }} Call
 *
 * @typedef {object} Outcome
 * @property {Answer} answer
 * @property {(output: URLSearchParams, signal?: AbortSignal) => Promise<Blob>} as
 *   The same answer in another format or style.
 * @property {() => void} discard Deletes whatever the service keeps of it.
 */

const patienceMs = 2000;
const pollMs = 500;
const largeBytes = 2e6;

export class Refusal extends Error {
  /** @param {Problem} problem */
  constructor(problem) {
    super(problem.detail);
    this.problem = problem;
  }
}

/** @type {(fault: unknown) => Problem} */
export const problemOf = (fault) =>
  fault instanceof Refusal ? fault.problem : { status: 0, detail: String(fault) };

/** Kept in memory only, so it is gone when the tab is. */
export const credentials = { key: "" };

/** @type {(path: string, ...queries: URLSearchParams[]) => URL} */
export function addressOf(path, ...queries) {
  const address = new URL(`v1/${path}`, document.baseURI);
  address.search = new URLSearchParams(queries.flatMap((query) => [...query])).toString();
  return address;
}

/** @type {(path: string) => Promise<Response>} */
export const get = (path) => send(path, {});

/** @type {(call: Call, signal?: AbortSignal, output?: URLSearchParams) => Promise<Response>} */
export function post({ route, query, data }, signal, output = new URLSearchParams()) {
  return send(addressOf(route, query, output), { method: "POST", body: data, signal });
}

/**
 * A direct call if that is quick, and otherwise a job, which can show its progress.
 * @param {Call} call
 * @param {AbortSignal} signal
 * @param {(job: Job) => void} onProgress
 * @returns {Promise<Outcome>}
 */
export async function estimate(call, signal, onProgress) {
  if (new Blob([call.data]).size < largeBytes) {
    const patience = AbortSignal.timeout(patienceMs);
    try {
      return await callDirectly(call, AbortSignal.any([signal, patience]));
    } catch (fault) {
      const needsJob = fault instanceof Refusal ? fault.problem.status === 422 : patience.aborted;
      if (signal.aborted || !needsJob) throw fault;
    }
  }
  try {
    return await runJob(call, signal, onProgress);
  } catch (fault) {
    // The store of jobs may be down while direct calls still work.
    if (problemOf(fault).status === 503) return callDirectly(call, signal);
    throw fault;
  }
}

/**
 * Only the answer, by a job if the service will not give it directly.
 * @type {(call: Call, signal: AbortSignal) => Promise<Answer>}
 */
export async function ask(call, signal) {
  try {
    return (await callDirectly(call, signal)).answer;
  } catch (fault) {
    if (problemOf(fault).status !== 422) throw fault;
  }
  const outcome = await runJob(call, signal, () => {});
  outcome.discard();
  return outcome.answer;
}

/** @type {(call: Call, signal: AbortSignal) => Promise<Outcome>} */
async function callDirectly(call, signal) {
  const response = await post(call, signal);
  return {
    answer: await response.json(),
    as: async (output, signal) => (await post(call, signal, output)).blob(),
    discard() {},
  };
}

/** @type {typeof estimate} */
async function runJob(call, signal, onProgress) {
  // Not cut off by the signal: a job whose id never arrived could not be cancelled.
  const accepted = await post({ ...call, route: `${call.route}/jobs` });
  /** @type {Job} */
  let job = await accepted.json();
  const address = `v1/jobs/${job.id}`;
  const discard = () => void send(address, { method: "DELETE", keepalive: true }).catch(() => {});
  signal.addEventListener("abort", discard);
  if (signal.aborted) discard();

  while (job.status === "queued" || job.status === "running") {
    signal.throwIfAborted();
    onProgress(job);
    await new Promise((resolve) => setTimeout(resolve, pollMs));
    job = (await poll(address, signal)) ?? job;
  }
  if (job.status !== "succeeded") {
    throw new Refusal(job.error ?? { status: 409, detail: "The job was cancelled." });
  }

  const result = `${call.route}/jobs/${job.id}/result`;
  const answer = await (await send(addressOf(result), { signal })).json();
  signal.removeEventListener("abort", discard);
  return {
    answer,
    as: async (output, signal) => (await send(addressOf(result, output), { signal })).blob(),
    discard,
  };
}

/**
 * Null while the service is busy or restarting, which a job outlives.
 * @type {(address: string, signal: AbortSignal) => Promise<Job | null>}
 */
async function poll(address, signal) {
  try {
    return await (await send(address, { signal })).json();
  } catch (fault) {
    if (fault instanceof Refusal && [0, 429, 502, 503].includes(fault.problem.status)) return null;
    throw fault;
  }
}

/** @type {(address: URL | string, init: RequestInit) => Promise<Response>} */
async function send(address, init) {
  const fitsInHeader = /^[\x20-\x7e]*$/.test(credentials.key);
  if (!fitsInHeader) throw new Refusal({ status: 401, detail: "That key was not accepted." });

  const headers = new Headers(credentials.key ? { "X-Api-Key": credentials.key } : {});
  // Another site's page cannot send this, so it marks the call as ours even behind a proxy that hides the host.
  headers.set("X-Requested-With", "fetch");
  const response = await fetch(address, { ...init, headers }).catch((fault) => {
    if (init.signal?.aborted) throw fault;
    const detail = "The service could not be reached. Check the connection and try again.";
    throw new Refusal({ status: 0, detail });
  });
  if (response.ok) return response;

  // A proxy's errors are not problems in JSON.
  const problem = await response.json().catch(() => ({}));
  const detail = `The service answered with status ${response.status}.`;
  throw new Refusal({ detail, ...problem, status: response.status });
}
