// Each button does what it says, and the page speaks in the user's names.

import assert from "node:assert/strict";
import { test } from "node:test";
import { screenshot } from "../support.js";
import { openPage } from "./shared.js";
import {
  assertFigure,
  choose,
  coloured,
  direction,
  drag,
  estimate,
  paste,
  press,
  rowsOf,
  settled,
  tick,
  tryExample,
  type,
  unfold,
} from "./steps.js";

test("marks of missing values add up, each with its full stop", async (t) => {
  const page = await openPage(t);
  await paste(page, "a,b\n1.5,2\nn.d.,3\n2.5,n.b.\n3,4\n4,5.5\n");
  await press(page, 'Treat "n.b." as missing');
  await press(page, 'Treat "n.d." as missing');
  assert.deepEqual((await estimate(page)).query.getAll("missing"), ["n.b.", "n.d."]);
  await assertFigure(page);
});

test("a figure that does not fit is widened by its button", async (t) => {
  const page = await openPage(t);
  await tryExample(page, "Two groups");
  await unfold(page, "Figure");
  await type(page, "Font size (pt)", "12");
  await type(page, "Width (mm)", "20");
  await page
    .locator("#figure-error")
    .getByRole("button", { name: /mm wide/ })
    .click();
  await settled(page);
  await assertFigure(page);
});

test("clusters that share names can be called independent, and their compared means are shown", async (t) => {
  const page = await openPage(t);
  await choose(page, "Analysis", "nested");
  await paste(
    page,
    "group,mouse,value\na,1,1\na,1,2\na,1,3\na,2,4\na,2,6\nb,1,4\nb,1,6\nb,2,8\nb,2,10\n",
  );
  await press(page, "Estimate");
  await press(page, "Treat as independent");
  await assertFigure(page);
  assert.doesNotMatch(await page.textContent("#warnings"), /same name/);

  // The mice of a have the means 2 and 5, and its five values the mean 3.2.
  assert.deepEqual((await rowsOf(page, "The data"))[0].slice(0, 5), ["a", "2", "5", "3.5", "3.2"]);
});

test("visitors and conversions lead to the analysis of rates", async (t) => {
  const page = await openPage(t);
  await paste(page, "variant,visitors,conversions\nA,1000,50\nB,1000,70\n");
  await press(page, "How do the groups' rates compare?");
  await assertFigure(page);
  assert.match(await page.textContent("#summary"), /B minus A/);
});

test("a group keeps a leading mark of a missing value, and leaves out a numeric heading", async (t) => {
  const page = await openPage(t);
  await paste(page, "control,10,20\nn.d.,3.5,5.5\n1.5,4.5,7.5\n2.5,2.5,6.5\n");
  for (const [from, to] of [
    ["A1", "A4"],
    ["B1", "B4"],
  ]) {
    await drag(page, from, to);
    await press(page, "Make a group");
  }
  const boxes = await page
    .locator("#samples input")
    .evaluateAll((all) => all.map(({ value }) => value));
  assert.deepEqual(boxes, ["control", "A2:A4", "10", "B2:B4"]);
});

test("time courses have a reference and Swap", async (t) => {
  const page = await openPage(t);
  await tryExample(page, "Time courses");
  assert.equal(await direction(page), "diet 3 minus diet 2");
  assert.match(await page.textContent("#summary"), /diet 3 minus diet 2/);
  await press(page, "Swap");
  assert.match(await page.textContent("#summary"), /diet 2 minus diet 3/);
});

test("the reference can be renamed in every kind of analysis", async (t) => {
  const page = await openPage(t);
  for (const title of [
    "Three groups",
    "Pups in litters",
    "A baseline",
    "Many outcomes",
    "Time courses",
    "Rates in three arms",
    "A 2×2 table",
  ]) {
    await tryExample(page, title);
    await page.locator("#renaming details").evaluate((details) => (details.open = true));
    await page.fill("#name-0", "Untouched");
    await press(page, "Estimate");
    await assertFigure(page);
    assert.match(await page.textContent("#summary"), /minus Untouched/, title);
  }
});

test("messages call the samples by their names", async (t) => {
  const page = await openPage(t);
  await paste(page, "lean,obese\n1.5,2.5\nNA,4.5\n4.5,3.5\n2.5,7.5\n");
  await press(page, "Estimate");
  const messages = (await page.locator(".notice, .error").allTextContents()).join(" ");
  assert.match(messages, /missing value from lean/);
  assert.doesNotMatch(messages, /\b[xy]\b/);
});

test("a long file's cells are coloured, and dragging past the grid's edge scrolls it", async (t) => {
  const page = await openPage(t);
  const rows = Array.from({ length: 600 }, (_, i) => `${"ab"[i % 2]},${(i * 37) % 101}.5`);
  await paste(page, `group,value\n${rows.join("\n")}`);
  assert.deepEqual((await coloured(page, 1)).slice(0, 3), ["B3", "B5", "B7"]);

  await page.hover("#cell-B2");
  await page.mouse.down();
  const frame = await page.locator("#grid-frame").boundingBox();
  const cell = await page.locator("#cell-B2").boundingBox();
  await page.mouse.move(cell.x + 5, frame.y + frame.height + 150);
  await page.locator("#cell-B60[aria-selected]").waitFor({ state: "attached" });
  await page.mouse.up();
  assert.match(await page.inputValue("#selection"), /^B2:B\d{2,}$/);
});

test("two crossed columns are compared as factors, against the first cell's levels", async (t) => {
  const page = await openPage(t);
  await tryExample(page, "Two factors");
  await assertFigure(page);
  await screenshot(page, "factorial");
  await choose(page, "Reference", "orange juice / 0.5");
  assert.equal((await estimate(page)).query.get("reference"), "orange juice,0.5");
  await assertFigure(page);
  await tick(page, "Two factors", false);
  assert.ok(!(await estimate(page)).query.has("reference"));
});
