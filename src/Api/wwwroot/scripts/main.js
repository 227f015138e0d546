// Starts the page, and says what follows each thing that happens on it.

import { byId, typed } from "./dom.js";
import { listAnalyses, showAnalysis } from "./form/analysis.js";
import { showFigureControls } from "./form/figure.js";
import { showGroups } from "./form/groups.js";
import { showOptions } from "./form/options.js";
import { showShaping } from "./form/shaping.js";
import { listenForExports } from "./result/exports.js";
import { clearResult, restyle, showResult } from "./result/result.js";
import { shown } from "./result/shown.js";
import { cancel, read, run, stopReading } from "./run.js";
import { credentials, problemOf } from "./service/calls.js";
import { describeService } from "./service/description.js";
import { showDoubts } from "./sheet/doubts.js";
import { listenForExamples, showExamples } from "./sheet/examples.js";
import { listenToSheet, showSheet } from "./sheet/sheet.js";
import { listenForData, showSource } from "./sheet/source.js";
import { showTyping } from "./sheet/typing.js";
import { announce, chosen, currentProblem, known, on } from "./state.js";

// Long enough to wait out the next key of a word.
const pauseMs = 250;

const key = typed("key", HTMLInputElement);

/** The one thing that waits for a pause in the user's typing. */
let waiting = 0;

/** Whether a result is owed for a change, which a later change to the style must not lose. */
let owesResult = false;

/** @param {() => unknown} action */
function afterPause(action) {
  clearTimeout(waiting);
  const isTyping = document.activeElement?.matches('textarea, input:not([type="checkbox"])');
  waiting = setTimeout(action, isTyping ? pauseMs : 0);
}

function showAll() {
  showAnalysis();
  showSource();
  showTyping();
  showExamples();
  showSheet();
  showDoubts();
  showShaping();
  showGroups();
  showOptions();
  showFigureControls();
  showKey();
  showResult();
}

function showKey() {
  const isRefused = currentProblem()?.status === 401;
  const message = credentials.key
    ? "That key was not accepted."
    : "This service needs a key. Ask whoever runs it for one.";
  if (isRefused) byId("key-field").hidden = false;
  key.ariaInvalid = isRefused ? "true" : null;
  byId("key-error").textContent = isRefused ? message : "";
}

function change() {
  cancel();
  stopReading();
  owesResult = false;
  known.problem = null;
  const isOtherQuestion =
    shown.result?.analysis !== chosen.analysis ||
    (chosen.analysis.takesTable && known.sheet === null);
  if (isOtherQuestion) clearResult();
  showAll();
  afterPause(read);
}

function revise() {
  change();
  if (!shown.result) return;
  owesResult = true;
  afterPause(async () => {
    if (!(await run())) return;
    owesResult = false;

    // The button that asked for it may have gone with its warning.
    if (document.activeElement === document.body) moveToOutcome();
  });
}

function changeStyle() {
  if (owesResult) return revise();
  stopReading();
  known.problem = null;
  showAll();
  afterPause(async () => {
    await restyle();
    await read();
  });
}

async function estimate() {
  clearTimeout(waiting);
  if (await run()) moveToOutcome();
}

function moveToOutcome() {
  const invalid = [...document.querySelectorAll("[aria-invalid]")].find((control) =>
    control.checkVisibility(),
  );
  if (known.problem === null) {
    byId("result-title").focus({ preventScroll: true });
    byId("result").scrollIntoView();
  } else if (invalid instanceof HTMLElement && byId("problems").childElementCount === 0) {
    invalid.focus();
  } else {
    byId("problems").focus();
  }
}

function listen() {
  on("news", showAll);
  on("change", change);
  on("revise", revise);
  on("restyle", changeStyle);
  on("estimate", estimate);
  listenForData();
  listenForExamples();
  listenToSheet();
  listenForExports();
  byId("form").addEventListener("submit", (event) => {
    event.preventDefault();
    estimate();
  });
  byId("cancel").addEventListener("click", () => {
    cancel("Cancelled.");
    byId("run").focus();
  });
  key.addEventListener("input", () => {
    credentials.key = key.value.trim();
    announce("change");
  });

  // A job holds the user's data, so none outlives the page.
  addEventListener("pagehide", () => {
    clearResult();
    cancel();
  });
}

try {
  Object.assign(known, await describeService());
  listAnalyses();
  listen();
  showAll();
  byId("main").inert = false;
  byId("main").ariaBusy = "false";
} catch (fault) {
  byId("start-error").textContent = `The page could not start. ${problemOf(fault).detail}`;
}
