import { expect, middleOf, test } from "./studio.js";

test("a form has units, sliders and help, folds what is rare, and shows an error beside its field", async ({
  studio,
  page,
}) => {
  await studio.open({ design: ["window-fir", { cutoff: 1000, sampleRate: 8000 }] });
  await studio.select("design");
  await expect(studio.inspector).toContainText("cutoff Hz");
  await expect(studio.inspector.getByText("Where the gain is a half")).toBeVisible();
  await expect(studio.field("scale")).toBeHidden();
  await studio.inspector.getByText("More parameters").click();
  await expect(studio.field("scale")).toBeChecked();

  await studio.type("length", "-3");
  await expect(studio.inspector.locator(".field", { has: page.getByLabel("length", { exact: true }) })).toContainText(
    /length must be an integer from 1 to \d+, got -3/,
  );
  await studio.type("length", "");
  await studio.type("cutoff", "5k");
  await expect(studio.inspector.getByRole("alert")).toContainText(/4000.*got 5000/);
  await studio.type("cutoff", "1k");

  const from = await middleOf(studio.field("cutoff slider"));
  await studio.drag(from, { x: from.x - 30, y: from.y });
  expect(Number(await studio.field("cutoff").inputValue())).toBeLessThan(100);
  await page.keyboard.press("Control+z");
  await expect(studio.field("cutoff")).toHaveValue("1000");
});

test("lists have a cell for each value, and bands a row", async ({ studio }) => {
  await studio.open({
    source: ["tones", { frequencies: [100, 200] }],
    design: ["equiripple", { length: 41, edges: [0, 0.2, 0.3, 1], gains: [1, 0] }],
  });
  await studio.select("source");
  await studio.type("frequencies 2", "250 300");
  await studio.type("frequencies", "");
  await studio.select("design");
  await studio.type("Band 2 weight", "10");
  await studio.field("Add a band").click();
  const { nodes } = await studio.saved();
  expect(nodes.source.params.frequencies).toEqual([250, 300]);
  expect(nodes.design.params).toMatchObject({
    edges: [0, 0.2, 0.3, 0.615, 0.685, 1],
    gains: [1, 0, 1],
    weights: [1, 10, 10],
  });
  await expect(studio.result.getByRole("slider")).toHaveCount(4);
});

test("any parameter can become a port", async ({ studio }) => {
  await studio.open({ order: ["constant", { value: 22 }], design: ["maxflat-halfband"] });
  await studio.select("design");
  await studio.field("order as a port").click();
  await studio.drag(studio.port("order", "output", "value"), studio.port("design", "input", "order"));
  await studio.choose(studio.result, "Coefficients");
  await expect(studio.result.locator("tbody tr")).toHaveCount(23);
});

test("wiring a design to a signal's filter sets its rate and converts its frequencies, as one edit", async ({
  studio,
  page,
}) => {
  const normalised = { order: 4, cutoff: [0.1, 0.25], response: "bandpass" };
  await studio.open({
    source: ["noise", { sampleRate: 8000 }],
    design: ["butterworth", normalised],
    band: ["filter", { filter: [1] }, { in: "source" }],
  });
  await studio.drag(studio.port("design", "output", "out"), studio.port("band", "input", "filter"));
  expect((await studio.saved()).nodes.design.params).toEqual({ ...normalised, cutoff: [400, 1000], sampleRate: 8000 });
  await page.keyboard.press("Control+z");
  const { nodes } = await studio.saved();
  expect([nodes.design.params, nodes.band.inputs]).toEqual([normalised, { in: "source" }]);

  await page.keyboard.press("Control+Shift+z");
  await studio.select("source");
  await studio.type("sampleRate", "16000");
  await studio.select("band");
  await studio.inspector.getByRole("button", { name: "Use the signal’s rate" }).click();
  expect((await studio.saved()).nodes.design.params).toMatchObject({ cutoff: [400, 1000], sampleRate: 16000 });
});
