// A real host on a scratch project, and gestures made with the real mouse and keyboard.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { test as base, expect } from "@playwright/test";

export const ROOT = fileURLToPath(new URL("../../..", import.meta.url));
export const COMMAND = join(ROOT, "bin/subband.js");
export const SPEECH = join(ROOT, "../shared/data/audio/speech.wav");
export const hasSharedData = existsSync(join(ROOT, "../shared"));
export const TEST_NODES = ["--plugin", join(ROOT, "packages/graph-runtime/src/fixtures/plugin.js")];
const FILE = "patch.subband.json";

/** `[type, params, inputs]` for short. */
export const graphOf = (nodes) => ({
  format: "subband-graph",
  version: 1,
  nodes: Object.fromEntries(
    Object.entries(nodes).map(([name, [type, params, inputs]]) => [name, { type, params, inputs }]),
  ),
});

export async function middleOf(locator) {
  const box = await locator.boundingBox();
  return { x: box.x + box.width / 2, y: box.y + box.height / 2 };
}

class Studio {
  constructor(page) {
    this.page = page;
    this.scratch = realpathSync(mkdtempSync(join(tmpdir(), "subband-studio-")));
    this.folder = join(this.scratch, "project");
    mkdirSync(this.folder);
    this.canvas = page.getByRole("region", { name: "Graph" });
    this.inspector = page.getByRole("complementary", { name: "Inspector" });
    this.palette = page.getByRole("complementary", { name: "Palette" });
    this.result = page.getByRole("region", { name: "Result" });
    this.design = page.getByRole("region", { name: "Design" });
    this.cards = page.locator(".react-flow__node-card");
    this.wires = page.locator(".react-flow__edge");
  }

  async startHost(args = []) {
    const env = { ...process.env, SUBBAND_STATE: join(this.scratch, "state") };
    this.host = spawn(process.execPath, [COMMAND, "studio", ...args, "--browser", "--no-open"], {
      cwd: this.folder,
      env,
    });
    this.url = String((await once(this.host.stdout, "data"))[0]).trim();
  }

  /** With nodes, on a file that holds them. Without, on the start screen. */
  async open(nodes, args = []) {
    if (nodes) writeFileSync(join(this.folder, FILE), JSON.stringify(graphOf(nodes)));
    await this.startHost([...(nodes ? [FILE] : []), ...args]);
    await this.page.goto(this.url);
    await this.settled();
  }

  async settled() {
    await expect(this.page.getByText("Up to date")).toBeVisible();
    await this.page.evaluate(async () => {
      for (let frame = 0; frame < 5; frame++) await new Promise(requestAnimationFrame);
    });
  }

  card = (name) => this.page.locator(`.react-flow__node[data-id="${name}"]`);
  port = (node, side, name) => this.page.getByLabel(`${node} ${side} ${name}`, { exact: true });
  field = (name) => this.inspector.getByLabel(name, { exact: true }).first();
  select = (name, modifiers) => this.card(name).locator("header").click({ modifiers });

  /** A point of the screen on the wire into `input`, written as "node.input". */
  onWire = (input) =>
    this.page
      .locator(`.react-flow__edge[data-id="${input}"] path`)
      .first()
      .evaluate((path) => {
        const { x, y } = path.getPointAtLength(path.getTotalLength() / 2).matrixTransform(path.getScreenCTM());
        return { x, y };
      });

  async drag(from, to, beforeDrop) {
    const [start, end] = await Promise.all([from, to].map((place) => (place.boundingBox ? middleOf(place) : place)));
    await this.page.mouse.move(start.x, start.y);
    await this.page.mouse.down();
    await this.page.mouse.move(end.x, end.y, { steps: 8 });
    await beforeDrop?.();
    await this.page.mouse.up();
  }

  /** A point of the canvas, by fractions of its size. */
  async spot(across, down) {
    const box = await this.canvas.boundingBox();
    return { x: box.x + across * box.width, y: box.y + down * box.height };
  }

  async type(name, text) {
    await this.field(name).fill(text);
    await this.field(name).press("Enter");
  }

  async command(label) {
    await this.page.keyboard.press("Control+k");
    await this.page.keyboard.type(label);
    await this.page.keyboard.press("Enter");
  }

  /** As the desktop drops a file on the window. */
  async dropFile(path) {
    const session = await this.page.context().newCDPSession(this.page);
    const event = { ...(await this.spot(0.25, 0.35)), data: { items: [], files: [path], dragOperationsMask: 1 } };
    for (const type of ["dragEnter", "dragOver", "drop"])
      await session.send("Input.dispatchDragEvent", { type, ...event });
  }

  async choose(pane, view) {
    const tab = pane.getByRole("tab", { name: view, exact: true });
    await expect(pane.getByLabel("View", { exact: true }).locator("option", { hasText: view }).first()).toBeAttached();
    if (await tab.isVisible()) await tab.click();
    else await pane.getByLabel("View", { exact: true }).selectOption({ label: view });
  }

  /** The text of the file that an entry of a pane's Export menu gives. */
  async exported(pane, entry) {
    await pane.getByRole("button", { name: "Export" }).click();
    const [download] = await Promise.all([
      this.page.waitForEvent("download"),
      pane.getByRole("menuitem", { name: entry, exact: true }).click(),
    ]);
    return readFileSync(await download.path(), "latin1");
  }

  /** Saves, and reads the file. */
  async saved(file = FILE) {
    await Promise.all([this.page.waitForResponse(/api\/save/), this.page.keyboard.press("Control+s")]);
    return JSON.parse(readFileSync(join(this.folder, file), "utf8"));
  }
}

export const test = base.extend({
  studio: async ({ page }, use) => {
    const errors = [];
    page.on("pageerror", (error) => errors.push(error.message));
    const studio = new Studio(page);
    await use(studio);
    if (studio.host?.kill("SIGKILL")) await once(studio.host, "exit");
    rmSync(studio.scratch, { recursive: true, force: true, maxRetries: 3 });
    expect(errors).toEqual([]);
  },
});

export { expect };
