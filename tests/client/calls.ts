// Calls the service through types that openapi-typescript generated. Argument: the service's address.
import assert from "node:assert/strict";
import { setTimeout } from "node:timers/promises";
import createClient from "openapi-fetch";
import type { paths } from "./estimation.js";

type Json = "application/json" | "application/problem+json";
const client = createClient<paths, Json>({ baseUrl: process.argv[2] });

// The means are 4 and 2.
const body = { x: [2, 4, null, 6], y: [0, 2, 4] };

const refused = await client.POST("/v1/effect-sizes", { body: { ...body, confidenceLevel: 95 } });
assert.equal(refused.error?.status, 400);
assert.ok(refused.error.errors?.confidenceLevel);

// @ts-expect-error A 2×2 table is never resampled, so its route does not list bca.
const unlisted = await client.POST("/v1/two-by-two", { body: { table: [[7, 12], [8, 3]], interval: "bca" } });
assert.equal(unlisted.error?.status, 400);

const uploaded = await client.POST("/v1/effect-sizes", {
  params: { query: { x: "after", y: "before" } },
  body: { file: "after,before\n2,0\n4,2\n6,4\n" },
  bodySerializer: (parts) => {
    const form = new FormData();
    form.set("file", new Blob([(parts as { file: string }).file]), "scores.csv");
    return form;
  },
});
assert.equal(uploaded.data?.effects.meanDifference?.estimate, 2);

const figure = await client.POST("/v1/effect-sizes", { params: { query: { format: "svg" } }, body, parseAs: "text" });
assert.match(figure.data ?? "", /<svg/);

let job = (await client.POST("/v1/effect-sizes/jobs", { body })).data!;
const params = { path: { id: job.id } };
for (let polls = 0; polls < 1200 && (job.status === "queued" || job.status === "running"); polls++) {
  await setTimeout(100);
  job = (await client.GET("/v1/jobs/{id}", { params })).data!;
}
const result = await client.GET("/v1/effect-sizes/jobs/{id}/result", { params });
assert.equal(result.data?.effects.meanDifference?.estimate, 2);
