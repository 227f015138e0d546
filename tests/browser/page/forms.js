// The forms are built from the API's description, so they must offer all of it.

import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import { test } from "node:test";
import { description, openPage } from "./shared.js";
import {
  assertFigure,
  assertResult,
  choose,
  firstEffect,
  paste,
  press,
  runCopiedCurl,
  settled,
  tick,
  type,
  unfold,
} from "./steps.js";
import { inRepository, screenshot } from "../support.js";

// The list of groups sets these, and the page always asks for rows.
const sampleOptions =
  /^([xy]|[xy]2?Name|rowNames|columnNames|independent|factorial|within|event|reference|includeRows)$/;

function routes() {
  const jobs = Object.keys(description.paths).filter((path) => path.endsWith("/jobs"));
  return jobs.map((path) => path.slice("/v1/".length, -"/jobs".length));
}

const operationOf = (route) => description.paths[`/v1/${route}`].post;
const takesTable = (route) => "text/csv" in operationOf(route).requestBody.content;

function schemaOf(route) {
  const reference = operationOf(route).requestBody.content["application/json"].schema.$ref;
  return description.components.schemas[reference.split("/").at(-1)];
}

function optionsOf(route) {
  const parameters = operationOf(route).parameters.filter(({ name }) => name !== "format");
  const inQuery = parameters.filter((parameter) =>
    [undefined, "option"].includes(parameter["x-table"]),
  );
  const names = inQuery.map(({ name }) => name);
  if (takesTable(route)) return names.filter((name) => !sampleOptions.test(name));
  return [...names, ...Object.keys(schemaOf(route).properties)].filter(
    (name) => name !== "includeRows",
  );
}

test("every analysis is offered, with a control for each option", async (t) => {
  const page = await openPage(t);
  await paste(page, "a,b\n1.5,2.5\n2.5,4.5\n4.5,3.5\n");
  assert.ok(routes().length >= 14);
  for (const route of routes()) {
    await choose(page, "Analysis", route);
    const ids = await page
      .locator('[id^="field-"]')
      .evaluateAll((controls) => controls.map(({ id }) => id));
    const offered = ids.map((id) => id.replace("field-", "").split(".")[0]);
    assert.deepEqual(
      optionsOf(route).filter((name) => !offered.includes(name)),
      [],
      route,
    );
    if (takesTable(route)) assert.ok(!offered.includes("reference"), route);
    const unlabelled = await page
      .locator("#form :is(input, select):not([aria-label], [hidden])")
      .evaluateAll((controls) =>
        controls.filter(({ labels }) => labels.length === 0).map(({ id }) => id),
      );
    assert.deepEqual(unlabelled, [], route);
    assert.equal(new Set(ids).size, ids.length, route);
  }
});

test("every analysis of samples shows its figure and numbers", async (t) => {
  const page = await openPage(t);
  await paste(page, await readFile(inRepository("examples/chick-weights.csv"), "utf8"));
  for (const route of [
    "contrasts",
    "group-means",
    "distributions",
    "shift-function",
    "differences",
    "bootstrap",
    "quantiles",
  ]) {
    await choose(page, "Analysis", route);
    await press(page, "Estimate");
    await assertFigure(page);
    assert.match(await page.textContent("#group-table"), /soybean14246\.4/, route); // R's chickwts
    await screenshot(page, route);
  }
});

test("every analysis without raw data runs its example, and curl repeats it", async (t) => {
  const page = await openPage(t);
  for (const route of routes().filter((one) => !takesTable(one))) {
    await choose(page, "Analysis", route);
    await press(page, "Fill in an example");
    await assertResult(page);
    assert.equal(JSON.parse(await runCopiedCurl(page)).summary, await page.textContent("#summary"));
    await screenshot(page, route.replace("/", "-"));
  }
});

test("summaries are typed in, and an error stands at its field", async (t) => {
  const page = await openPage(t);
  await choose(page, "Analysis", "effect-sizes/from-summary");
  const typed = {
    "x.mean": "12",
    "x.standardDeviation": "4",
    "x.n": "20",
    "y.mean": "10",
    "y.standardDeviation": "-4",
    "y.n": "20",
  };
  for (const [name, text] of Object.entries(typed)) await page.fill(`[id="field-${name}"]`, text);
  await choose(page, "Effect", "cohensD");
  await press(page, "Estimate");
  assert.equal(await page.evaluate(() => document.activeElement.id), "field-y.standardDeviation");

  await page.fill('[id="field-y.standardDeviation"]', "4");
  await press(page, "Estimate");
  assert.equal(await firstEffect(page), "0.5");
});

test("studies are typed in, given their columns and pooled", async (t) => {
  const page = await openPage(t);
  await choose(page, "Analysis", "meta-analysis");
  await page.fill("#cells", "paper,d,error\nA,0.31,0.1\nB,0.28,0.15\nC,0.35,0.2\n");
  await page.locator("h1").click();
  await choose(page, "Estimate column", "d");
  await choose(page, "SE column", "error");
  await press(page, "Estimate");
  await assertFigure(page);
  await screenshot(page, "meta-analysis");

  await choose(page, "Method", "fixed");
  await press(page, "Estimate");
  // With τ² = 0, the weights are 100, 44.4 and 25.
  assert.match(await page.textContent("#summary"), /0\.308, 95% CI \[0\.157, 0\.459\]/);
});

test("a plan is typed in", async (t) => {
  const page = await openPage(t);
  await choose(page, "Analysis", "planning");
  await choose(page, "Effect", "riskDifference");
  await type(page, "Proportions", "0.75, 0.5");
  await type(page, "Power", "0.9");
  await unfold(page, "More options");
  await tick(page, "Reproduce the textbook");
  await press(page, "Estimate");
  await assertFigure(page);
  assert.match(await page.textContent("#summary"), /n = 77 in each/); // R's power.prop.test
  await screenshot(page, "plan");
});

test("an option is sent only while the analysis has it", async (t) => {
  const page = await openPage(t);
  await paste(page, "a,b\n1.5,2.5\n2.5,4.5\n4.5,3.5\n6.5,9.5\n");
  await tick(page, "Paired");
  await press(page, "Add another");
  await unfold(page, "More options");
  await type(page, "Seed", "7");
  await press(page, "Estimate");
  assert.match(
    await page.textContent("#curl"),
    /effects=meanDifference&effects=medianDifference.*seed=7/,
  );

  await choose(page, "Analysis", "correlations");
  await press(page, "Estimate");
  await assertFigure(page);
  assert.match(await page.textContent("#curl"), /correlations\?x=a&y=b&seed=7'/);
});

test("an analysis that the page has never heard of gets its form", async (t) => {
  const page = await openPage(t);
  const later = structuredClone(description);
  const properties = {
    power: { type: "number" },
    tails: { type: "string", enum: ["two", "one"], default: "two" },
  };
  const content = { "application/json": { schema: { properties, required: ["power"] } } };
  later.paths["/v1/later"] = {
    post: { summary: "Later", tags: ["Planning"], requestBody: { content } },
  };
  later.paths["/v1/later/jobs"] = {};
  await page.route("**/openapi/v1.json", (route) => route.fulfill({ json: later }));
  await page.reload();
  await settled(page);

  await choose(page, "Analysis", "later");
  await type(page, "Power", "0.8");
  await unfold(page, "More options");
  await choose(page, "Tails", "one");
  const [sent] = await Promise.all([page.waitForRequest("**/v1/later"), press(page, "Estimate")]);
  assert.deepEqual(sent.postDataJSON(), { includeRows: true, power: 0.8, tails: "one" });
});
