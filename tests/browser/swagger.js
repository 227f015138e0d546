// Steps in Swagger UI.
import assert from "node:assert/strict";

export async function openOperation(page, path) {
  const operation = page.locator(".opblock", { has: page.locator(`[data-path="${path}"]`) });
  await operation.locator(".opblock-summary-control").click();
  return operation;
}

/** Presses Execute, and gives the answer's row once it shows a 200. */
export async function execute(operation) {
  await operation.getByRole("button", { name: "Execute" }).click();
  const response = operation.locator(".live-responses-table .response");
  assert.equal(await response.locator(".response-col_status").textContent(), "200");
  return response;
}
