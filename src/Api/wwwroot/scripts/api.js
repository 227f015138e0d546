/**
 * @typedef {{ route: string, query: URLSearchParams, data: File | string }} Call
 * @typedef {{ status: number, detail: string, errors?: Record<string, string[]> }} Problem
 * @typedef {Record<string, string | number | string[] | undefined> & { unusedColumns: string[] }} Source
 * @typedef {{ summary: string, warnings: { message: string }[], source?: Source }} Answer
 * @typedef {{ id: string, status: string, progress: number, error?: Problem }} Job
 *
 * @typedef {object} Outcome
 * @property {Answer} answer
 * @property {(format: string, signal?: AbortSignal) => Promise<Blob>} as The same answer in another format.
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

/** Kept in memory only, so it is gone when the tab is. */
export const credentials = { key: "" };

/**
 * Relative, so that the page also works under a path of a larger site.
 * @param {Call} call
 */
export function addressOf({ route, query }, tail = "") {
  const address = new URL(`v1/${route}${tail}`, document.baseURI);
  address.search = query.toString();
  return address;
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
      if (signal.aborted || !(fault instanceof Refusal ? fault.problem.status === 422 : patience.aborted)) throw fault;
    }
  }
  try {
    return await runJob(call, signal, onProgress);
  } catch (fault) {
    // The store of jobs may be down while direct calls still work.
    if (fault instanceof Refusal && fault.problem.status === 503) return callDirectly(call, signal);
    throw fault;
  }
}

/** @type {(call: Call, signal: AbortSignal) => Promise<Outcome>} */
async function callDirectly(call, signal) {
  /** @type {(format: string, signal?: AbortSignal) => Promise<Response>} */
  const post = (format, signal) => {
    const address = addressOf(call);
    address.searchParams.set("format", format);
    return send(address, { method: "POST", body: call.data, signal });
  };
  const answer = await (await post("json", signal)).json();
  return { answer, as: async (format, signal) => (await post(format, signal)).blob(), discard() {} };
}

/** @type {typeof estimate} */
async function runJob(call, signal, onProgress) {
  // Not cut off by the signal: a job whose id never arrived could not be cancelled.
  /** @type {Job} */
  let job = await (await send(addressOf(call, "/jobs"), { method: "POST", body: call.data })).json();
  const address = `v1/jobs/${job.id}`;
  const discard = () => void send(address, { method: "DELETE", keepalive: true }).catch(() => {});
  signal.addEventListener("abort", discard);
  if (signal.aborted) discard();

  while (job.status === "queued" || job.status === "running") {
    signal.throwIfAborted();
    onProgress(job);
    await new Promise((resolve) => setTimeout(resolve, pollMs));
    job = await poll(address, signal) ?? job;
  }
  if (job.status !== "succeeded") throw new Refusal(job.error ?? { status: 409, detail: "The job was cancelled." });

  /** @type {(format: string, signal?: AbortSignal) => Promise<Response>} */
  const get = (format, signal) => send(`v1/${call.route}/jobs/${job.id}/result?format=${format}`, { signal });
  return { answer: await (await get("json", signal)).json(), as: async (format, signal) => (await get(format, signal)).blob(), discard };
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
  if (/[^\x20-\x7e]/.test(credentials.key)) throw new Refusal({ status: 401, detail: "That key was not accepted." });
  const response = await fetch(address, { ...init, headers: credentials.key ? { "X-Api-Key": credentials.key } : {} }).catch((fault) => {
    if (init.signal?.aborted) throw fault;
    throw new Refusal({ status: 0, detail: "The service could not be reached. Check the connection and try again." });
  });
  if (response.ok) return response;

  // A proxy's errors are not problems in JSON.
  const problem = await response.json().catch(() => ({}));
  throw new Refusal({ detail: `The service answered with status ${response.status}.`, ...problem, status: response.status });
}
