// Starts the page, and says what follows each thing that happens on it.

import { byId, typed } from "./dom.js";
import { listenForAnalysis, showAnalysis } from "./form/analysis.js";
import { showFigureControls } from "./form/figure.js";
import { showGroups } from "./form/groups.js";
import { showOptions } from "./form/options.js";
import { showShaping } from "./form/shaping.js";
import { focusedBox, listenForHistory, record, showHistory } from "./history.js";
import { listenForExports } from "./result/exports.js";
import { listenForPanels, redrawPanels, showPanels } from "./result/panels.js";
import { discardJob, restyle, showResult } from "./result/result.js";
import { isStale } from "./result/shown.js";
import { cancel, read, run, stopReading } from "./run.js";
import { credentials, problemOf } from "./service/calls.js";
import { describeService } from "./service/description.js";
import { showDoubts } from "./sheet/doubts.js";
import { listenForExamples, showExamples } from "./sheet/examples.js";
import { listenToSheet, showSheet } from "./sheet/sheet.js";
import { listenForData, showSource } from "./sheet/source.js";
import { showTyping } from "./sheet/typing.js";
import { announce, currentProblem, known, on } from "./state.js";
import { keep, restoreKept } from "./storage.js";

// Long enough to wait out the next key of a word.
const pauseMs = 250;

const key = typed("key", HTMLInputElement);

/** The one thing that waits for a pause in the user's typing. */
let waiting = 0;

/** Figures have their own pause, so that a change of style neither delays nor cancels an estimate. */
let waitingToDraw = 0;

/** @type {(timer: number, action: () => unknown) => number} */
function afterPause(timer, action) {
  clearTimeout(timer);
  return setTimeout(action, focusedBox() ? pauseMs : 0);
}

function showAll() {
  showHistory();
  showAnalysis();
  showSource();
  showTyping();
  showExamples();
  showSheet();
  showDoubts();
  showShaping();
  showGroups();
  showOptions();
  showResult();
  showFigureControls();
  showKey();
  showPanels();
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
  known.problem = null;
  changeStyle();
  waiting = afterPause(waiting, read);
}

function revise() {
  change();
  waiting = afterPause(waiting, async () => {
    if (!(await read()) || !known.result || !isStale(known.result) || !(await run())) return;

    // The button that asked for it may have gone with its warning.
    if (document.activeElement === document.body) moveToOutcome();
  });
}

function changeStyle() {
  record();
  showAll();
  byId("result").ariaBusy = "true";
  const own = afterPause(waitingToDraw, async () => {
    await Promise.all([restyle(), redrawPanels()]);
    if (own !== waitingToDraw) return;
    byId("result").ariaBusy = "false";
    showAll();
  });
  waitingToDraw = own;
}

async function estimate() {
  clearTimeout(waiting);
  record();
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
  on("relabel", () => (known.result?.isQuick ? revise() : change()));
  on("restyle", changeStyle);
  on("estimate", estimate);
  listenForHistory();
  listenForAnalysis();
  listenForData();
  listenForExamples();
  listenToSheet();
  listenForExports();
  listenForPanels();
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

  // A phone may drop a tab that is out of sight, with no further event.
  document.addEventListener("visibilitychange", keep);

  // A job holds the user's data, so none outlives the page.
  addEventListener("pagehide", () => {
    keep();
    discardJob();
    cancel();
  });
}

try {
  Object.assign(known, await describeService());
  restoreKept();
  listen();
  change();
  byId("main").inert = false;
} catch (fault) {
  byId("start-error").textContent = `The page could not start. ${problemOf(fault).detail}`;
}
