import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { test } from "node:test";
import { inRepository } from "./support.js";

test("no module of the page imports itself by way of others", () => {
  const cleared = new Set();
  function visit(file, path) {
    assert.ok(!path.includes(file), [...path, file].join("\n  imports "));
    if (cleared.has(file)) return;
    for (const [, name] of readFileSync(file, "utf8").matchAll(/^(?:import .*|\}) from "(.+)";$/gm))
      visit(join(dirname(file), name), [...path, file]);
    cleared.add(file);
  }
  visit(inRepository("src/Api/wwwroot/scripts/main.js"), []);
  assert.ok(cleared.size > 30);
});
