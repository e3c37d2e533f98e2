// The studio in headless Chromium, against the real host. Times are taken in the page, from the input to the new drawing.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { LaunchOptions, Page } from "@playwright/test";
import type { GraphNode } from "@subband/graph-runtime";
import { graphOf } from "../processes.js";
import type { LimitRow } from "../row.js";

const median = (values: number[]): number => values.sort((a, b) => a - b)[values.length >> 1];

async function inStudio(nodes: Record<string, GraphNode>, measure: (page: Page) => Promise<number>): Promise<number> {
  const [{ chromium }, { startHost }] = await Promise.all([import("@playwright/test"), import("@subband/studio/host")]);
  const { launchOptions } = (await import(new URL("../../../setup/browser-options.js", import.meta.url).href)) as {
    launchOptions: LaunchOptions;
  };
  const folder = (process.env.SUBBAND_STATE = mkdtempSync(join(tmpdir(), "subband-bench-")));
  const graph = join(folder, "graph.subband.json");
  writeFileSync(graph, JSON.stringify(graphOf(nodes)));
  const [host, browser] = await Promise.all([startHost({ graph }), chromium.launch(launchOptions)]);
  try {
    const page = await browser.newPage({ viewport: { width: 1920, height: 1080 } });
    await page.goto(host.url);
    await page.locator(".pane .drawing").first().waitFor({ timeout: 300_000 });
    await page.getByText("Up to date").waitFor({ timeout: 300_000 });
    await page.waitForTimeout(3000);
    return await measure(page);
  } finally {
    await Promise.all([browser.close(), host.close()]);
    rmSync(folder, { recursive: true });
  }
}

const TIME_TO_DRAW = `window.drawn = new Promise((resolve) => {
  let start;
  for (const type of ["keydown", "wheel"]) addEventListener(type, () => (start ??= performance.now()), { capture: true, once: true });
  const observer = new MutationObserver(() => {
    observer.disconnect();
    requestAnimationFrame(() => resolve(performance.now() - start));
  });
  observer.observe(document.querySelector("[aria-label=Result] .drawing"), { childList: true });
}); 0`;

async function timeToDraw(page: Page, rounds: number, act: () => Promise<void>): Promise<number> {
  const times: number[] = [];
  for (let round = 0; round < rounds; round++) {
    await page.evaluate(TIME_TO_DRAW);
    await act();
    times.push(await page.evaluate<number>("window.drawn"));
    await page.waitForTimeout(300);
  }
  return median(times);
}

const editToPlot: LimitRow = {
  title: "Studio: from an edit of the cutoff to the new spectrum, 10 s at 48 kHz",
  unit: "ms",
  limit: 100,
  measure: () =>
    inStudio(
      {
        source: { type: "noise", params: { duration: 10 } },
        design: { type: "window-fir", params: { length: 101, cutoff: 4000, sampleRate: 48000 } },
        filter: { type: "filter", inputs: { in: "source", filter: "design" } },
      },
      async (page) => {
        await page.getByRole("slider", { name: "Drag cutoff" }).focus();
        return timeToDraw(page, 21, () => page.keyboard.press("ArrowRight"));
      },
    ),
};

const zoom: LimitRow = {
  title: "Studio: a step of zoom on an hour at 48 kHz",
  unit: "ms",
  limit: 100,
  measure: () =>
    inStudio({ source: { type: "noise", params: { duration: 3600 } } }, async (page) => {
      await page.locator(".plot-area").hover();
      return timeToDraw(page, 23, () => page.mouse.wheel(0, -200));
    }),
};

/** Moves the pointer once a frame, so that every frame has a drag to draw. */
const DRAG = `(async () => {
  const card = document.querySelector('[data-id="n105"] header');
  const { x, y } = card.getBoundingClientRect();
  const send = (target, type, step) => target.dispatchEvent(new MouseEvent(type, { bubbles: true, view: window, buttons: 1, clientX: x + 2 + step, clientY: y + 1 + step / 2 }));
  send(card, "mousedown", 0);
  let start;
  for (let frame = -10; frame < 180; frame++) {
    if (frame === 0) start = performance.now();
    send(window, "mousemove", 20 + frame);
    await new Promise(requestAnimationFrame);
  }
  const rate = 180000 / (performance.now() - start);
  if (card.getBoundingClientRect().x < x + 100) throw new Error("the node did not move");
  return rate;
})()`;

const drag: LimitRow = {
  title: "Studio: dragging in a graph of 200 nodes, all in view",
  unit: "frames/s",
  limit: 50,
  atLeast: true,
  measure() {
    const nodeAt = (i: number): GraphNode =>
      i % 20 === 0
        ? { type: "noise", params: { length: 2000, seed: i } }
        : { type: "gain", inputs: { in: `n${i - 1}` } };
    return inStudio(Object.fromEntries(Array.from({ length: 200 }, (_, i) => [`n${i}`, nodeAt(i)])), (page) =>
      page.evaluate<number>(DRAG),
    );
  },
};

export default [editToPlot, drag, zoom];
