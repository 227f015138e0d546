// The analyses and options that need more of the page than a plain form.

import assert from "node:assert/strict";
import { test } from "node:test";
import { screenshot } from "../support.js";
import { openPage } from "./shared.js";
import { assertFigure, choose, paste, press, rowsOf, tick, type, unfold } from "./steps.js";

async function weigh(page, contrast, weights) {
  await press(page, contrast === 1 ? "Weigh the groups yourself" : "Add a contrast");
  const boxes = page.getByRole("group", { name: `Contrast ${contrast}` });
  for (const [name, weight] of Object.entries(weights)) await boxes.getByLabel(name).fill(weight);
}

test("a percent change is judged against a margin with one end", async (t) => {
  const page = await openPage(t);
  await paste(page, "old,new\n10,11\n12,13\n11,12.5\n9,11.5\n10.5,12\n");
  await choose(page, "Effect", "percentChange");
  await unfold(page, "Equivalence");
  await type(page, "Effects too small to matter", "-5");
  await tick(page, "Add a permutation test");
  await press(page, "Estimate");

  await assertFigure(page);
  assert.ok(await page.getByText("new relative to old", { exact: true }).isVisible());
  assert.ok((await rowsOf(page, "Equivalence"))[0].includes("Non-inferior"));
  assert.ok((await rowsOf(page, "Permutation"))[0].includes("252"));
  await screenshot(page, "margin");
});

test("planned contrasts of pairs keep a dropout where they can", async (t) => {
  const page = await openPage(t);
  await paste(page, "start,middle,end\n1,2,3\n2,4,7\n4,5,6\n3,7,\n");
  await choose(page, "Analysis", "contrasts");
  await tick(page, "Paired");
  await unfold(page, "More options");
  await choose(page, "Gaps in paired groups", "pairwise");
  await weigh(page, 1, { start: "-1", middle: "1" });
  await weigh(page, 2, { start: "-2", middle: "1", end: "1" });
  await unfold(page, "Equivalence");
  await type(page, "Effects too small to matter, highest", "20");
  await press(page, "Estimate");

  await assertFigure(page);
  assert.ok(
    await page
      .getByText(/4 pairs.*3 participants/)
      .first()
      .isVisible(),
  );
  assert.deepEqual(
    (await rowsOf(page, "Equivalence")).map((row) => row.slice(0, 3)),
    [
      ["middle", "start", "Non-inferior"],
      ["middle & end", "start", "Non-inferior"],
    ],
  );
});

test("a contrast's weights stay with their groups when the order changes", async (t) => {
  const page = await openPage(t);
  await choose(page, "Analysis", "contrasts");
  await paste(page, "none,low,high\n1,4.0,10\n2,5.0,12\n3,6.0,11\n"); // The means are 2, 5 and 11;
  await weigh(page, 1, { none: "-1", low: "0.5", high: "0.5" });
  await press(page, "Move low up");
  await press(page, "Estimate");
  await assertFigure(page);
  await screenshot(page, "weights");
  assert.match(await page.textContent("#curl"), /weights=0.5%3A-1%3A0.5/);
  assert.ok((await rowsOf(page, "Comparisons"))[0].includes("6"));
});

test("a frequency table is read by its column of counts", async (t) => {
  const page = await openPage(t);
  await paste(page, "arm,rating,people\nold,1,6\nold,2,21\nold,4,8\nnew,2,14\nnew,4,23\nnew,5,3\n");
  await unfold(page, "How the table is read");
  await choose(page, "Count column", "people");
  await press(page, "Estimate");

  await assertFigure(page);
  assert.match(await page.textContent("#summary"), /new minus old \(n = 40 and 35\)/);
  await screenshot(page, "counts");
});
