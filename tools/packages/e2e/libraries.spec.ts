// Each library's tarball, with only the siblings that it needs, against the example in its README.
import { join } from "node:path";
import { ROOT } from "../../setup/processes.js";
import { publishedPackages } from "../workspaces.js";
import { expect, tarballOf, test } from "./project.js";

const IN_BROWSERS = ["core", "design", "wavelets", "multirate"].map((name) => `@subband/${name}`);
const libraries = publishedPackages().filter(({ exports }) => "." in exports);

function withSiblings(name) {
  const { dependencies = {} } = libraries.find((library) => library.name === name);
  const siblings = Object.keys(dependencies).filter((other) => other.startsWith("@subband/"));
  return [...new Set([name, ...siblings.flatMap(withSiblings)])];
}

async function printedInBrowser(project, page) {
  project.write("index.html", '<link rel="icon" href="data:,"><script type="module" src="./example.js"></script>');
  const vite = [process.execPath, join(ROOT, "node_modules/vite/bin/vite.js")];
  await project.run(...vite, "build");
  project.env.NO_COLOR = "1";
  const url = await project.start(/http:\S+/, ...vite, "preview", "--host", "127.0.0.1", "--port", "0");
  const lines = [];
  page.on("console", (message) => lines.push(message.text())).on("pageerror", (error) => lines.push(String(error)));
  await page.goto(url);
  return lines;
}

for (const { name } of libraries) {
  const inBrowser = IN_BROWSERS.includes(name);
  test(`${name} type-checks and runs its example${inBrowser ? ", in Chromium too" : ""}`, async ({ project, page }) => {
    await project.install(...withSiblings(name).map(tarballOf));
    const [, code] = /```js\n(.*?)```/s.exec(project.read(`node_modules/${name}/README.md`));
    // Each line that prints says what, in its comment.
    const promised = [...code.matchAll(/console\.log.*; \/\/ (.*)$/gm)].map(([, text]) => text);
    expect(promised.length).toBeGreaterThan(0);
    project.write("example.js", code);
    await project.typeCheck("example.js");
    if (code.includes("REDIS_URL")) project.env.REDIS_URL = await project.startRedis();
    expect((await project.run(project.node, "example.js")).trimEnd().split("\n")).toEqual(promised);
    if (!inBrowser) return;
    const lines = await printedInBrowser(project, page);
    await expect.poll(() => lines).toEqual(promised);
  });
}
