import { analyses, examples } from "./analyses.js";
import { credentials, estimate, Refusal } from "./api.js";
import { currentData, listenForFiles, setData } from "./data.js";
import { byId, typed } from "./dom.js";
import { clearErrors, showProblem } from "./errors.js";
import { currentQuery, showOptions, suggestNames } from "./options.js";
import { clearResult, listenForExports, namesIn, showResult } from "./result.js";

const analysisList = typed("analysis", HTMLSelectElement);
const exampleList = typed("example", HTMLSelectElement);
const progress = typed("progress", HTMLProgressElement);

/** @type {AbortController | null} */
let running = null;

async function run() {
  running?.abort();
  const own = (running = new AbortController());
  clearErrors();
  clearResult();
  byId("stale").hidden = true;
  showBusy(true, "Working…");
  try {
    const call = await currentCall();
    const outcome = await estimate(call, own.signal, showProgress);
    await showResult(call, outcome, own.signal);
    if (outcome.answer.source) suggestNames(namesIn(outcome.answer.source));
  } catch (fault) {
    if (!own.signal.aborted) showProblem(fault instanceof Refusal ? fault.problem : { status: 0, detail: String(fault) });
  }
  if (running !== own) return;
  running = null;
  showBusy(false);
}

/** @returns {Promise<import("./api.js").Call>} */
async function currentCall() {
  const data = currentData();
  const head = await new Blob([data]).slice(0, 1000).text();
  if (typeof data === "string" && data.trim() === "") throw dataFault("Paste some cells, choose a file or try an example.");
  credentials.key = typed("key", HTMLInputElement).value.trim();

  const query = currentQuery();
  if (/^\s*\{/.test(head) && query.size > 0) throw dataFault(`JSON carries its own options. Clear ${[...query.keys()].join(", ")} below.`);
  return { route: analysisList.value, query, data };
}

/** @param {string} message */
const dataFault = (message) => new Refusal({ status: 400, detail: message, errors: { body: [message] } });

function cancel() {
  running?.abort();
  running = null;
  showBusy(false, "Cancelled.");
  byId("run").focus();
}

/** @param {boolean} isBusy */
function showBusy(isBusy, status = "") {
  byId("cancel").hidden = progress.hidden = !isBusy;
  progress.removeAttribute("value");
  byId("status").textContent = status;
}

/** @param {import("./api.js").Job} job */
function showProgress(job) {
  progress.value = job.progress;
  byId("status").textContent = job.status === "queued" ? "Waiting its turn…" : `${Math.floor(100 * job.progress)}%`;
}

async function loadExample() {
  const example = examples.find(({ file }) => file === exampleList.value);
  if (!example) return;
  const response = await fetch(`examples/${example.file}`).catch(() => null);
  const text = response?.ok ? await response.text() : null;
  if (exampleList.value !== example.file) return;
  if (text === null) return showProblem(dataFault("The example could not be fetched. Try again.").problem);

  setData(text);
  exampleList.value = example.file;
  byId("credit").textContent = example.credit;
  analysisList.value = example.route;
  showOptions(analyses[analysisList.selectedIndex], new URLSearchParams(example.values));
  await run();
}

analysisList.append(...analyses.map(({ route, title }) => new Option(title, route)));
exampleList.append(...examples.map(({ file, title }) => new Option(title, file)));
showOptions(analyses[0], new URLSearchParams());

analysisList.addEventListener("change", () => showOptions(analyses[analysisList.selectedIndex], currentQuery()));
exampleList.addEventListener("change", loadExample);
byId("cancel").addEventListener("click", cancel);
byId("cells").addEventListener("input", () => (exampleList.value = byId("credit").textContent = ""));
byId("form").addEventListener("input", () => (byId("stale").hidden = false));
byId("form").addEventListener("submit", (event) => {
  event.preventDefault();
  run();
});

// A job holds the user's data, so none outlives the page.
addEventListener("pagehide", () => {
  running?.abort();
  clearResult();
});
listenForFiles((message) => showProblem(dataFault(message).problem));
listenForExports();
