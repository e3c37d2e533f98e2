import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, ROOT, test } from "./studio.js";

const layouts = readdirSync(join(ROOT, "examples"))
  .filter((file) => file.endsWith(".subband.json"))
  .map((file) => JSON.parse(readFileSync(join(ROOT, "examples", file), "utf8")).layout);

test("every example opens from the gallery with its note, runs, and has no card on another", async ({
  studio,
  page,
}) => {
  test.setTimeout(600_000);
  await studio.open();
  for (const { title, description } of layouts) {
    await test.step(title, async () => {
      await page.getByRole("region", { name: "Start" }).getByRole("button", { name: title, exact: true }).click();
      await expect(studio.canvas).toContainText(description);
      await expect(page.getByText("Up to date")).toBeVisible({ timeout: 60_000 });
      await expect(studio.result.locator(".drawing")).toBeVisible();
      await expect(page.locator(".failed")).toHaveCount(0);
      const boxes = await page
        .locator(".react-flow__node")
        .evaluateAll((nodes) => nodes.map((node) => node.getBoundingClientRect().toJSON()));
      const overlap = (a, b) => a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
      expect(boxes.filter((a) => boxes.some((b) => a !== b && overlap(a, b)))).toEqual([]);
      await page.getByRole("button", { name: "Subband" }).click();
    });
  }
});
