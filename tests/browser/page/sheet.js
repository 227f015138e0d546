// Saying what a table means: by lists, by dragging, by keys and by touch.

import assert from "node:assert/strict";
import { test } from "node:test";
import { openPage } from "./shared.js";
import {
  assertFigure,
  choose,
  coloured,
  drag,
  firstEffect,
  paste,
  press,
  rowsOf,
  runCopiedCurl,
  settled,
  tick,
  type,
  unfold,
  upload,
} from "./steps.js";
import { inRepository, screenshot } from "../support.js";

const workbook = inRepository("tests/browser/page/panels.xlsx");

const sixColumns =
  "a,b,c,d,e,f\n1.5,2.1,9.2,4.4,5.3,7.7\n2.5,3.4,7.1,6.2,8.8,6.1\n3.5,1.2,8.4,5.6,6.7,9.9\n";

const mice = `mouse,sex,diet,weight,length
m1,F,chow,20.5,8.1
m2,M,fat,31.5,9.4
m3,M,chow,24.5,9.2
m4,F,fat,27.5,8.6
m5,F,chow,22.5,8.3
m6,M,fat,35.5,9.9
m7,M,chow,26.5,9.1
m8,F,fat,29.5,8.2
`;

const sizesAndMeans = async (page) =>
  (await rowsOf(page, "The data")).map((row) => row.slice(0, 3).join(" "));

async function assertNoSyntax(page) {
  assert.doesNotMatch((await page.locator(".notice, .error").allTextContents()).join(" "), /\w=/);
}

test("of six columns the first two are taken, and others are picked from lists", async (t) => {
  const page = await openPage(t);
  await paste(page, sixColumns);
  assert.match(await page.textContent("#direction"), /b minus a/);
  assert.match(await page.textContent("#sample-actions"), /4 other groups/);
  await screenshot(page, "six-columns", false);

  await choose(page, "Group 2", "e");
  assert.deepEqual(await coloured(page, 1), ["E2", "E3", "E4"]);
  await press(page, "Estimate");
  assert.equal(await firstEffect(page), ((5.3 + 8.8 + 6.7) / 3 - 2.5).toFixed(3));

  await press(page, "Compare them all");
  await press(page, "Estimate");
  await assertFigure(page);
  assert.equal((await rowsOf(page, "Comparisons")).length, 5);
});

test("a long table's columns are picked, crossed and filtered", async (t) => {
  const page = await openPage(t);
  await paste(page, mice);
  await assertNoSyntax(page);
  await screenshot(page, "long-table", false);

  await choose(page, "Value column", "weight");
  await choose(page, "Group column", "diet");
  assert.deepEqual(await coloured(page, 0), ["D2", "D4", "D6", "D8"]);
  await press(page, "Estimate");
  assert.deepEqual(await sizesAndMeans(page), ["chow 4 23.5", "fat 4 31"]);

  await unfold(page, "Filter rows");
  await choose(page, "Filter by a column", "sex");
  await page.getByRole("checkbox", { name: "F", exact: true }).check();
  await press(page, "Estimate");
  assert.deepEqual(await sizesAndMeans(page), ["chow 2 21.5", "fat 2 28.5"]);
  assert.ok(await page.getByRole("checkbox", { name: "M", exact: true }).isVisible());
  await screenshot(page, "filter");

  await press(page, "Keep all rows");
  await choose(page, "Analysis", "contrasts");
  await press(page, "Add a column");
  await press(page, "Choose the pairs yourself");
  await choose(page, "Comparison 1: group", "fat / F");
  await press(page, "Estimate");
  assert.deepEqual((await rowsOf(page, "Comparisons"))[0].slice(0, 3), [
    "fat / F",
    "chow / F",
    "7",
  ]);
});

test("a doubt about a guess stays with the result until a click settles it", async (t) => {
  const page = await openPage(t);
  await paste(page, "WT,KO\n3,8\n1,6\n2,9\n\n4,7\n5,5");
  await press(page, "Estimate");
  await press(page, "Swap");
  assert.match(await page.textContent("#warnings"), /empty row/);
  await assertNoSyntax(page);
  await screenshot(page, "doubt");

  await page.locator("#warnings").getByRole("button", { name: "Read only A1:B4" }).click();
  await settled(page);
  assert.deepEqual(await sizesAndMeans(page), ["KO 3 7.667", "WT 3 2"]);
  assert.ok(await page.isHidden("#doubts"));
});

const cells = [1, 2, 3, 4].flatMap((mouse) =>
  [0.5, 1.5, 4].map((cell) => `m${mouse},${mouse > 2 ? "KO" : "WT"},${mouse * mouse + cell}`),
);
const cellsOfMice = `mouse,group,value\n${cells.join("\n")}`;
const withMeans = "WT,KO\n3.1,8.4\n1.7,6.2\n2.9,7.7\n2.567,7.433";
const sharedIds = "id,group,value\n1,a,3\n2,a,1\n1,b,8\n2,b,5";

/** @type {[string, RegExp, string[]][]} A table, the button that settles it, and what is then read. */
const contradicted = [
  [cellsOfMice, /each unit's mean/, ["WT 2 4.5", "KO 2 14.5"]],
  [cellsOfMice, /Ignore mouse/, ["WT 6 4.5", "KO 6 14.5"]],
  [withMeans, /Read them as data/, ["WT 4 2.567", "KO 4 7.433"]],
  [sharedIds, /Ignore id/, ["a 2 2", "b 2 6.5"]],
];

for (const [table, name, expected] of contradicted) {
  test(`a reading that the table contradicts is settled by ${name.source}`, async (t) => {
    const page = await openPage(t);
    await paste(page, table);
    await press(page, "Estimate");
    await assertNoSyntax(page);
    await screenshot(page, "contradicted");
    assert.equal(await page.getByRole("button", { name }).count(), 1);

    await page.locator("#problems").getByRole("button", { name }).click();
    await settled(page);
    await press(page, "Estimate");
    assert.deepEqual(await sizesAndMeans(page), expected);
    assert.ok(await page.isHidden("#problems"));
    await assertFigure(page);
  });
}

test("a Parquet file is shown and analysed as a sheet is", async (t) => {
  const page = await openPage(t);
  await upload(page, inRepository("tests/Api.Tests/Input/Columnar/files/pandas-index.parquet"));
  await press(page, "Estimate");

  await assertFigure(page);
  assert.deepEqual(await sizesAndMeans(page), ["a 3 2.5", "b 3 5.167"]);
  assert.equal(await page.getByLabel("Encoding").count(), 0);
  await screenshot(page, "parquet", false);
});

test("cells dragged over on another sheet become groups, and curl repeats it", async (t) => {
  const page = await openPage(t);
  await upload(page, workbook);
  assert.match(await page.textContent("#direction"), /knockout minus wild type/);
  await press(page, "Panels");
  await assertNoSyntax(page);
  await screenshot(page, "panels", false);

  await drag(page, "B2", "D3");
  await press(page, "Make a group");
  await drag(page, "G3", "E3");
  await press(page, "Make a group");
  await type(page, "Group 2", "drug, 5 mg");
  assert.deepEqual(await coloured(page, 0), ["B3", "C3", "D3"]);
  await press(page, "Estimate");
  assert.deepEqual(await sizesAndMeans(page), ["vehicle 3 6", "drug, 5 mg 3 10"]);
  await page.evaluate(() => scrollTo(0, 0));
  await screenshot(page, "marked");
  const answer = JSON.parse(await runCopiedCurl(page, inRepository("tests/browser/page")));
  assert.equal(answer.summary, await page.textContent("#summary"));

  await drag(page, "A7", "E8");
  await press(page, "Read rows as groups");
  await press(page, "Estimate");
  assert.deepEqual(await sizesAndMeans(page), ["lean 4 3", "obese 4 7"]);
});

test("a crowded sheet's faults are folded, and each query in them is a button", async (t) => {
  const page = await openPage(t);
  await paste(page, "a,b\n1.5,2.5\n2.5,4.5\n4,3.5\n\nmass,\nWT,KO\n7.5,9\nsize=5,8.5\n6,lost\n");
  assert.match(await page.textContent("#problems"), /hard to read.*\d more/);
  assert.match(await page.textContent("#problems"), /"size=5" is not a number/);
  assert.doesNotMatch(await page.textContent("#problems"), /(range|missing|Row)=/i);

  await press(page, "Read only A1:B4");
  assert.deepEqual(await coloured(page, 1), ["B2", "B3", "B4"]);
});

test("a column selected to the grid's edge takes the rows beyond it", async (t) => {
  const page = await openPage(t);
  const rows = Array.from({ length: 500 }, (_, i) => `${(i * 37) % 101}.5,${(i * 53) % 89}.5`);
  await paste(page, `a,b\n${rows.join("\n")}`);
  await page.getByRole("columnheader", { name: "B", exact: true }).click();
  await press(page, "Make a group");
  assert.match(await page.textContent("#samples"), /n = 500,/);
});

test("errors appear beside their cause, and bad cells are marked", async (t) => {
  const page = await openPage(t);
  await press(page, "Estimate");
  assert.match(await page.textContent("#problems"), /Paste some cells/);

  await paste(page, "a,b\n1.5,2.5\n2.5,4.5\nlost,3.5\n4.5,7.5\n3.5,1.5\n");
  assert.match(await page.textContent("#problems"), /Row 4.*lost/);
  assert.equal(await page.getAttribute("#grid .doubted", "id"), "cell-A4");
  await assertNoSyntax(page);
  await screenshot(page, "bad-cell", false);

  await unfold(page, "How the table is read");
  await type(page, "Also means missing", "lost");
  await type(page, "Confidence level", "95");
  await press(page, "Estimate");
  assert.match(await page.textContent("#error-confidenceLevel"), /0\.95/);
  assert.equal(await page.evaluate(() => document.activeElement.id), "field-confidenceLevel");

  await type(page, "Confidence level", "");
  await press(page, "Estimate");
  await assertFigure(page);
});

test("the keyboard is enough", async (t) => {
  const page = await openPage(t);
  const keys = async (...names) => {
    for (const name of names) await page.keyboard.press(name);
    await settled(page);
  };
  const tabTo = async (id) => {
    for (let presses = 0; presses < 60; presses++) {
      if ((await page.evaluate(() => document.activeElement.id)) === id) return;
      await page.keyboard.press("Tab");
    }
    assert.fail(`Tab never reached ${id}.`);
  };
  await settled(page);
  await tabTo("cells");
  await page.keyboard.insertText(sixColumns);
  await settled(page);
  await tabTo("grid");
  await keys("ArrowDown", "Control+Shift+ArrowDown", "Enter");
  await keys("ArrowRight", "ArrowRight", "Shift+ArrowUp", "Shift+ArrowUp", "Enter");
  assert.deepEqual(await coloured(page, 1), ["C2", "C3", "C4"]);

  await tabTo("run");
  await keys("Enter");
  await keys("Tab", "Enter");
  await page.getByText("Copied.").waitFor();
  assert.match(await page.evaluate(() => navigator.clipboard.readText()), /\bc\b.*\ba\b/);
});

test("Estimate stays in view on a laptop", async (t) => {
  const page = await openPage(t, { viewport: { width: 1280, height: 620 } });
  await choose(page, "Analysis", "contrasts");
  await paste(page, sixColumns);
  await tick(page, "Paired");
  await unfold(page, "More options");
  for (const top of [0, 10_000]) {
    await page.evaluate((y) => scrollTo(0, y), top);
    const { y, height } = await page.locator("#run").boundingBox();
    assert.ok(y >= 0 && y + height <= 620);
    await press(page, "Estimate");
  }
});

test("it fits a phone, where two taps select cells", async (t) => {
  const phone = {
    viewport: { width: 360, height: 740 },
    isMobile: true,
    hasTouch: true,
    deviceScaleFactor: 2,
  };
  const page = await openPage(t, phone);
  await upload(page, workbook);
  await press(page, "Panels");
  for (const [first, last] of [
    ["B7", "E7"],
    ["B8", "E8"],
  ]) {
    await page.tap(`#cell-${first}`);
    await page.tap(`#cell-${last}`);
    await press(page, "Make a group");
  }
  await press(page, "Estimate");

  await assertFigure(page);
  assert.equal(await firstEffect(page), "4");
  assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 360);
  await screenshot(page, "phone");
});
