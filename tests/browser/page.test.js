import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFile } from "node:fs/promises";
import { after, before, test } from "node:test";
import { inRepository, open, screenshot, startBrowser, startService } from "./support.js";

let service, browser;
before(async () => ([service, browser] = await Promise.all([startService(), startBrowser()])));
after(() => Promise.all([browser.close(), service.stop()]));

// The means are 6 and 2.5.
const cells = "treated\tcontrol\n5\t1\n6\t2\n7\t3\n\t4\n";

const press = (page, name) => page.getByRole("button", { name, exact: true }).click();

async function estimate(page, text) {
  if (text) await page.getByLabel("Paste cells").fill(text);
  await press(page, "Estimate");
  await settled(page);
}

const settled = (page) => page.locator("#result:visible, div.error p").first().waitFor();

async function assertFigure(page) {
  assert.deepEqual(await page.locator("div.error").allTextContents().then((all) => all.filter(Boolean)), []);
  assert.ok(await page.locator("#figure").evaluate((image) => image.decode().then(() => image.naturalWidth > 200)));
}

async function download(page, name) {
  const [file] = await Promise.all([page.waitForEvent("download"), press(page, name)]);
  return readFile(await file.path());
}

test("pasted cells give a sentence, a figure and numbers", async (t) => {
  const page = await open(t, browser, service.url);
  await screenshot(page, "empty");
  await estimate(page, cells);

  await assertFigure(page);
  assert.match(await page.textContent("#summary"), /treated.*control/);
  assert.match(await page.textContent("#source"), /x: treated; y: control/);
  assert.deepEqual((await page.locator("#numbers td").allTextContents()).slice(0, 2), ["Mean difference", "3.5"]);

  await page.getByLabel("Confidence level").fill("0.9");
  assert.ok(await page.isVisible("#stale"));
});

test("every example runs when it is picked", async (t) => {
  const page = await open(t, browser, service.url);
  const files = await page.locator("#example option").evaluateAll((options) => options.slice(1).map((option) => option.value));
  assert.equal(files.length, 6);
  for (const file of files) {
    await page.reload();
    await page.getByLabel("Example").selectOption(file);
    await settled(page);
    await assertFigure(page);
    await screenshot(page, file.replace(".csv", ""));
  }
});

test("every analysis of samples shows its figure and numbers", async (t) => {
  const page = await open(t, browser, service.url);
  await page.getByLabel("Paste cells").fill(await readFile(inRepository("examples/chick-weights.csv"), "utf8"));
  for (const route of ["contrasts", "group-means", "distributions", "shift-function", "differences", "bootstrap", "quantiles"]) {
    await page.getByLabel("Analysis", { exact: true }).selectOption(route);
    if (route === "quantiles") {
      await page.locator("summary", { hasText: "Columns" }).click();
      await page.getByLabel("Sample x").fill("soybean");
    }
    await estimate(page);
    await assertFigure(page);
    assert.ok((await page.locator("#numbers td.number").count()) > 2, route);
    await screenshot(page, route);
  }
});

test("every control is a parameter that the API describes", async (t) => {
  const page = await open(t, browser, service.url);
  const { paths, components } = await (await fetch(`${service.url}/openapi/v1.json`)).json();
  const { analyses } = await page.evaluate(async () => ({ ...(await import("./scripts/analyses.js")) }));
  for (const { route, options } of analyses) {
    const { parameters, requestBody } = paths[`/v1/${route}`].post;
    await page.getByLabel("Analysis", { exact: true }).selectOption(route);
    for (const name of await page.locator("form [name]").evaluateAll((controls) => controls.map((control) => control.name))) {
      assert.ok(parameters.some((parameter) => parameter.name === name), `${route} has no ${name}`);
    }

    // The first choice is shown but not sent, so it must be the default.
    const { properties } = components.schemas[requestBody.content["application/json"].schema.$ref.split("/").pop()];
    for (const { name, choices } of options.filter((option) => option.choices)) {
      assert.deepEqual([properties[name].default].flat(), [choices[0]], `${route} ${name}`);
      assert.deepEqual(choices.filter((choice) => !(properties[name].items ?? properties[name]).enum.includes(choice)), [], `${route} ${name}`);
    }
  }
});

test("the figure and the numbers can be downloaded", async (t) => {
  const page = await open(t, browser, service.url);
  await estimate(page, cells);

  assert.match(String(await download(page, "Download SVG")), /^<svg.*treated/s);
  assert.equal((await download(page, "Download PNG")).toString("latin1", 1, 4), "PNG");
  assert.match(String(await download(page, "Download CSV")), /meanDifference,3\.5,/);
});

test("the copied curl command gives the same answer, and labels stay text", async (t) => {
  const page = await open(t, browser, service.url);
  await page.getByText("Labels and resampling").click();
  await page.getByLabel("Title").fill("it's $HOME");
  await estimate(page, cells.replace("treated", "<b>it's</b> $HOME").replace("control", "END"));
  await press(page, "Copy as curl");
  await page.getByText("Copied.").waitFor();

  const command = await page.evaluate(() => navigator.clipboard.readText());
  const answer = JSON.parse(execFileSync("sh", ["-c", command], { stdio: "pipe", env: { ...process.env, no_proxy: "127.0.0.1" } }));
  assert.equal(answer.summary, await page.textContent("#summary"));
  assert.equal(answer.plot.title, "it's $HOME");
  assert.match(answer.summary, /<b>it's<\/b> \$HOME/);
});

test("a workbook can be chosen, and a file dropped", async (t) => {
  const page = await open(t, browser, service.url);
  await page.setInputFiles("#file", inRepository("examples/sleep.xlsx"));
  await page.getByText("sleep.xlsx").waitFor();
  await page.getByLabel("Paired").check();
  await estimate(page);
  assert.equal(await page.locator("#numbers td").nth(1).textContent(), "1.580"); // Student (1908)

  const dataTransfer = await page.evaluateHandle(() => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([Uint8Array.from("Größe;b\n1,5;1\n2,5;1\n5;1", (letter) => letter.charCodeAt(0))], "windows.csv"));
    return transfer;
  });
  await page.dispatchEvent("body", "drop", { dataTransfer });
  await page.getByText("windows.csv").waitFor();
  await estimate(page);
  assert.match(await page.textContent("#source"), /decimal commas.*Größe/);
  assert.match(await page.textContent("#warnings"), /windows-1252/);
  await screenshot(page, "file");
});

test("errors appear beside their cause", async (t) => {
  const page = await open(t, browser, service.url);
  await estimate(page);
  assert.match(await page.textContent("#cells-error"), /Paste some cells/);

  await estimate(page, cells.replace("6", "six"));
  await press(page, "row 3, column treated");
  assert.equal(await page.locator("#cells").evaluate((box) => box.value.slice(box.selectionStart, box.selectionEnd)), "six\t2");
  await screenshot(page, "error-cell");

  await estimate(page, "a,b,c\n1,2,3\n4,6,8\n");
  assert.match(await page.textContent("#option-x-error"), /"a", "b" and "c"/);
  assert.equal(await page.evaluate(() => document.activeElement.name), "x");
  await screenshot(page, "error-columns");

  await page.getByLabel("Sample x").fill("c");
  await page.getByLabel("Sample y").fill("a");
  await page.getByLabel("Confidence level").fill("95");
  await estimate(page);
  assert.match(await page.textContent("#option-confidenceLevel-error"), /0\.95/);

  await page.getByLabel("Confidence level").fill("");
  await estimate(page);
  await assertFigure(page);
});

test("long work shows progress and can be cancelled", async (t) => {
  const page = await open(t, browser, service.url);
  await page.getByLabel("Interval").selectOption("percentile");
  await page.getByText("Labels and resampling").click();
  await page.getByLabel("Resamples").fill("1000000");
  const rows = Array.from({ length: 100_000 }, (_, i) => `${(i * 7919) % 1009},${(i * 104729) % 997}`);
  await page.setInputFiles("#file", { name: "large.csv", mimeType: "text/csv", buffer: Buffer.from(`a,b\n${rows.join("\n")}`) });
  await page.getByText("large.csv").waitFor();
  await press(page, "Estimate");
  await page.waitForFunction(() => document.querySelector("progress").value > 0);
  await screenshot(page, "progress");

  const [deleted] = await Promise.all([page.waitForResponse((response) => response.request().method() === "DELETE"), press(page, "Cancel")]);
  assert.equal((await (await fetch(deleted.url())).json()).status, "cancelled");
  assert.equal(await page.textContent("#status"), "Cancelled.");
});

test("a job's result is shown like any other, and a key is asked for", async (t) => {
  const key = "a-key-for-the-browser-test";
  const strict = await startService(`--Estimation:ApiKeys:0=${key}`, "--Estimation:MaxCallSeconds=0.0000001");
  t.after(strict.stop);
  const page = await open(t, browser, strict.url);
  assert.ok(await page.isHidden("#key"));

  await estimate(page, cells);
  assert.match(await page.textContent("#key-error"), /needs a key/);
  await screenshot(page, "key");
  await page.getByLabel("API key").fill("wrong");
  await estimate(page);
  assert.match(await page.textContent("#key-error"), /not accepted/);

  await page.getByLabel("API key").fill(key);
  await page.getByLabel("Interval").selectOption("percentile");
  await Promise.all([page.waitForRequest(/\/jobs\/.*\/result/), estimate(page)]);
  await assertFigure(page);
  assert.match(await page.textContent("#source"), /x: treated/);
  assert.ok(!(await page.textContent("#curl")).includes(key));
});

test("the keyboard is enough", async (t) => {
  const page = await open(t, browser, service.url);
  await page.keyboard.press("Tab");
  await page.keyboard.press("Tab");
  await page.keyboard.insertText(cells);
  for (let presses = 0; presses < 20 && (await page.evaluate(() => document.activeElement.id)) !== "run"; presses++) await page.keyboard.press("Tab");
  await page.keyboard.press("Enter");
  await settled(page);

  await page.keyboard.press("Tab");
  await page.keyboard.press("Enter");
  await page.getByText("Copied.").waitFor();
  assert.equal(await page.evaluate(() => navigator.clipboard.readText()), await page.textContent("#summary"));
});

test("it fits a phone", async (t) => {
  const page = await open(t, browser, service.url, { viewport: { width: 360, height: 740 }, isMobile: true, hasTouch: true, deviceScaleFactor: 2 });
  await page.getByLabel("Example").selectOption("sleep.csv");
  await settled(page);

  await assertFigure(page);
  assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 360);
  await screenshot(page, "phone");
});
