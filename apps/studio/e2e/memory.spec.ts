import { once } from "node:events";
import { expect, test } from "./studio.js";

const MB = 2 ** 20;

test("a thousand edits leave the memory of the page and of the host flat", async ({ studio, page }) => {
  test.setTimeout(400_000);
  const { NODE_OPTIONS = "" } = process.env;
  process.env.NODE_OPTIONS = `--expose-gc --import ${new URL("memory-probe.js", import.meta.url).href}`;
  const opened = studio.open({
    source: ["noise", { length: 8192 }],
    louder: ["gain", { gain: 1 }, { in: "source" }],
  });
  process.env.NODE_OPTIONS = NODE_OPTIONS;
  await opened;
  await studio.select("louder");
  await studio.field("gain").focus();
  const session = await page.context().newCDPSession(page);

  let edits = 0;
  async function memoryAfter(count) {
    for (; edits < count; edits++) {
      // Each value is new, so each edit makes a new result of 64 kB.
      await page.keyboard.press("Control+a");
      await page.keyboard.insertText(String(edits + 2));
      const [response] = await Promise.all([page.waitForResponse(/api\/run/), page.keyboard.press("Enter")]);
      await response.finished();
    }
    await studio.settled();
    await session.send("HeapProfiler.collectGarbage");
    const { usedSize, backingStorageSize } = await session.send("Runtime.getHeapUsage");
    const { nodes, jsEventListeners } = await session.send("Memory.getDOMCounters");
    const printed = once(studio.host.stdout, "data");
    studio.host.kill("SIGUSR2");
    return { page: usedSize + backingStorageSize, nodes, jsEventListeners, host: Number(String((await printed)[0])) };
  }

  const [before, after] = [await memoryAfter(100), await memoryAfter(1000)];
  console.log(before, after);
  // Keeping the results would take 56 MB. What may grow is the 500 steps of undo, and compiled code.
  expect(after.host - before.host).toBeLessThan(4 * MB);
  expect(after.page - before.page).toBeLessThan(4 * MB);
  expect(after.nodes).toBeLessThan(1.2 * before.nodes);
  expect(after.jsEventListeners).toBeLessThan(1.2 * before.jsEventListeners);
});
