import { once } from "node:events";
import { expect, test } from "./studio.js";

const MB = 2 ** 20;

/** In the page: presses the up arrow in a field, each time waiting for the new plot. */
async function stepUp(field, times) {
  for (let i = 0; i < times; i++) {
    await new Promise((resolve) => {
      const observer = new MutationObserver(() => resolve(observer.disconnect()));
      observer.observe(document.querySelector("[aria-label=Result] .drawing"), { childList: true });
      field.dispatchEvent(new KeyboardEvent("keydown", { key: "ArrowUp", bubbles: true }));
    });
  }
}

test.use({ viewport: { width: 1000, height: 600 } });

test("a thousand edits leave the memory of the page and of the host flat", async ({ studio, page }) => {
  test.setTimeout(400_000);
  const { NODE_OPTIONS = "" } = process.env;
  process.env.NODE_OPTIONS = `--expose-gc --import ${new URL("memory-probe.js", import.meta.url).href}`;
  const opened = studio.open({
    source: ["noise", { length: 8192, seed: 1 }],
  });
  process.env.NODE_OPTIONS = NODE_OPTIONS;
  await opened;
  await studio.select("source");
  await expect(studio.result.locator(".drawing")).toBeVisible();
  const session = await page.context().newCDPSession(page);

  async function memoryAfter(edits) {
    await studio.field("seed").evaluate(stepUp, edits);
    await studio.settled();
    await session.send("HeapProfiler.collectGarbage");
    const { usedSize, backingStorageSize } = await session.send("Runtime.getHeapUsage");
    const { nodes, jsEventListeners } = await session.send("Memory.getDOMCounters");
    const printed = once(studio.host.stdout, "data");
    studio.host.kill("SIGUSR2");
    return { page: usedSize + backingStorageSize, nodes, jsEventListeners, host: Number(String((await printed)[0])) };
  }

  const [before, after] = [await memoryAfter(100), await memoryAfter(900)];
  await expect(studio.field("seed")).toHaveValue("1001");
  // Each edit makes a new result of 64 kB. Keeping them would take 56 MB. Only undo and compiled code may grow.
  expect(after.host - before.host).toBeLessThan(4 * MB);
  expect(after.page - before.page).toBeLessThan(4 * MB);
  expect(after.nodes).toBeLessThan(1.2 * before.nodes);
  expect(after.jsEventListeners).toBeLessThan(1.2 * before.jsEventListeners);
});
