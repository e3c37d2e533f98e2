import { execFileSync } from "node:child_process";
import { COMMAND, expect, middleOf, test } from "./studio.js";

const CHAIN = {
  source: ["tones", { frequencies: [440], duration: 0.1 }],
  smooth: ["filter", { filter: [0.25, 0.5, 0.25] }, { in: "source" }],
  view: ["plot", { view: "spectrum" }, { in: "smooth" }],
};

test("pasting keeps the settings and the wires among the pasted nodes", async ({ studio, page }) => {
  await studio.open(CHAIN);
  await studio.drag(await studio.spot(0.005, 0.02), await studio.spot(0.98, 0.9));
  await expect(studio.inspector).toContainText("3 selected");
  await page.keyboard.press("Control+c");
  await page.keyboard.press("Control+v");
  await expect(studio.cards).toHaveCount(6);
  const { nodes } = await studio.saved();
  expect(nodes["source 2"]).toEqual(nodes.source);
  expect(nodes["smooth 2"]).toEqual({ ...nodes.smooth, inputs: { in: "source 2" } });
  expect(nodes["view 2"]).toEqual({ ...nodes.view, inputs: { in: "smooth 2" } });
});

test("the palette is searched by purpose, and a double click adds", async ({ studio }) => {
  await studio.open({});
  await studio.palette.getByLabel("Search the nodes").fill("sweeps");
  await studio.palette.getByRole("button", { name: "chirp" }).dblclick();
  await expect(studio.card("chirp").locator(".drawing")).toBeVisible();
});

test("a wire dropped on empty canvas offers only what fits", async ({ studio, page }) => {
  await studio.open({ bank: ["wavelet", { name: "db2" }] });
  await studio.drag(studio.port("bank", "output", "out"), await studio.spot(0.8, 0.3));
  await expect(page.getByRole("option", { name: "dwt", exact: true })).toBeVisible();
  for (const name of ["upfirdn", "tones", "spectrum"])
    await expect(page.getByRole("option", { name, exact: true })).toHaveCount(0);
  await page.getByRole("option", { name: "dwt", exact: true }).click();
  expect((await studio.saved()).nodes.dwt.inputs).toEqual({ bank: "bank" });
});

test("a node dropped on a wire is spliced in, from the palette or from the canvas", async ({ studio, page }) => {
  await studio.open({ ...CHAIN, spare: ["gain"] });
  await studio.drag(studio.card("spare").locator("header"), await studio.onWire("smooth.in"));
  expect((await studio.saved()).nodes).toMatchObject({
    spare: { inputs: { in: "source" } },
    smooth: { inputs: { in: "spare" } },
  });
  await page.keyboard.press("Control+z");
  expect((await studio.saved()).nodes.smooth.inputs).toEqual({ in: "source" });

  await studio.palette.getByLabel("Search the nodes").fill("butterworth");
  await studio.drag(
    studio.palette.getByRole("button", { name: "butterworth", exact: true }),
    await studio.onWire("view.in"),
  );
  await expect(studio.card("butterworth")).toBeVisible();
  expect((await studio.saved()).nodes).toMatchObject({
    butterworth: { params: { sampleRate: 48000 } },
    filter: { inputs: { in: "smooth", filter: "butterworth" } },
    view: { inputs: { in: "filter" } },
  });
});

test("a wire that cannot be made says why, and one that is made shows its rate and shape", async ({ studio, page }) => {
  await studio.open({ ...CHAIN, louder: ["gain", {}, { in: "smooth" }], design: ["maxflat-halfband"] });
  await expect(studio.wires.first()).toContainText("48 kHz4800");
  const reason = "“in” takes a signal, but this wire carries a FIR design";
  await studio.drag(studio.port("design", "output", "out"), studio.port("smooth", "input", "in"), () =>
    expect(page.getByText(reason)).toBeVisible(),
  );
  await studio.drag(studio.port("louder", "output", "out"), studio.port("smooth", "input", "in"));
  await expect(page.getByRole("alert")).toContainText("That would make a loop");
  await expect(page.getByRole("button", { name: "Undo" })).toBeDisabled();
});

test("every edit is one step of undo and redo", async ({ studio, page }) => {
  await studio.open(CHAIN);
  const states = [await studio.saved()];
  const header = studio.card("smooth").locator("header");
  const edits = [
    async () => studio.drag(header, { ...(await middleOf(header)), y: (await middleOf(header)).y + 60 }),
    () => page.keyboard.press("b"),
    () => studio.type("Name", "soft"),
    () => page.keyboard.press("Control+d"),
    () => page.keyboard.press("g"),
    () => page.keyboard.press("n"),
    () => page.keyboard.press("Delete"),
    () => page.keyboard.press("l"),
  ];
  for (const edit of edits) {
    await edit();
    states.push(await studio.saved());
    expect(states.at(-1)).not.toEqual(states.at(-2));
  }
  expect(states[3].nodes).toMatchObject({ soft: { bypass: true }, view: { inputs: { in: "soft" } } });
  expect(states[4].nodes["soft 2"].inputs).toEqual({ in: "source" });
  for (const state of states.slice(0, -1).reverse()) {
    await page.keyboard.press("Control+z");
    expect(await studio.saved()).toEqual(state);
  }
  for (const state of states.slice(1)) {
    await page.keyboard.press("Control+Shift+z");
    expect(await studio.saved()).toEqual(state);
  }
});

test("a group moves its nodes, a note keeps its text as text, and the minimap opens", async ({ studio, page }) => {
  await studio.open(CHAIN);
  await studio.select("source");
  await studio.select("smooth", ["Shift"]);
  await page.keyboard.press("g");
  await studio.type("Title", "Input");
  const before = (await studio.saved()).layout.nodes;
  const from = await middleOf(studio.canvas.getByText("Input", { exact: true }));
  await studio.drag(from, { x: from.x, y: from.y + 80 });
  const after = (await studio.saved()).layout.nodes;
  expect(after.source.y - before.source.y).toBeGreaterThan(50);
  expect(after.smooth.y - before.smooth.y).toBe(after.source.y - before.source.y);
  expect(after.view).toEqual(before.view);

  await page.keyboard.press("n");
  await studio.field("Text").fill("<b>mind</b> the hum");
  await studio.field("Text").blur();
  await expect(studio.canvas.getByText("<b>mind</b> the hum")).toBeVisible();
  await page.keyboard.press("m");
  await expect(page.locator(".react-flow__minimap")).toBeVisible();
});

test("a subgraph has its own ports, is edited inside, and runs headless", async ({ studio, page }) => {
  await studio.open({
    source: ["impulse", { length: 8 }],
    louder: ["gain", { gain: 3 }, { in: "source" }],
    level: ["statistics", {}, { in: "louder" }],
  });
  await studio.select("louder");
  await page.keyboard.press("Shift+G");
  await expect(studio.port("subgraph", "input", "in")).toBeVisible();
  await studio.card("subgraph").dblclick();
  await expect(studio.cards).toHaveCount(3);
  await studio.settled();
  await studio.select("louder");
  await studio.type("gain", "8");
  await page.getByRole("button", { name: "patch", exact: true }).click();
  expect(Object.keys((await studio.saved()).nodes)).toEqual(["source", "level", "subgraph"]);
  const printed = execFileSync(process.execPath, [COMMAND, "run", "patch.subband.json", "--json"], {
    cwd: studio.folder,
    encoding: "utf8",
  });
  expect(JSON.parse(printed).level.mean).toBe(1);
});

test("a patch can be built, wired and changed from the keyboard alone", async ({ studio, page }) => {
  await studio.open({});
  await studio.command("Add noise");
  await page.keyboard.press("Escape");
  await page.keyboard.press("a");
  await page.keyboard.type("gain\n");
  await page.keyboard.press("p");
  await page.keyboard.type("0.5\n");
  const wire = studio.field("Wire to in");
  while (!(await wire.evaluate((element) => element === document.activeElement))) await page.keyboard.press("Tab");
  await page.keyboard.press("ArrowDown");
  await page.keyboard.press("Escape");
  await page.keyboard.press("[");
  await expect(studio.field("Name")).toHaveValue("noise");
  const { x } = (await studio.saved()).layout.nodes.noise;
  await studio.card("noise").press("ArrowRight");
  const { nodes, layout } = await studio.saved();
  expect(nodes.gain).toEqual({ type: "gain", params: { gain: 0.5 }, inputs: { in: "noise" } });
  expect(layout.nodes.noise.x).toBeGreaterThan(x);
});
