import { readdirSync } from "node:fs";
import { join } from "node:path";
import { createThreadPool, readGraphFile } from "@subband/graph-runtime";
import { runGraph } from "@subband/nodes";
import { afterAll, expect, test } from "vitest";
import { ROOT } from "#testing";

const folder = join(ROOT, "examples");
const pool = createThreadPool();
afterAll(() => pool.close());

test.each(readdirSync(folder).filter((file) => file.endsWith(".subband.json")))(
  "the example %s runs, draws and says what to look at",
  async (file) => {
    const graph = await readGraphFile(join(folder, file));
    expect(graph.layout).toMatchObject({ title: expect.any(String), description: expect.any(String) });
    const { outputs, nodes } = await runGraph(join(folder, file), { pool });
    expect(Object.values(nodes).flatMap((report) => report.files)).toEqual([]);
    const plots = Object.values(outputs).filter(({ out }) => out?.kind === "plot");
    expect(plots.length).toBeGreaterThan(0);
    for (const { out } of plots) {
      expect(out.note ?? "").not.toContain("not of this kind");
      for (const { x, y, series, raster } of out.panels) {
        expect([...x.range, ...y.range].every(Number.isFinite)).toBe(true);
        expect((raster?.planes[0] ?? series[0].y).some(Number.isFinite)).toBe(true);
      }
    }
  },
);
