import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import { after, before, test } from "node:test";
import { inRepository, open, screenshot, startBrowser, startService } from "./support.js";
import { execute, openOperation } from "./swagger.js";

const screenHeight = 900;

let browser, service;
before(async () => {
  service = await startService();
  browser = await startBrowser();
});
after(async () => {
  await browser?.close();
  await service?.stop();
});

test("Swagger UI is linked, lists the analyses first, and folds the jobs away", async (t) => {
  const page = await open(t, browser, service.url);
  await page.getByRole("link", { name: "Swagger UI" }).click();
  const paths = page.locator(".opblock-summary-path");
  await paths.first().waitFor();

  assert.equal(await paths.first().textContent(), "/v1/effect-sizes");
  assert.deepEqual((await paths.allTextContents()).filter((path) => path.includes("jobs")), []);
  assert.equal(await page.locator(".opblock-tag").last().getAttribute("data-tag"), "Jobs");
  await screenshot(page, "swagger-list");

  await page.locator('.opblock-tag[data-tag="Jobs"]').click();
  await page.locator('[data-path="/v1/effect-sizes/jobs"]').waitFor();
});

test("each example shows all its options, and an executed call fits two screens", async (t) => {
  const page = await open(t, browser, `${service.url}/swagger`);
  const { paths } = await (await fetch(`${service.url}/openapi/v1.json`)).json();

  for (const path of ["/v1/effect-sizes", "/v1/contrasts", "/v1/time-courses"]) {
    const operation = await openOperation(page, path);
    const text = await operation.locator("textarea").inputValue();
    assert.deepEqual(JSON.parse(text), paths[path].post.requestBody.content["application/json"].example);
    assert.doesNotMatch(text, /^\s*-?[\d.]+,?$/m);

    const response = await execute(operation);
    assert.match(await response.textContent(), /"summary"/);
    await operation.screenshot({ path: inRepository(`artifacts/screenshots/swagger-${path.slice(4)}.png`) });
    const { height } = await operation.boundingBox();
    assert.ok(height < 2 * screenHeight, `${path} is ${height} pixels high`);
  }
});

test("a table can be sent as a form", async (t) => {
  const page = await open(t, browser, `${service.url}/swagger`);
  const operation = await openOperation(page, "/v1/effect-sizes");

  await operation.locator(".body-param-content-type select").selectOption("multipart/form-data");
  await operation.locator('[data-param-name="paired"] select').selectOption("true");
  await operation.locator('input[type="file"]').setInputFiles(inRepository("examples/sleep.csv"));

  const response = await execute(operation);
  await response.getByText(/For hyoscine.*10 pairs/).waitFor();
});

test("what is folded away shows when it is needed", async (t) => {
  const page = await open(t, browser, `${service.url}/swagger`);
  const operation = await openOperation(page, "/v1/effect-sizes");
  const parameter = (name) => operation.locator(`[data-param-name="${name}"]`);
  const refusal = operation.locator('.response[data-code="422"]');
  await parameter("format").waitFor();
  for (const folded of [parameter("delimiter"), parameter("dpi"), refusal]) assert.ok(await folded.isHidden());

  await operation.locator(".body-param-content-type select").selectOption("text/csv");
  await parameter("paired").locator("select").selectOption("true");
  await operation.locator('input[type="file"]').setInputFiles(inRepository("examples/sleep.csv"));
  const response = await execute(operation);
  await response.getByText(/For hyoscine.*10 pairs/).waitFor();

  await parameter("format").locator("select").selectOption("svg");
  await parameter("dpi").waitFor();
  await execute(operation);
  await response.getByAltText("The figure").waitFor();
  await operation.screenshot({ path: inRepository("artifacts/screenshots/swagger-figure.png") });

  await operation.getByLabel("Show every status").check();
  await refusal.waitFor();
});

test("a PDF downloads whole, and what is no longer shown is no longer sent", async (t) => {
  const page = await open(t, browser, `${service.url}/swagger`);
  const operation = await openOperation(page, "/v1/effect-sizes");
  const parameter = (name) => operation.locator(`[data-param-name="${name}"]`);
  const mediaType = operation.locator(".body-param-content-type select");
  const example = JSON.parse(await operation.locator("textarea").inputValue());
  const send = async () => {
    const [reply] = await Promise.all([page.waitForResponse(/v1\/effect-sizes/), execute(operation)]);
    return reply.request();
  };

  await mediaType.selectOption("text/csv");
  await parameter("paired").locator("select").selectOption("true");
  await operation.locator('input[type="file"]').setInputFiles(inRepository("examples/sleep.csv"));
  await parameter("format").locator("select").selectOption("pdf");
  await parameter("widthMm").locator("input").fill("120");
  await page.waitForFunction(() => JSON.stringify(globalThis.ui.getState().getIn(["spec", "meta"])).includes('"120"'));
  const asPdf = await send();
  assert.match(asPdf.url(), /widthMm=120.*paired=true/);
  const [file] = await Promise.all([page.waitForEvent("download"), operation.getByText("Download file").click()]);
  const direct = await fetch(asPdf.url(), { method: "POST", body: await readFile(inRepository("examples/sleep.csv")) });
  assert.ok(Buffer.from(await direct.arrayBuffer()).equals(await readFile(await file.path())));

  await parameter("format").locator("select").selectOption("json");
  await mediaType.selectOption("application/json");
  assert.deepEqual(JSON.parse(await operation.locator("textarea").inputValue()), example);
  const asJson = await send();
  assert.equal(new URL(asJson.url()).search, "?format=json");
  assert.deepEqual(asJson.postDataJSON(), example);
});
