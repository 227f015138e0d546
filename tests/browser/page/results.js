// The way from data to a result, and what can be done with it.

import assert from "node:assert/strict";
import { once } from "node:events";
import { createServer, request } from "node:http";
import { test } from "node:test";
import { browser, description, openPage, service } from "./shared.js";
import {
  assertFigure,
  choose,
  coloured,
  download,
  firstEffect,
  paste,
  press,
  rowsOf,
  runCopiedCurl,
  settled,
  tick,
  tryExample,
  type,
  unfold,
  upload,
} from "./steps.js";
import { inRepository, open, screenshot, startService } from "../support.js";

// The means are 2.5 and 6, and the standard deviations √(5/3) and 1.
const cells = "control\ttreated\n1\t5\n2\t6\n3\t7\n4\t\n";

test("pasted cells give a grid, a sentence, a figure and each group's numbers", async (t) => {
  const page = await openPage(t);
  await settled(page);
  await screenshot(page, "empty");
  await paste(page, cells);
  assert.deepEqual(await coloured(page, 0), ["A2", "A3", "A4", "A5"]);
  assert.deepEqual(await coloured(page, 1), ["B2", "B3", "B4"]);

  await press(page, "Estimate");
  await assertFigure(page);
  assert.match(await page.textContent("#summary"), /treated.*control/);
  assert.equal(await firstEffect(page), "3.5");
  assert.deepEqual(await rowsOf(page, "The data"), [
    ["control", "4", "2.5", "1.291"],
    ["treated", "3", "6", "1"],
  ]);

  await type(page, "Confidence level", "0.9");
  assert.ok(await page.isVisible("#stale"));
  await type(page, "Confidence level", "");
  assert.ok(await page.isHidden("#stale"));
});

test("the first group is the reference, and Swap turns the result round", async (t) => {
  const page = await openPage(t);
  await paste(page, "before,after\n1,2\n2,4\n3,6\n");
  await tick(page, "Paired");
  assert.match(await page.textContent("#direction"), /after minus before/);
  await press(page, "Estimate");
  assert.equal(await firstEffect(page), "2");
  assert.match(await page.textContent("#curl"), /y=before&x=after/);

  await press(page, "Swap");
  assert.match(await page.textContent("#direction"), /before minus after/);
  assert.equal(await firstEffect(page), "−2");
});

test("Glass's delta divides by the reference's standard deviation", async (t) => {
  const page = await openPage(t);
  await paste(page, cells);
  await choose(page, "Effect", "glassDelta");
  await press(page, "Estimate");
  assert.equal(await firstEffect(page), (3.5 / Math.sqrt(5 / 3)).toFixed(3));
});

test("a 2×2 table's groups and event can be turned round, and its counts go with their names", async (t) => {
  const page = await openPage(t);
  const riskDifference = async () =>
    Number((await rowsOf(page, "Estimates"))[0][1].replace("−", "-"));
  await choose(page, "Analysis", "two-by-two");
  await paste(page, "outcome,placebo,vaccine\nill,8,2\nwell,2,18\n");
  await press(page, "Estimate");
  assert.match(await page.textContent("#direction"), /vaccine minus placebo/);
  assert.equal(await riskDifference(), -0.7);
  await press(page, "Swap");
  assert.equal(await riskDifference(), 0.7);
  await choose(page, "The event is", "well");
  assert.equal(await riskDifference(), -0.7);

  await paste(page, "8,2\n2,18\n");
  await press(page, "Estimate");
  assert.equal(await riskDifference(), 0.7);
  assert.equal(await page.getByRole("button", { name: "Swap" }).count(), 0);
});

test("every analysis of a table has an example, which runs when it is picked", async (t) => {
  const page = await openPage(t);
  await settled(page);
  const titles = await page
    .locator("#example option")
    .evaluateAll((options) => options.slice(1).map((option) => option.value));
  const routes = new Set();
  for (const title of titles) {
    await tryExample(page, title);
    await assertFigure(page);
    routes.add(await page.inputValue("#analysis"));
    await screenshot(page, `example-${title.toLowerCase().replace(/\W+/g, "-")}`);
  }
  const { paths } = description;
  const takingTables = Object.keys(paths)
    .filter((path) => `${path}/jobs` in paths && paths[path].post?.requestBody.content["text/csv"])
    .map((path) => path.replace("/v1/", ""));
  assert.deepEqual([...routes].sort(), takingTables.sort());
});

test("a warning stands beside the result, and one click applies its remedy", async (t) => {
  const page = await openPage(t);
  const rows = Array.from({ length: 30 }, (_, i) => `${(i % 7) / 4},${i < 10 ? 10 * (i - 4) : ""}`);
  await paste(page, `steady,varied\n${rows.join("\n")}`);
  await choose(page, "Variances", "equal");
  await press(page, "Estimate");
  await screenshot(page, "warning");
  await page.locator("#warnings").getByRole("button").first().click();
  await settled(page);

  await assertFigure(page);
  assert.match(await page.textContent("#curl"), /interval=robust|variance=unequal/);
  assert.ok(await page.isHidden("#warnings"));
  assert.equal(await page.evaluate(() => document.activeElement.id), "result-title");
});

test("an unbounded interval and the signs of differences are shown", async (t) => {
  const page = await openPage(t);
  await paste(page, "before,after\n1,2\n2,5\n3,9\n4,3\n5,5\n");
  await choose(page, "Analysis", "differences");
  await tick(page, "Paired");
  await choose(page, "Interval", "robust");
  await press(page, "Estimate");

  await assertFigure(page);
  assert.deepEqual(await rowsOf(page, "Signs"), [["3", "1", "1"]]);
  assert.ok((await rowsOf(page, "Quantiles"))[0].includes("unbounded"));
});

test("the figure follows its controls, and is downloaded as it is shown", async (t) => {
  const caption = /<(text|tspan)[^>]*>[^<]*confidence interval/;
  const page = await openPage(t);
  await paste(page, cells);
  await press(page, "Estimate");
  await press(page, "Adjust the figure");
  await type(page, "Width (mm)", "85");
  await type(page, "Font size (pt)", "7");
  await choose(page, "Colours", "My own");
  await page.getByLabel("Colour 1").fill("#123456");
  await type(page, "Title", "Growth");
  await choose(page, "Value axis scale", "log");
  assert.match(String(await download(page, "SVG")), caption);
  await tick(page, "Show the caption", false);
  await assertFigure(page);
  await screenshot(page, "figure", false);

  const shownWidth = await page.locator("#figure").evaluate((image) => image.naturalWidth);
  assert.ok(Math.abs(shownWidth - (85 / 25.4) * 96) < 1);
  const svg = String(await download(page, "SVG"));
  assert.match(svg, /Growth/);
  assert.match(svg, /#123456/);
  assert.doesNotMatch(svg, caption);
  assert.equal((await download(page, "PDF")).toString("latin1", 0, 5), "%PDF-");
  assert.equal((await download(page, "PNG")).toString("latin1", 1, 4), "PNG");
  assert.match(String(await download(page, "CSV")), /meanDifference,3\.5,/);

  await type(page, "Font size (pt)", "99");
  assert.match(await page.textContent("#error-fontSize"), /from 4 to 36/);
});

test("the copied curl command gives the same answer, and labels stay text", async (t) => {
  const page = await openPage(t);
  await paste(page, cells.replace("treated", "<b>it's</b> $HOME").replace("control", "END"));
  await unfold(page, "Figure");
  await type(page, "Title", "it's $HOME");
  await press(page, "Estimate");

  const answer = JSON.parse(await runCopiedCurl(page));
  assert.equal(answer.summary, await page.textContent("#summary"));
  assert.equal(answer.plot.title, "it's $HOME");
  assert.match(answer.summary, /<b>it's<\/b> \$HOME/);
  assert.equal(await page.locator("main b").count(), 0);
});

test("a JSON request is sent as it is", async (t) => {
  const page = await openPage(t);
  await paste(page, '{"x": [5, 6, 7], "y": [1, 2, 3, 4]}');
  await press(page, "Estimate");
  await assertFigure(page);
  assert.equal(await firstEffect(page), "3.5");
  assert.ok(await page.isHidden("#options"));
});

test("long work shows progress and can be cancelled", async (t) => {
  const page = await openPage(t);
  const rows = Array.from(
    { length: 100_000 },
    (_, i) => `${(i * 7919) % 1009}.5,${(i * 104729) % 997}.5`,
  );
  await upload(page, {
    name: "large.csv",
    mimeType: "text/csv",
    buffer: Buffer.from(`a,b\n${rows.join("\n")}`),
  });
  await choose(page, "Interval", "percentile");
  await unfold(page, "More options");
  await type(page, "Resamples", "1000000");
  await page.click("#run");
  await page.waitForFunction(() => document.querySelector("progress").value > 0);
  await screenshot(page, "progress", false);

  const isDeletion = (response) => response.request().method() === "DELETE";
  const [deleted] = await Promise.all([page.waitForResponse(isDeletion), press(page, "Cancel")]);
  assert.equal((await (await fetch(deleted.url())).json()).status, "cancelled");
  assert.equal(await page.textContent("#status"), "Cancelled.");
});

test("a job's result is shown like any other, and a key is asked for", async (t) => {
  const key = "a-key-for-the-browser-test";
  const strict = await startService(
    `--Estimation:ApiKeys:0=${key}`,
    "--Estimation:MaxCallSeconds=0.0000001",
  );
  t.after(strict.stop);
  const page = await open(t, browser, strict.url);
  assert.ok(await page.isHidden("#key"));

  await paste(page, cells);
  assert.match(await page.textContent("#key-error"), /needs a key/);
  await screenshot(page, "key");
  await type(page, "API key", "wrong");
  assert.match(await page.textContent("#key-error"), /not accepted/);

  await type(page, "API key", key);
  await choose(page, "Interval", "percentile");
  await Promise.all([page.waitForRequest(/\/jobs\/.*\/result/), press(page, "Estimate")]);
  await assertFigure(page);
  assert.equal(await firstEffect(page), "3.5");
  assert.ok(!(await page.textContent("#curl")).includes(key));

  const answer = JSON.parse(await runCopiedCurl(page, undefined, { ESTIMATION_API_KEY: key }));
  assert.equal(answer.summary, await page.textContent("#summary"));
  await page.reload();
  assert.ok(!(await page.evaluate(() => JSON.stringify(sessionStorage))).includes(key));
});

test("it works under a path of a larger site", async (t) => {
  const strays = [];
  const proxy = createServer((asked, answer) => {
    if (!asked.url.startsWith("/stats/")) {
      strays.push(asked.url);
      return answer.writeHead(404).end();
    }
    const { method, headers } = asked;
    const forwarded = request(service.url + asked.url.replace("/stats", ""), { method, headers });
    forwarded.on("response", (reply) =>
      reply.pipe(answer.writeHead(reply.statusCode, reply.headers)),
    );
    asked.pipe(forwarded);
  });
  await once(proxy.listen(0, "127.0.0.1"), "listening");
  t.after(() => proxy.close());

  const page = await open(t, browser, `http://127.0.0.1:${proxy.address().port}/stats/`);
  await tryExample(page, "Paired values");
  await assertFigure(page);
  assert.match(await page.textContent("#curl"), /\/stats\/v1\/effect-sizes\?/);
  assert.match(await page.getByRole("link").evaluate((link) => link.href), /\/stats\/swagger\//);
  assert.deepEqual(strays, []);
});

test("a workbook can be chosen and a file dropped, and curl sends the file", async (t) => {
  const page = await openPage(t);
  await upload(page, inRepository("examples/sleep.xlsx"));
  await tick(page, "Paired");
  await press(page, "Estimate");
  assert.match(await firstEffect(page), /^−?1\.580?$/); // Student (1908)
  const answer = JSON.parse(await runCopiedCurl(page, inRepository("examples")));
  assert.equal(answer.summary, await page.textContent("#summary"));

  const dataTransfer = await page.evaluateHandle(() => {
    const transfer = new DataTransfer();
    const bytes = Uint8Array.from("Größe;b\n1,5;1\n2,5;1\n5;1", (letter) => letter.charCodeAt(0));
    transfer.items.add(new File([bytes], "windows.csv"));
    return transfer;
  });
  await page.dispatchEvent("body", "drop", { dataTransfer });
  await page.getByText("windows.csv").waitFor();
  await press(page, "Estimate");
  assert.equal(await page.textContent("#cell-A1"), "Größe");
  assert.match(await page.textContent("#source"), /decimal commas/);
  assert.match(await page.textContent("#warnings"), /windows-1252/);
});
