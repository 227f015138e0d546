import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";
import { chromium } from "playwright-core";

export const inRepository = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url));

/** Starts the built service on a free port of its own choosing, unless SERVICE_URL names one that is running. */
export async function startService(...settings) {
  if (process.env.SERVICE_URL && settings.length === 0) return { url: process.env.SERVICE_URL, stop() {} };
  const data = await mkdtemp(join(tmpdir(), "estimation-"));
  const child = spawn(
    "dotnet",
    [inRepository("src/Api/bin/Debug/net10.0/EstimationApi.dll"), "--urls=http://127.0.0.1:0", `--Estimation:DataDirectory=${data}`, ...settings],
    { stdio: ["ignore", "pipe", "inherit"] });
  const exited = once(child, "exit");
  const url = await new Promise((resolve, reject) => {
    createInterface(child.stdout).on("line", (line) => {
      const address = /http:\/\/127\.0\.0\.1:[1-9]\d*/.exec(line);
      if (address) resolve(address[0]);
    });
    exited.then(() => reject(new Error("The service stopped before it listened.")));
  });
  return {
    url,
    async stop() {
      child.kill();
      await exited;
      await rm(data, { recursive: true });
    },
  };
}

export const startBrowser = () => chromium.launch({ executablePath: process.env.CHROMIUM, args: ["--disable-gpu", "--disable-quic"] });

/** Opens a page for one test, which then fails on any script error, policy violation or request to another host. */
export async function open(t, browser, url, options = {}) {
  const context = await browser.newContext({ viewport: { width: 1280, height: 900 }, permissions: ["clipboard-read", "clipboard-write"], ...options });
  const page = await context.newPage();
  page.setDefaultTimeout(Number(process.env.PATIENCE_MS ?? 90_000));

  const faults = [];
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("console", (message) => /Content Security Policy/.test(message.text()) && faults.push(message.text()));
  page.on("request", (request) => {
    const { origin, protocol } = new URL(request.url());
    if (protocol !== "data:" && origin !== new URL(url).origin) faults.push(request.url());
  });
  t.after(async () => {
    await context.close();
    assert.deepEqual(faults, []);
  });
  await page.goto(url);
  return page;
}

export const screenshot = (page, name, fullPage = true) => page.screenshot({ path: inRepository(`artifacts/screenshots/${name}.png`), fullPage });
