// What a user does on the page, and what they then see.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFile } from "node:fs/promises";

/** Waits until the table has been read, and any estimate and figure are done. */
export const settled = (page) =>
  page
    .locator('main[aria-busy="false"]:has(#cancel[hidden]):has(#result[aria-busy="false"])')
    .waitFor();

export async function press(page, name) {
  await page
    .getByRole("button", { name, exact: typeof name === "string" })
    .first()
    .click();
  await settled(page);
}

export async function choose(page, label, option) {
  await page.getByRole("combobox", { name: label, exact: true }).selectOption(option);
  await settled(page);
}

export async function type(page, label, text) {
  await page.getByRole("textbox", { name: label, exact: true }).fill(text);
  await settled(page);
}

export async function tick(page, label, checked = true) {
  await page.getByRole("checkbox", { name: label }).setChecked(checked);
  await settled(page);
}

export const unfold = (page, text) => page.locator("summary", { hasText: text }).first().click();

export async function paste(page, text) {
  await settled(page);
  await page.evaluate((copied) => navigator.clipboard.writeText(copied), text);
  await page.locator("h1").click();
  await page.keyboard.press("Control+V");
  await page.locator("#clear").waitFor();
  await settled(page);
}

export async function upload(page, file) {
  await settled(page);
  await page.setInputFiles("#file", file);
  await page.locator("#file-name", { hasText: file.name ?? file.split("/").at(-1) }).waitFor();
  await settled(page);
}

export async function tryExample(page, title) {
  await settled(page);
  await page.getByLabel("Example").selectOption(title);
  await page.locator("#result").waitFor();
  await settled(page);
}

export async function drag(page, from, to) {
  await page.hover(`#cell-${from}`);
  await page.mouse.down();
  await page.hover(`#cell-${to}`);
  await page.mouse.up();
}

export async function download(page, format) {
  const [file] = await Promise.all([
    page.waitForEvent("download"),
    press(page, `Download ${format}`),
  ]);
  return readFile(await file.path());
}

/** What the command under Copy as curl prints. */
export async function runCopiedCurl(page, cwd, variables = {}) {
  await press(page, "Copy as curl");
  await page.getByText("Copied.").waitFor();
  const command = await page.evaluate(() => navigator.clipboard.readText());
  const env = { ...process.env, ...variables, no_proxy: "127.0.0.1" };
  return execFileSync("sh", ["-c", command], { stdio: "pipe", cwd, env });
}

/** The addresses of the cells in a sample's colour. */
export const coloured = (page, sample) =>
  page
    .locator(`#grid [data-colour="${sample}"]`)
    .evaluateAll((cells) => cells.map((cell) => cell.id.replace("cell-", "")));

export const rowsOf = (page, table) =>
  page
    .getByRole("group", { name: table, exact: true })
    .locator("tbody tr")
    .evaluateAll((rows) => rows.map((row) => [...row.cells].map((cell) => cell.textContent)));

export const firstEffect = async (page) => (await rowsOf(page, "Effects"))[0][1];

export async function assertResult(page) {
  const errors = await page.locator(".error, #problems").allTextContents();
  assert.deepEqual(
    errors.filter((text) => text && !text.includes("JavaScript")),
    [],
  );
  assert.ok(await page.isVisible("#result:not(.stale)"));
  assert.ok((await page.locator("#numbers td.number").count()) > 0);
}

export async function assertFigure(page) {
  await assertResult(page);
  assert.ok(
    await page
      .locator("#figure")
      .evaluate((image) => image.decode().then(() => image.naturalWidth > 200)),
  );
}

/** Presses Estimate, and gives the request that it sends. */
export async function estimate(page) {
  const isEstimate = (request) => request.url().includes("includeRows");
  const [request] = await Promise.all([page.waitForRequest(isEstimate), press(page, "Estimate")]);
  return { query: new URL(request.url()).searchParams, body: request.postData() };
}

export const direction = (page) => page.locator("#direction > span").textContent();

export const valueOf = (page, field) => page.inputValue(`[id="field-${field}"]`);
