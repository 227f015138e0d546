// Work is not lost: not to a stray key, a visit elsewhere or a reload.

import assert from "node:assert/strict";
import { test } from "node:test";
import { inRepository } from "../support.js";
import { openPage, service } from "./shared.js";
import {
  assertFigure,
  choose,
  coloured,
  direction,
  drag,
  paste,
  press,
  settled,
  type,
  upload,
} from "./steps.js";

async function markGroups(page) {
  await upload(page, inRepository("tests/browser/page/panels.xlsx"));
  await press(page, "Panels");
  for (const row of [7, 8]) {
    await drag(page, `A${row}`, `E${row}`);
    await press(page, "Make a group");
  }
}

async function assertMarked(page, after) {
  assert.equal(await direction(page), "obese minus lean", after);
  assert.deepEqual(await coloured(page, 1), ["B8", "C8", "D8", "E8"], after);
}

test("marked groups outlast the open tab, a stray word, Enter, typing and other analyses", async (t) => {
  const page = await openPage(t);
  await markGroups(page);
  await press(page, "Panels");
  await assertMarked(page, "the tab");
  await paste(page, "hello");
  await assertMarked(page, "a word");
  await page.click("#cell-B2");
  await page.keyboard.press("Enter");
  await assertMarked(page, "Enter");

  await choose(page, "Analysis", "nested");
  await page.click("#cell-B3");
  await page.keyboard.press("Enter");
  await choose(page, "Analysis", "proportions");
  await press(page, "Events out of n");
  await press(page, "Back to the table");
  for (const route of ["planning", "effect-sizes"]) await choose(page, "Analysis", route);
  await assertMarked(page, "other analyses");
});

test("typed studies outlast another form, a stray word, another analysis and a reload", async (t) => {
  const page = await openPage(t);
  await choose(page, "Analysis", "meta-analysis");
  await press(page, "Estimates and SEs");
  for (const [row, cells] of [
    ["A", "0.31", "0.1"],
    ["B", "0.28", "0.15"],
  ].entries()) {
    for (const [column, cell] of cells.entries()) await page.fill(`#typed-${row}-${column}`, cell);
  }
  await press(page, "Estimates and CIs");
  assert.equal(await page.inputValue("#typed-1-1"), "0.28");
  await press(page, "Estimates and SEs");
  await paste(page, "hello");
  for (const route of ["contrasts", "meta-analysis"]) await choose(page, "Analysis", route);
  await page.reload();
  await settled(page);

  assert.equal(await page.inputValue("#typed-1-2"), "0.15");
  await press(page, "Estimate");
  await assertFigure(page);
  assert.match(await page.textContent("#summary"), /2 studies/);
});

test("undo and redo go by whole words, and bring back replaced and cleared data", async (t) => {
  const page = await openPage(t);
  await markGroups(page);
  await page.locator("#sample-1").pressSequentially("very ");
  await press(page, "Undo");
  await assertMarked(page, "typing");

  await paste(page, "a,b\n1.5,2.5\n2.5,4.5\n");
  await page.keyboard.press("Control+Z");
  await settled(page);
  await assertMarked(page, "a paste");
  await press(page, "Redo");
  assert.equal(await direction(page), "b minus a");
  assert.ok(await page.isDisabled("#redo"));
  await press(page, "Clear");
  await press(page, "Undo");
  assert.equal(await direction(page), "b minus a");
});

test("the work and its result outlast a reload and Back, in that tab only, until Clear", async (t) => {
  const page = await openPage(t);
  await markGroups(page);
  await type(page, "Confidence level", "0.9");
  await press(page, "Estimate");
  const summary = await page.textContent("#summary");
  const estimates = [];
  page.on("request", (request) => request.url().includes("includeRows") && estimates.push(request));

  await page.reload();
  await settled(page);
  await page.goto(`${service.url}/health/live`);
  await page.goBack();
  await settled(page);
  await assertMarked(page, "Back");
  await assertFigure(page);
  assert.equal(await page.textContent("#summary"), summary);
  assert.equal(estimates.length, 0);

  const other = await page.context().newPage();
  await other.goto(service.url);
  await settled(other);
  assert.ok(await other.isHidden("#sheet"));

  await press(page, "Clear");
  assert.equal(await page.evaluate(() => sessionStorage.length + localStorage.length), 0);
  await page.reload();
  await settled(page);
  assert.ok((await page.isHidden("#sheet")) && (await page.isHidden("#result")));
  assert.equal(await page.evaluate(() => sessionStorage.length), 0);
});
