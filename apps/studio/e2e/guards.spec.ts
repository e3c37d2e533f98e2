import { existsSync, symlinkSync, writeFileSync } from "node:fs";
import { request } from "node:http";
import { join } from "node:path";
import { expect, graphOf, test, TEST_NODES } from "./studio.js";

/** A request to the test's own host. */
function send(studio, path, { body, headers, token = new URL(studio.url).searchParams.get("token") } = {}) {
  return new Promise((resolve, reject) => {
    const options = {
      method: body ? "POST" : "GET",
      path,
      headers: { ...(token && { authorization: `Bearer ${token}` }), ...headers },
    };
    request(new URL(studio.url).origin, options, async (response) =>
      resolve({ status: response.statusCode, headers: response.headers, text: (await response.toArray()).join("") }),
    )
      .on("error", reject)
      .end(body && JSON.stringify(body));
  });
}

test("a request without the token, or with a foreign Origin or Host, is refused", async ({ studio }) => {
  await studio.startHost();
  expect(studio.url).toMatch(/^http:\/\/127\.0\.0\.1:/);
  expect((await send(studio, "/")).headers["content-security-policy"]).toContain("default-src 'none'");
  for (const [path, body] of [["/"], ["/api/session", {}]]) {
    const statusWith = async (options) => (await send(studio, path, { body, ...options })).status;
    expect(await statusWith({})).toBe(200);
    expect(await statusWith({ token: "" })).toBe(401);
    expect(await statusWith({ token: "x".repeat(32) })).toBe(401);
    expect(await statusWith({ headers: { origin: "http://other.example" } })).toBe(403);
    expect(await statusWith({ headers: { host: "other.example" } })).toBe(403);
  }
});

test("a path outside the project is refused, however it is reached", async ({ studio }) => {
  const outside = join(studio.scratch, "outside.subband.json");
  writeFileSync(outside, JSON.stringify(graphOf({})));
  symlinkSync(studio.scratch, join(studio.folder, "link"), "junction");
  await studio.startHost(TEST_NODES);
  for (const path of [outside, "../outside.subband.json", "link/outside.subband.json"]) {
    expect((await send(studio, "/api/open", { body: { path } })).status).toBe(403);
    expect((await send(studio, "/api/save", { body: { graph: graphOf({}), to: path } })).status).toBe(403);
    const graph = graphOf({
      file: ["read", { path }],
      taps: ["frequency-response", { filter: path }],
      inner: ["subgraph", { graph: path }],
      name: ["text", { value: path.replace("outside.subband", "wired") }],
      source: ["tones"],
      typed: ["write", { path: path.replace("outside.subband", "typed") }, { in: "source" }],
      wired: ["write", {}, { in: "source", path: "name" }],
    });
    const { faults } = JSON.parse(
      (await send(studio, "/api/run", { body: { graph, write: true } })).text.trim().split("\n").at(-1),
    );
    const refused = faults.filter(({ message }) => message.includes("outside the project")).map(({ node }) => node);
    expect(refused.sort()).toEqual(["file", "inner", "taps", "typed", "wired"]);
  }
  expect(["typed.json", "wired.json"].filter((name) => existsSync(join(studio.scratch, name)))).toEqual([]);
  expect((await send(studio, "/api/listFolder", { body: { path: ".." } })).status).toBe(403);
  expect((await send(studio, "/api/drop?drop=a&name=..%2F..%2Fx", { body: {} })).status).toBe(400);
  expect((await send(studio, "/assets/../../host/server.js")).status).toBe(404);
});
