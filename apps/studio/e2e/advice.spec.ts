import { expect, test } from "./studio.js";

const NEED = { passband: 4000, stopband: 8000, sampleRate: 48000, down: 4, linearPhase: true };
const NOISE = ["noise", { sampleRate: 48000, duration: 0.1 }];

/** A card gets its thumbnail only from a result. */
const expectRunning = (studio, name) => expect(studio.card(name).locator(".drawing")).toBeVisible();

async function use(studio, method) {
  await studio.select("adviser");
  await studio.page.getByRole("button", { name: `Use ${method}`, exact: true }).click();
  await studio.settled();
  return (await studio.saved()).nodes;
}

test("the filter adviser shows its table beside the responses, and a click applies a design to the signal", async ({
  studio,
  page,
}) => {
  await studio.open({ source: NOISE, adviser: ["advise-filter", NEED] });
  const table = page.getByRole("region", { name: "Advice" });
  await expect(table).toContainText("Not elliptic: its phase is not linear");
  const drawing = studio.result.locator('.drawing[data-view="magnitude"]');
  await expect(drawing).toContainText("multistage");
  await expect(drawing).not.toContainText("maxflat");
  await table.getByLabel("Draw maxflat", { exact: true }).check();
  await expect(drawing).toContainText("maxflat");

  const nodes = await use(studio, "equiripple");
  expect(nodes.equiripple).toMatchObject({ type: "equiripple", params: { passband: [4000], sampleRate: 48000 } });
  expect(nodes.upfirdn).toEqual({
    type: "upfirdn",
    params: { down: 4 },
    inputs: { in: "source", filter: "equiripple" },
  });
  await expectRunning(studio, "upfirdn");

  await page.keyboard.press("Control+z");
  await expect(studio.cards).toHaveCount(2);
  const staged = await use(studio, "multistage");
  expect([staged.upfirdn.inputs.in, staged["upfirdn 2"].inputs.in]).toEqual(["source", "upfirdn"]);
  await expectRunning(studio, "upfirdn 2");
});

test("a chosen design takes over the wire from the adviser's design output", async ({ studio }) => {
  await studio.open({
    source: NOISE,
    adviser: ["advise-filter", NEED],
    quarter: ["upfirdn", { down: 4 }, { in: "source", filter: "adviser.design" }],
  });
  const nodes = await use(studio, "multiplierless");
  expect(nodes.quarter.inputs.filter).toBe("multiplierless");
  expect(nodes.multiplierless).toMatchObject({ type: "quantize", inputs: { filter: "equiripple" } });
  await expect(studio.cards).toHaveCount(5);
  await expectRunning(studio, "quarter");
});

test("the wavelet adviser gives its verdict, and a click denoises its input with the chosen bank", async ({
  studio,
  page,
}) => {
  await studio.open({ source: ["ecg"], adviser: ["advise-wavelet", { goal: "denoising" }, { in: "source" }] });
  await expect(page.getByRole("region", { name: "Advice" })).toContainText(/wins, /);
  await expect(studio.result.locator(".drawing")).toContainText("band 0");
  const nodes = await use(studio, "sym8");
  expect(nodes.wavelet.params).toEqual({ name: "sym8" });
  expect(nodes.denoise.inputs).toEqual({ in: "source", bank: "wavelet" });
  await expectRunning(studio, "denoise");
});
