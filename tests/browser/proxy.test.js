// The service under /stats/ of a real nginx, configured as the manual says.
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtemp, readFile, rm, writeFile } from "node:fs/promises";
import { createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, before, test } from "node:test";
import { setTimeout } from "node:timers/promises";
import { inRepository, open, startBrowser, startService } from "./support.js";
import { execute, openOperation } from "./swagger.js";

let browser, service, proxy;
before(async () => {
  service = await startService();
  proxy = await startProxy(service.url);
  browser = await startBrowser();
});
after(async () => {
  await browser?.close();
  await proxy?.stop();
  await service?.stop();
});

test("a job's Location and resultUrl lead through the proxy", async () => {
  const body = JSON.stringify({ x: [2, 4, 6], y: [0, 2, 4] });
  const accepted = await fetch(`${proxy.url}/stats/v1/effect-sizes/jobs`, { method: "POST", body });
  const status = new URL(accepted.headers.get("Location"), proxy.url);

  const job = await eventually(async () => {
    const polled = await (await fetch(status)).json();
    return polled.status === "succeeded" && polled;
  });

  const answer = await (await fetch(new URL(job.resultUrl, proxy.url))).json();
  assert.equal(answer.effects.meanDifference.estimate, 2);
  assert.equal((await fetch(status, { method: "HEAD" })).status, 200);
});

test("the page and Swagger UI's Execute stay under the prefix", async (t) => {
  const page = await open(t, browser, `${proxy.url}/stats`);
  const strays = [];
  page.on("response", (response) => {
    const { pathname } = new URL(response.url());
    if (!response.url().startsWith("data:") && !pathname.startsWith("/stats/")) strays.push(pathname);
  });

  await page.reload({ waitUntil: "networkidle" });
  await page.getByRole("link", { name: "Swagger UI" }).click();
  await execute(await openOperation(page, "/v1/effect-sizes"));

  assert.deepEqual(strays, []);
});

async function startProxy(upstream) {
  const manual = await readFile(inRepository("docs/operating.md"), "utf8");
  const location = /```nginx\n(.*?)```/s.exec(manual)[1].replace("http://localhost:5000", upstream);
  const folder = await mkdtemp(join(tmpdir(), "estimation-nginx-"));
  const port = await freePort();
  const temporary = ["client_body", "proxy", "fastcgi", "uwsgi", "scgi"].map((use) => `${use}_temp_path ${folder}/${use};`);
  await writeFile(join(folder, "nginx.conf"), `
    daemon off; master_process off; pid ${folder}/pid; events {}
    http { access_log off; ${temporary.join(" ")} server { listen 127.0.0.1:${port}; ${location} } }`);

  const nginx = spawn("nginx", ["-e", "stderr", "-p", folder, "-c", "nginx.conf"], { stdio: "inherit" });
  const exited = once(nginx, "exit");
  const url = `http://127.0.0.1:${port}`;
  await eventually(() => fetch(`${url}/stats/health/live`).then((response) => response.ok, () => false));
  return {
    url,
    async stop() {
      nginx.kill();
      await exited;
      await rm(folder, { recursive: true });
    },
  };
}

async function freePort() {
  const probe = createServer().listen(0, "127.0.0.1");
  await once(probe, "listening");
  const { port } = probe.address();
  await once(probe.close(), "close");
  return port;
}

async function eventually(attempt) {
  for (let tries = 0; tries < 1200; tries++) {
    const outcome = await attempt();
    if (outcome) return outcome;
    await setTimeout(100);
  }
  throw new Error("It never came to hold.");
}
