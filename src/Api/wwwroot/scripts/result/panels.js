// Gathers the figures of several results, of any data, into one with panels A, B and C.

import { byId, make, show, typed } from "../dom.js";
import { removeButton, row, upButton } from "../form/controls.js";
import { lettersOf } from "../sheet/ranges.js";
import { alter, announce, known, work } from "../state.js";
import { downloadButton, save } from "./exports.js";
import { Picture } from "./picture.js";
import { drawPlots, fileNameOf, isStale, outputOf, plotOf } from "./shown.js";

/** @import { View } from "../dom.js" */
/** @import { Panel } from "../state.js" */

const formats = ["pdf", "svg", "png"];

const picture = new Picture("panels-figure", "panels-error");

const plots = () => work.panels.map(({ plot }) => plot);

export const redrawPanels = () =>
  picture.update(plots(), (signal) => drawPlots(plots(), outputOf("svg"), signal));

/** @param {Panel[]} panels */
function setPanels(panels) {
  alter({ panels });
  announce("restyle");
}

export function listenForPanels() {
  byId("add-panel").addEventListener("click", () => {
    const plot = known.result && plotOf(known.result);
    if (!known.result || !plot) return;
    const letter = lettersOf(work.panels.length);
    setPanels([...work.panels, { summary: known.result.answer.summary, plot }]);
    byId("result-status").textContent = `Added below as panel ${letter}.`;
  });
}

export function showPanels() {
  const { result } = known;
  byId("add-panel").hidden = !result?.answer.plot;
  typed("add-panel", HTMLButtonElement).disabled = result === null || isStale(result);
  byId("gathered").hidden = work.panels.length === 0;
  show("panel-list", ...work.panels.map(itemOf));
  const downloads = formats.map((format) =>
    downloadButton(format, "the panels as ", () =>
      save(fileNameOf("figure", format), () => drawPlots(plots(), outputOf(format)), "panels"),
    ),
  );
  show("panel-downloads", ...downloads);
}

/** @type {(panel: Panel, index: number, panels: Panel[]) => View} */
function itemOf(panel, index, panels) {
  const letter = lettersOf(index);
  const moveUp = () => setPanels(panels.toSpliced(index - 1, 2, panel, panels[index - 1]));
  const controls = row(
    make("strong", {}, letter),
    make("span", {}, panel.summary),
    upButton(`Move panel ${letter} up`, index === 0 ? null : moveUp),
    removeButton(`Remove panel ${letter}`, () => setPanels(panels.toSpliced(index, 1))),
  );
  return make("li", {}, controls);
}
