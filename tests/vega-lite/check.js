// Validates, compiles and draws each specification, and compares the drawing with the plot in the JSON answer.
// With a folder as its argument, it also saves the drawings there as SVG.
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import Ajv from "ajv";
import * as vega from "vega";
import { compile } from "vega-lite";

const root = join(import.meta.dirname, "../..");
const read = (path) => readFileSync(join(root, path), "utf8");
const validate = new Ajv({ strict: false, validateFormats: false })
  .compile(JSON.parse(read("tests/vega-lite/node_modules/vega-lite/build/vega-lite-schema.json")));

/** The requests in the gallery, and some that are awkward to write as a specification. */
function requests() {
  const commands = read("docs/gallery.md").matchAll(/\/v1\/([\w/-]+)\?format=svg(.*)' \\\n.*@(\S+) -o \S+\/([\w-]+)\.svg/g);
  const gallery = [...commands].map(([, route, query, file, name]) =>
    ({ name, route, query, body: read(file), type: file.endsWith(".csv") ? "text/csv" : "application/json" }));
  assert.equal(gallery.length, read("docs/gallery.md").match(/^curl /gm).length, "A request in the gallery was not understood.");

  const scaled = (unit, offset = 0) => ({ x: [1, 2, 4, 8].map((v) => offset + v * unit), y: [0, 1, 3].map((v) => offset + v * unit) });
  const awkward = {
    quotes: { ...scaled(1), xName: `a"]+'\\`, yName: "<script>", title: "{datum.x}" },
    huge: scaled(1e200),
    minute: scaled(1e-200),
    offset: scaled(0.01, 1e9),
    constant: scaled(0),
    cut: { ...scaled(1), valueRange: [0, 5], effectRange: [-1, 3] },
    hebrew: { ...scaled(1), title: "מינון 10 mg", xName: "טיפול A" },
  };
  return gallery.concat(Object.entries(awkward).map(([name, body]) =>
    ({ name, route: "effect-sizes", query: "", body: JSON.stringify(body), type: "application/json" })));
}

async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

async function waitUntilReady(url) {
  for (let attempt = 0; attempt < 600; attempt++) {
    if (await fetch(`${url}/health/ready`).then((response) => response.ok, () => false)) return;
    await sleep(100);
  }
  throw new Error("The service did not start.");
}

async function post(url, { body, type }) {
  const response = await fetch(url, { method: "POST", headers: { "Content-Type": type }, body });
  assert.equal(response.status, 200);
  return response.json();
}

/** Every item of a scene, with the type and role of its mark. */
function* items(mark) {
  for (const item of mark.items) {
    yield { type: mark.marktype, role: mark.role, item };
    if (mark.marktype === "group") for (const child of item.items) yield* items(child);
  }
}

async function check(url, request) {
  // The points are compared at the plot's own size, and JSON takes no style.
  const { name, route } = request;
  const query = request.query.replace(/&(widthMm|fontSize)=[^&]*/g, "");
  const { plot } = await post(`${url}/v1/${route}?format=json${query.replace(/&(colors|caption)=[^&]*/g, "")}`, request);
  const spec = await post(`${url}/v1/${route}?format=vega-lite${query}`, request);
  assert(validate(spec), JSON.stringify(validate.errors?.at(-1)));

  const complaints = [];
  const logger = vega.logger(vega.Warn, undefined, (_method, _level, words) => complaints.push([...words].join(" ")));
  const view = new vega.View(vega.parse(compile(spec, { logger }).spec), { renderer: "none", logger });
  const svg = await view.toSVG();
  if (process.argv[2]) writeFileSync(join(process.argv[2], `${name}.svg`), svg);
  assert.deepEqual(complaints, []);
  assert.doesNotMatch(svg, /NaN|<script/);

  const scene = [...items(view.scenegraph().root)];
  const unspaced = (text) => [text].flat().join("").replace(/[\s()\u202b\u202c]/g, "");
  assert.deepEqual(
    scene.filter(({ role }) => role === "axis-label").map(({ item }) => unspaced(item.text)).sort(),
    plot.panels.flatMap((panel) => [...panel.xAxis.tickLabels, ...panel.yAxis.tickLabels]).map(unspaced).sort());

  const share = (axis, value) => {
    const place = axis.scale === "log" ? Math.log : Number;
    return (place(value) - place(axis.min)) / (place(axis.max) - place(axis.min));
  };
  const expected = plot.panels.flatMap(({ layers, width, height, xAxis, yAxis }) => layers
    .filter((layer) => ["points", "arrows"].includes(layer.mark))
    .flatMap(({ x, y }) => x.map((_, i) => [width * share(xAxis, x[i]), height * (1 - share(yAxis, y[i]))])));
  const drawn = scene.filter(({ type, role, item }) => type === "symbol" && role === "mark" && item.opacity > 0);
  assert.equal(drawn.length, expected.length);
  drawn.forEach(({ item }, i) => assert(Math.hypot(item.x - expected[i][0], item.y - expected[i][1]) < 0.1, `Point ${i} is out of place.`));
}

const url = `http://127.0.0.1:${await freePort()}`;
const data = mkdtempSync(join(tmpdir(), "estimation-"));
const service = spawn("dotnet", [join(root, "src/Api/bin/Debug/net10.0/EstimationApi.dll"), "--urls", url], {
  env: { ...process.env, Estimation__DataDirectory: data },
  stdio: "ignore",
});
const exited = once(service, "exit");
let passed = 0, failed = 0;
try {
  await waitUntilReady(url);
  for (const request of requests()) {
    try {
      await check(url, request);
      passed++;
    } catch (error) {
      failed++;
      console.log(`${request.name}: ${error.message}`);
    }
  }
} finally {
  service.kill();
  await exited;
  rmSync(data, { recursive: true });
}
console.log(`${passed} passed, ${failed} failed`);
process.exitCode = failed > 0 ? 1 : 0;
