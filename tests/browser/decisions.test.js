// Ratios, margins, permutation tests, weights and gaps, as a user of the page sets them.

import assert from "node:assert/strict";
import { after, before, test } from "node:test";
import { assertFigure, choose, paste, press, rowsOf, tick, type, unfold } from "./steps.js";
import { open, screenshot, startBrowser, startService } from "./support.js";

let service, browser;
before(async () => {
  [service, browser] = await Promise.all([startService(), startBrowser()]);
});
after(() => Promise.all([browser.close(), service.stop()]));

test("a percent change is judged against a margin with one end", async (t) => {
  const page = await open(t, browser, service.url);
  await paste(page, "old,new\n10,11\n12,13\n11,12.5\n9,11.5\n10.5,12\n");
  await choose(page, "Effect", "percentChange");
  await unfold(page, "More options");
  await type(page, "Margin for equivalence", "-5");
  await tick(page, "Permutation test");
  await press(page, "Estimate");

  await assertFigure(page);
  assert.ok(await page.getByText("new relative to old", { exact: true }).isVisible());
  assert.ok((await rowsOf(page, "Equivalence"))[0].includes("Non-inferior"));
  assert.ok((await rowsOf(page, "Permutation"))[0].includes("252"));
  await screenshot(page, "margin");
});

test("planned contrasts of pairs keep a dropout where they can", async (t) => {
  const page = await open(t, browser, service.url);
  await paste(page, "start,middle,end\n1,2,3\n2,4,7\n4,5,6\n3,7,\n");
  await choose(page, "Analysis", "contrasts");
  await tick(page, "Paired");
  await unfold(page, "More options");
  await choose(page, "Missing values in pairs", "pairwise");
  await type(page, "Weights of planned contrasts", "-1:1:0, -2:1:1");
  await type(page, "Margin for equivalence, highest", "20");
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
  await screenshot(page, "weights");
});
