// Calls to the service. Addresses are relative, so the page works under a path of a larger site.

/** @import { Answer, Job, Problem } from "./types.js" */

/**
 * @typedef {{ route: string, query: URLSearchParams, data: File | string }} Call
 *
 * @typedef {object} Outcome
 * @property {Answer} answer
 * @property {string | null} job The id of the job that holds it, until that is discarded.
 */

const pollMs = 500;
const largeBytes = 2e6;
const sniffedBytes = 1 << 16;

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

/** @type {(names: string[], valuesOf: (name: string) => string[]) => URLSearchParams} */
export const queryOf = (names, valuesOf) =>
  new URLSearchParams(names.flatMap((name) => valuesOf(name).map((value) => [name, value])));

/** @param {URLSearchParams[]} queries */
export const joined = (...queries) => new URLSearchParams(queries.flatMap((query) => [...query]));

/** @type {(path: string, ...queries: URLSearchParams[]) => URL} */
export function addressOf(path, ...queries) {
  const address = new URL(`v1/${path}`, document.baseURI);
  address.search = String(joined(...queries));
  return address;
}

/** @type {(path: string) => Promise<Response>} */
export const get = (path) => send(path, {});

/** @type {(call: Call, signal?: AbortSignal, output?: URLSearchParams) => Promise<Response>} */
export function post({ route, query, data }, signal, output = new URLSearchParams()) {
  return send(addressOf(route, query, output), { method: "POST", body: data, signal });
}

/**
 * Computes an answer once: directly, or as a job if the data are large or the service asks for one.
 * @type {(call: Call, signal: AbortSignal, onProgress: (job: Job) => void) => Promise<Outcome>}
 */
export async function estimate(given, signal, onProgress) {
  const call = await withRows(given);
  const directly = async () => ({ answer: await (await post(call, signal)).json(), job: null });
  const isLarge = new Blob([call.data]).size >= largeBytes;
  try {
    if (!isLarge) return await directly();
  } catch (fault) {
    if (problemOf(fault).status !== 422) throw fault;
  }
  try {
    const { job, response } = await runJob(call, signal, onProgress);
    return { answer: await response.json(), job };
  } catch (fault) {
    // The store of jobs may be down while direct calls still work.
    if (isLarge && problemOf(fault).status === 503) return directly();
    throw fault;
  }
}

/** One JSON object is a request. Several, a line each, are a table. @param {File | string} data */
export async function holdsRequest(data) {
  const start = typeof data === "string" ? data : await data.slice(0, sniffedBytes).text();
  return startsRequest(start);
}

/** @param {string} text */
export const startsRequest = (text) => /^\s*\{/.test(text) && !/^\s*\{.*\}\s*\n\s*\{/.test(text);

/** A JSON request takes no options in its query. @type {(call: Call) => Promise<Call>} */
async function withRows(call) {
  const { data, query } = call;
  if (!(await holdsRequest(data)))
    return { ...call, query: joined(query, new URLSearchParams({ includeRows: "true" })) };
  const text = typeof data === "string" ? data : await data.text();
  const own = /("includeRows"\s*:\s*)"?\w+"?/i;
  const amended = own.test(text)
    ? text.replace(own, "$1true")
    : text.replace("{", '{"includeRows":true,');
  return { ...call, data: amended };
}

/**
 * The answer in any format, by a job if the service will not give it directly.
 * @type {(call: Call, signal: AbortSignal, output?: URLSearchParams) => Promise<Response>}
 */
export async function ask(call, signal, output) {
  try {
    return await post(call, signal, output);
  } catch (fault) {
    if (problemOf(fault).status !== 422) throw fault;
  }
  const { job, response } = await runJob(call, signal, () => {}, output);
  const content = await response.blob();
  discard(job);
  return new Response(content);
}

/** @type {(route: string, job: string, output?: URLSearchParams, signal?: AbortSignal) => Promise<Response>} */
export const resultOfJob = (route, job, output = joined(), signal = undefined) =>
  send(addressOf(`${route}/jobs/${job}/result`, output), { signal });

/** Cancels a job, or deletes its result. @param {string} job */
export const discard = (job) =>
  void send(`v1/jobs/${job}`, { method: "DELETE", keepalive: true }).catch(() => {});

/**
 * @param {Call} call
 * @param {AbortSignal} signal
 * @param {(job: Job) => void} onProgress
 * @param {URLSearchParams} [output]
 */
async function runJob(call, signal, onProgress, output) {
  // Not cut off by the signal: a job whose id never arrived could not be cancelled.
  const accepted = await post({ ...call, route: `${call.route}/jobs` });
  /** @type {Job} */
  let job = await accepted.json();
  const cancel = () => discard(job.id);
  signal.addEventListener("abort", cancel);
  if (signal.aborted) cancel();

  while (job.status === "queued" || job.status === "running") {
    signal.throwIfAborted();
    onProgress(job);
    await new Promise((resolve) => setTimeout(resolve, pollMs));
    job = (await poll(`v1/jobs/${job.id}`, signal)) ?? job;
  }
  if (job.status !== "succeeded") {
    throw new Refusal(job.error ?? { status: 409, detail: "The job was cancelled." });
  }
  const response = await resultOfJob(call.route, job.id, output, signal);
  signal.removeEventListener("abort", cancel);
  return { job: job.id, response };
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
