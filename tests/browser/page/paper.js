// A result is computed once, and is ready for a paper.

import assert from "node:assert/strict";
import { test } from "node:test";
import { screenshot } from "../support.js";
import { openPage } from "./shared.js";
import { assertFigure, download, paste, press, tryExample, type, unfold } from "./steps.js";

test("a result takes one upload, and its title, style and figure files take none", async (t) => {
  const page = await openPage(t);
  await paste(page, "a,b\n1.5,2.5\n2.5,4.5\n4.5,3.5\n");
  const uploads = [];
  page.on("request", (request) => {
    const { pathname } = new URL(request.url());
    if (request.method() === "POST" && pathname !== "/v1/figures") uploads.push(pathname);
  });
  await press(page, "Estimate");
  await unfold(page, "Figure");
  await type(page, "Title", "Growth");
  await type(page, "Width (mm)", "120");
  await assertFigure(page);

  assert.match(String(await download(page, "SVG")), /Growth/);
  assert.equal(JSON.parse(await download(page, "JSON")).plot.title, "Growth");
  assert.deepEqual(uploads, ["/v1/effect-sizes"]);
});

test("the methods are shown and copied, and the report has them with the title", async (t) => {
  const page = await openPage(t);
  await tryExample(page, "Paired values");
  await press(page, "Copy methods");
  const methods = await page.evaluate(() => navigator.clipboard.readText());
  assert.equal(methods, JSON.parse(await download(page, "JSON")).methods);

  await unfold(page, "Figure");
  await type(page, "Title", "Two drugs");
  const report = String(await download(page, "Report"));
  const text = await page.evaluate(
    (html) => new DOMParser().parseFromString(html, "text/html").documentElement.textContent,
    report.replace(/<style.*?<\/style>|style="[^"]*"/gs, ""),
  );
  for (const part of [await page.textContent("#summary"), methods.slice(0, 80), "Two drugs"])
    assert.ok(text.includes(part), part);
});

test("results of different data are gathered into one figure", async (t) => {
  const page = await openPage(t);
  for (const title of ["Two groups", "Paired values", "Three groups"]) {
    await tryExample(page, title);
    await press(page, "Add as a panel");
  }
  await press(page, "Remove panel C");
  await press(page, "Move panel B up");
  await page.reload();
  const svg = String(await download(page, "the panels as SVG"));
  assert.match(svg, / A: [^<]*hyoscine[^<]* B: [^<]*soybean/);
  assert.doesNotMatch(svg, /dry weight/);
  assert.ok(await page.isVisible("#panels-figure"));
  await screenshot(page, "gathered");
});
