// A seeded random walk over the page's controls. Whenever it estimates, the request must be the one
// that a reader would write down from the screen. WALK_SEEDS=4,5 and WALK_STEPS=200 walk elsewhere.

import assert from "node:assert/strict";
import { test } from "node:test";
import { description, openPage } from "./shared.js";
import { paste, press, settled } from "./steps.js";

const seeds = (process.env.WALK_SEEDS ?? "1,2").split(",").map(Number);
const stepCount = Number(process.env.WALK_STEPS ?? 40);

const cellsOf = (index) => [
  `m${index}`,
  "FM"[index % 2],
  ["chow", "fat", "sugar"][index % 3],
  20.5 + ((index * 7) % 11),
  8.25 + ((index * 5) % 7),
];
const tables = [
  "before,after,late\n1.5,2.5,4.1\n2.5,4.5,3.3\n4.5,3.5,7.2\n3.1,6.5,5.9\n2.2,5.1,8.8\n",
  "WT,KO\n3.5,8.5\n1.5,6.1\n2.5,9.2\n4.2,7.7\n",
  `mouse,sex,group,value,length\n${Array.from({ length: 18 }, (_, index) => cellsOf(index)).join("\n")}\n`,
];
const routes = [
  "effect-sizes",
  "contrasts",
  "effect-sizes",
  "contrasts",
  "differences",
  "group-means",
  "adjusted",
  "correlations",
  "planning",
];
const texts = {
  "field-title": "A title",
  "field-valueLabel": "Grams",
  "field-effectLabel": "Gain",
  "field-margin": "-1",
  "field-confidenceLevel": "0.9",
  "field-seed": "7",
  "name-0": "First",
  "name-1": "Second",
};

/** The minimal standard generator of Park and Miller. */
function pickerOf(seed) {
  let state = seed * 7919;
  return (items) => {
    state = (state * 48271) % 2147483647;
    return items[state % items.length];
  };
}

function actionsOf(page, pick) {
  const onAny = (selector, act) => async () => {
    const control = pick(await page.locator(selector).filter({ visible: true }).all());
    return control && `${selector} ${await act(control)}`;
  };
  const chooseAny = async (list) =>
    list.selectOption({ index: pick([...(await list.locator("option").all()).keys()]) });
  const click = async (control) => {
    const name = await control.evaluate((one) => one.ariaLabel ?? (one.textContent || one.id));
    await control.click();
    return name;
  };
  return [
    async () => (await page.isVisible("#data")) && paste(page, pick(tables)).then(() => "paste"),
    () => page.selectOption("#analysis", pick(routes)),
    () => page.selectOption("#analysis", pick(routes)),
    () => page.reload().then(() => "reload"),
    onAny("#samples select, #add-sample", chooseAny),
    onAny("#field-effects, #field-effect", chooseAny),
    onAny("#layout, #field-value, #field-group", chooseAny),
    onAny("#add-filter", async (list) => {
      const column = await chooseAny(list);
      const levels = await page.locator("#filter-list input[type=checkbox]").all();
      for (const level of levels.slice(0, 4)) await level.check();
      return column;
    }),
    onAny("#filter-list input[type=checkbox], #group-options input[type=checkbox]", click),
    onAny("#direction button, #samples button:enabled", click),
    onAny("#undo:enabled, #redo:enabled", click),
    onAny("#undo:enabled", click),
    onAny("button.remedy", click),
    onAny("#make-group", async (button) => {
      for (const range of [pick(["A1:A5", "D1:D9"]), pick(["B1:B5", "E2:E9"])]) {
        await page.fill("#selection", range);
        await button.click();
      }
      return "twice";
    }),
    onAny(
      Object.keys(texts)
        .map((id) => `#${id}`)
        .join(),
      async (box) => {
        const id = await box.getAttribute("id");
        await box.fill((await box.inputValue()) ? "" : texts[id]);
        return id;
      },
    ),
  ];
}

/** Runs in the page, and reads nothing but its controls. */
function readScreen() {
  const all = (selector) =>
    [...document.querySelectorAll(selector)].filter((one) => one.checkVisibility());
  const fields = all('[id^="field-"]:is(input, select)').filter(
    (one) => !one.closest("#figure-style"),
  );
  const valueOf = (control) =>
    control.type === "checkbox" ? String(control.checked) : control.value;
  const isMarked = all("#samples .range").length > 0;
  return {
    route: document.querySelector("#analysis").value,
    cells: all("#grid tbody tr").map((row) =>
      [...row.cells]
        .slice(1)
        .map((cell) => cell.textContent)
        .join(),
    ),
    fields: Object.fromEntries(fields.map((one) => [one.id.replace("field-", ""), valueOf(one)])),
    samples: all(isMarked ? "#samples .range" : "#samples select").map(valueOf),
    names: all(isMarked ? "#samples input:not(.range)" : "#renaming input").map(
      (box) => box.value || box.placeholder,
    ),
    direction: all("#direction strong").map((name) => name.textContent),
    where: all("#filter-list input:checked").map(
      (box) =>
        `${/where (.*) is/.exec(box.closest("fieldset").firstChild.textContent)[1]}:${box.parentElement.textContent}`,
    ),
    isByRows: document.querySelector("#layout")?.value === "A row for each group",
  };
}

function assertSentAsShown(request, screen) {
  const { pathname, searchParams: query } = new URL(request.url());
  assert.equal(pathname, `/v1/${screen.route}`);
  assert.equal(request.postData().trim(), screen.cells.join("\n"));
  assert.deepEqual(query.getAll("where").sort(), screen.where.sort());
  if (screen.isByRows) assert.ok(query.has("transpose"));

  const slots = screen.route === "correlations" ? ["x", "y", "x2", "y2"] : ["y", "x"];
  const taken = slots.filter((slot) => query.has(slot));
  const samples = [...query.getAll("groups"), ...taken.map((slot) => query.get(slot))];
  assert.deepEqual(samples, screen.samples);
  const given = query.has("groups")
    ? query.getAll("groupNames")
    : taken.map((slot) => query.get(`${slot}Name`));
  const names = samples.map((key, index) => given[index] ?? key);
  assert.deepEqual(names, screen.names);
  if (screen.direction.length > 0) assert.equal(screen.direction[1], names[0]);

  const checkedAbove = /^(where|groups|groupNames|[xy]2?(Name)?|includeRows)$/;
  for (const name of query.keys())
    assert.ok(checkedAbove.test(name) || name in screen.fields, `${name} is sent unseen`);
  for (const [name, shown] of Object.entries(screen.fields)) {
    if (checkedAbove.test(name)) continue;
    const meansDefault = ["", "false", ...defaultsOf(screen.route, name)].includes(shown);
    if (query.has(name) || !meansDefault)
      assert.equal(query.get(name)?.replace(/^null$/, ""), shown, name);
  }
}

/** What a control shows while its option is left out. */
function defaultsOf(route, name) {
  // Glass's delta uses the reference's SD on the page.
  if (name === "control") return ["y"];
  const { $ref } =
    description.paths[`/v1/${route}`].post.requestBody.content["application/json"].schema;
  const property = description.components.schemas[$ref.split("/").at(-1)].properties[name] ?? {};
  const initial =
    property.default ?? /Left out, it is (true)/.exec(property.description)?.[1] ?? [];
  return [initial].flat().map(String);
}

for (const seed of seeds) {
  test(`on a random walk the request is always what the page shows (seed ${seed})`, async (t) => {
    const page = await openPage(t);
    const pick = pickerOf(seed);
    const actions = actionsOf(page, pick);
    const unfoldAll = () =>
      page.locator("#form details").evaluateAll((all) => all.forEach((one) => (one.open = true)));
    let sent = null;
    let checked = 0;
    page.on("request", (request) => request.url().includes("includeRows") && (sent = request));

    await paste(page, tables[seed % tables.length]);
    const trail = [];
    const deck = [];
    while (trail.length < stepCount) {
      await unfoldAll();

      // Actions are drawn without replacement, so that even a short walk tries each.
      if (deck.length === 0) deck.push(...actions);
      const [action] = deck.splice(pick([...deck.keys()]), 1);
      const done = await action();
      if (!done) continue;
      trail.push(String(done));
      await settled(page);
      if (trail.length % 2 > 0 || (await page.isHidden("#sheet"))) continue;

      await unfoldAll();
      const screen = await page.evaluate(readScreen);
      sent = null;
      await press(page, "Estimate");
      try {
        if (sent) assertSentAsShown(sent, screen);
        else
          assert.notEqual(
            await page.textContent("#problems"),
            "",
            "Nothing was sent, and nothing says why.",
          );
      } catch (fault) {
        t.diagnostic(`${trail.join("\n")}\n${sent?.url()}`);
        throw fault;
      }
      if (sent) checked++;
    }
    assert.ok(checked >= stepCount / 10, `Only ${checked} requests were checked.`);
  });
}
