// A choice holds for as long as what it speaks of, and no longer.

import assert from "node:assert/strict";
import { test } from "node:test";
import { inRepository } from "../support.js";
import { openPage } from "./shared.js";
import {
  choose,
  direction,
  estimate,
  firstEffect,
  paste,
  press,
  rowsOf,
  settled,
  tick,
  tryExample,
  type,
  unfold,
  upload,
  valueOf,
} from "./steps.js";

const mice = `sex,diet,weight,length
F,chow,20.5,8.1
M,fat,31.5,9.4
M,chow,24.5,9.2
F,fat,27.5,8.6
F,chow,22.5,8.3
M,fat,35.5,9.9
M,chow,26.5,9.1
F,fat,29.5,8.2
`;
const independent = "a,b\n1.5,4.5\n2.5,7.5\n4.5,5.5\n3.5,9.5\n";

const newData = {
  pasting: (page) => paste(page, independent),
  "choosing a file": (page) =>
    upload(page, { name: "new.csv", mimeType: "text/csv", buffer: Buffer.from(independent) }),
  async clearing(page) {
    await press(page, "Clear");
    await page.fill("#cells", independent);
    await settled(page);
  },
};

test("new data keep the user's own settings, and nothing that was said of the last", async (t) => {
  const page = await openPage(t);
  await settled(page);
  for (const section of ["Figure", "Equivalence"]) await unfold(page, section);
  await type(page, "Confidence level", "0.9");
  await type(page, "Width (mm)", "170");
  for (const [way, takeData] of Object.entries(newData)) {
    await tryExample(page, "Paired values");
    for (const label of ["Effects too small to matter", "Value axis range"])
      await type(page, label, "-9");
    for (const label of ["Title", "Value axis label"]) await type(page, label, "Sleep");
    await page.locator("#filters").evaluate((details) => (details.open = true));
    await choose(page, "Filter by a column", { index: 1 });

    await takeData(page);
    assert.ok(await page.isHidden("#result"), way);
    const { query } = await estimate(page);
    assert.equal(String(query), "y=a&x=b&confidenceLevel=0.9&includeRows=true", way);
    assert.equal(await page.locator("#filter-list fieldset").count(), 0, way);
    assert.equal(await valueOf(page, "widthMm"), "170", way);
  }
});

test("a margin and a label stay with their effect and their analysis", async (t) => {
  const page = await openPage(t);
  const shown = async () => [await valueOf(page, "margin"), await valueOf(page, "effectLabel")];
  await paste(page, independent);
  await choose(page, "Effect", "hedgesG");
  for (const section of ["Figure", "Equivalence"]) await unfold(page, section);
  await type(page, "Effects too small to matter", "-1");
  await type(page, "Effect axis label", "Hedges' g");

  await choose(page, "Analysis", "contrasts");
  assert.equal(String((await estimate(page)).query), "groups=a&groups=b&includeRows=true");
  await choose(page, "Analysis", "effect-sizes");
  assert.deepEqual(await shown(), ["-1", "Hedges' g"]);
  await choose(page, "Effect", "meanDifference");
  assert.deepEqual(await shown(), ["", ""]);
});

test("the reference outlasts a filter, a slip, a failed request and another analysis", async (t) => {
  const page = await openPage(t);
  const level = (name) => page.getByRole("checkbox", { name, exact: true });
  await paste(page, mice);
  await choose(page, "Value column", "weight");
  await choose(page, "Group column", "diet");
  await press(page, "Swap");

  await unfold(page, "Filter rows");
  await choose(page, "Filter by a column", "diet");
  for (const name of ["chow", "fat"]) {
    await level(name).check();
    await settled(page);
  }
  assert.equal(await direction(page), "chow minus fat");

  await choose(page, "Value column", "sex");
  await choose(page, "Value column", "weight");
  assert.equal(await direction(page), "chow minus fat");

  await page.route("**/v1/**", (route) => route.abort(), { times: 1 });
  await choose(page, "Value column", "length");
  assert.match(await page.textContent("#problems"), /could not be reached/);
  await choose(page, "Value column", "weight");
  await press(page, "Estimate");
  assert.equal(await firstEffect(page), "−7.5");

  await choose(page, "Analysis", "contrasts");
  assert.equal(await direction(page), "chow minus fat");
});

test("a table is turned back when its rows are no longer the groups", async (t) => {
  const page = await openPage(t);
  for (const [table, layout] of [
    [independent, "A column for each group"],
    ["group,value\na,1.5\na,2.5\nb,5.5\nb,7.5\n", "A row for each value"],
  ]) {
    await paste(page, table);
    await choose(page, "The table has", "A row for each group");
    await choose(page, "The table has", layout);
    assert.ok(!(await estimate(page)).query.has("transpose"), layout);
    assert.equal(await direction(page), "b minus a");
  }
});

test("each sheet of a workbook keeps its own choices", async (t) => {
  const page = await openPage(t);
  await upload(page, inRepository("tests/browser/page/panels.xlsx"));
  const first = await page.textContent('#tabs [aria-pressed="true"]');
  await tick(page, "Paired");
  await press(page, "Panels");
  assert.ok(!(await page.isChecked("#field-paired")));
  await press(page, first);
  assert.ok(await page.isChecked("#field-paired"));
});

test("comparisons and weights follow their groups through a new name and a filter", async (t) => {
  const page = await openPage(t);
  await choose(page, "Analysis", "contrasts");
  await paste(page, "group,value\na,1\na,3\nb,4\nb,6\nc,10\nc,12.5\n");
  await press(page, "Weigh the groups yourself");
  await page.fill("#weight-0-1", "-1");
  await page.fill("#weight-0-2", "1");
  await unfold(page, "Filter rows");
  await choose(page, "Filter by a column", "group");
  for (const name of ["b", "c"]) await page.getByRole("checkbox", { name, exact: true }).check();
  assert.equal((await estimate(page)).query.get("weights"), "-1:1");

  await press(page, "Remove contrast 1");
  await press(page, "Choose the pairs yourself");
  await unfold(page, "Rename");
  await type(page, "Name for c", "high");
  await press(page, "Estimate");
  assert.deepEqual((await rowsOf(page, "Comparisons"))[0].slice(0, 3), ["high", "b", "6.25"]);
});
