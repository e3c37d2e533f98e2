import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, middleOf, test, TEST_NODES } from "./studio.js";

test("an edit reruns only what is downstream", async ({ studio, page }) => {
  await studio.open({
    source: ["noise"],
    first: ["gain", {}, { in: "source" }],
    second: ["gain", {}, { in: "first" }],
  });
  await expect(studio.card("first")).toContainText(/[\d.]+ ms/);
  await studio.select("second");
  const [response] = await Promise.all([page.waitForResponse(/api\/run/), studio.type("gain", "2")]);
  const again = await page.request.post(response.url(), {
    headers: await response.request().allHeaders(),
    data: response.request().postData().replace('"gain":2', '"gain":3'),
  });
  const { nodes } = JSON.parse((await again.text()).trim().split("\n").at(-1));
  expect(Object.values(nodes).map(({ state }) => state)).toEqual(["cached", "cached", "done"]);
});

test("long work shows its progress, can be cancelled, and is dropped when it goes stale", async ({ studio, page }) => {
  await studio.open(
    { source: ["noise"], slow: ["misbehave", { how: "spin", after: 1e6 }, { in: "source" }] },
    TEST_NODES,
  );
  await studio.select("slow");
  await studio.type("after", "0");
  await expect(studio.card("slow").getByRole("progressbar")).toHaveAttribute("value", "0.5");
  await studio.card("slow").getByRole("button", { name: "Cancel" }).click();
  await expect(studio.card("slow")).toContainText("cancelled");
  await page.keyboard.press("r");
  await expect(studio.card("slow").getByRole("progressbar")).toBeVisible();
  await studio.type("after", "1000000");
  await expect(studio.card("slow")).toContainText(/[\d.]+ ms/);
});

test("the problem list leads to the node, and the rest of the graph still runs", async ({ studio, page }) => {
  await studio.open({ bumpy: ["maxflat-halfband", { order: 22, delay: 3 }], loose: ["gain"], fine: ["tones"] });
  await expect(studio.card("bumpy")).toContainText("the gain peaks at 4.08");
  await expect(studio.card("fine").locator(".drawing")).toBeVisible();
  await page.getByRole("button", { name: "1 error, 1 warning" }).click();
  await page
    .getByRole("region", { name: "Problems" })
    .getByRole("button", { name: /is not connected/ })
    .click();
  await expect(studio.field("Name")).toHaveValue("loose");
});

test("each kind of value has its views, with labelled axes", async ({ studio }) => {
  const views = {
    signal: { Waveform: "Time (s)", Spectrum: "dB/Hz", Spectrogram: "Frequency (kHz)" },
    complex: { Waveform: "imaginary (Q)", Constellation: "Real (I)" },
    image: { Image: "Column (pixels)" },
    volume: { Image: "Row (pixels)" },
    design: {
      Magnitude: "Gain (dB)",
      Phase: "Phase (rad)",
      "Group delay": "Group delay (samples)",
      Impulse: "Impulse response",
      "Poles and zeros": "4 poles",
      Report: "Measured",
      Coefficients: "b0",
    },
    plane: { Magnitude: "Across (1 = Nyquist)" },
    bank: { Magnitude: "band 1", Wavelets: "Scaling" },
    bands: { Bands: "detail2", Scalogram: "Level (dB)" },
    mosaic: { Bands: "Size within band" },
    table: { Plot: "Frequency", Table: "frequency (Hz)" },
  };
  writeFileSync(
    join(studio.folder, "plane.json"),
    JSON.stringify({
      kind: "fir",
      taps: [
        [0.25, 0.25],
        [0.25, 0.25],
      ],
    }),
  );
  await studio.open({
    signal: ["chirp"],
    complex: ["tones", { complex: true }],
    image: ["test-image"],
    volume: ["test-volume"],
    design: ["butterworth", { order: 4, cutoff: 0.3 }],
    plane: ["read", { path: "plane.json" }],
    bank: ["wavelet", { name: "db4" }],
    bands: ["dwt", { bank: "db2", levels: 3 }, { in: "signal" }],
    mosaic: ["dwt", { bank: "db2", levels: 2 }, { in: "image" }],
    table: ["spectrum", {}, { in: "signal" }],
  });
  for (const [node, expected] of Object.entries(views)) {
    await studio.command(`Go to ${node}`);
    for (const [view, label] of Object.entries(expected)) {
      await studio.choose(studio.result, view);
      await expect(studio.result.locator(".pane-body")).toContainText(label);
    }
  }
  await studio.command("Go to volume");
  const picture = () => studio.result.locator("image").getAttribute("href");
  await expect(studio.result.getByLabel("Slice", { exact: true })).toBeVisible();
  const middle = await picture();
  await studio.result.getByLabel("Slice", { exact: true }).press("Home");
  await expect.poll(picture).not.toBe(middle);

  await studio.command("Go to image");
  await expect(studio.result.getByLabel("Slice", { exact: true })).toBeHidden();
  await studio.result.locator("image").hover();
  await expect(studio.result.locator(".readout")).toHaveText(/^\d+ +\d+ +[\d.]+$/);
});

test("a waveform zooms to single samples, and the cursor reads them", async ({ studio, page }) => {
  await studio.open({ source: ["impulse", { length: 100_001, position: 50_000, amplitude: 0.75, sampleRate: 1000 }] });
  await expect(studio.result.locator("[data-view=waveform]")).toBeVisible();
  await studio.result.getByRole("group", { name: /^Plot/ }).focus();
  for (let i = 0; i < 13; i++) await page.keyboard.press("+");
  await expect(studio.result.locator(".drawing")).toContainText("50.002");
  const centre = await middleOf(studio.result.locator(".drawing svg svg"));
  await page.mouse.move(centre.x, centre.y);
  await expect(studio.result.locator(".readout")).toHaveText(/^50 s +0.75$/);
  await page.mouse.wheel(0, 400);
  await expect(studio.result.locator(".drawing")).toContainText("50.01");
  await page.mouse.dblclick(centre.x, centre.y);
  await expect(studio.result.locator(".drawing")).toContainText("80");
});

test("selected nodes overlay with a legend, a wire shows its value, and plots save in three formats", async ({
  studio,
  page,
}) => {
  await studio.open({
    "low <1>": ["window-fir", { cutoff: 0.2 }],
    high: ["window-fir", { cutoff: 0.6 }],
    source: ["noise"],
    louder: ["gain", {}, { in: "source" }],
  });
  await studio.select("low <1>");
  await studio.select("high", ["Shift"]);
  await expect(studio.result.locator(".drawing")).toContainText("low <1>high");
  expect(await studio.exported(studio.result, "Plot as SVG")).toMatch(/^<svg.*>low &lt;1&gt;</);
  expect(await studio.exported(studio.result, "Plot as PNG")).toMatch(/^\x89PNG/);
  expect(await studio.exported(studio.result, "Plot as CSV")).toMatch(/^series,Frequency.*,Gain \(dB\)/);
  const { x, y } = await studio.onWire("louder.in");
  await page.mouse.click(x, y);
  await expect(studio.result.locator("[data-view=waveform]")).toBeVisible();
});
