import { randomBytes, timingSafeEqual } from "node:crypto";
import { once } from "node:events";
import { readFile } from "node:fs/promises";
import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { own } from "@subband/graph-runtime/graph";
import { encode, type RunRequest } from "../protocol.js";
import { Refusal } from "./access.js";
import { runOnFolder } from "./batches.js";
import { createHandlers, type Parts } from "./calls.js";

const PAGE = new URL("../../dist/ui/", import.meta.url);
const MAX_REQUEST_BYTES = 64 * 2 ** 20;
const HEADERS = {
  "Content-Security-Policy":
    "default-src 'none'; script-src 'self'; style-src 'self' 'unsafe-inline'; img-src data:; connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'",
  "Referrer-Policy": "no-referrer",
  "X-Content-Type-Options": "nosniff",
  "Cross-Origin-Resource-Policy": "same-origin",
  "Cache-Control": "no-store",
};

const toText = (message: unknown): string =>
  encode(message, (bytes) => Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString("base64"));

async function readBody<Body = never>(request: IncomingMessage): Promise<Body> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of request as AsyncIterable<Buffer>) {
    if ((size += chunk.length) > MAX_REQUEST_BYTES) throw new Refusal("the request is over 64 MB", 413);
    chunks.push(chunk);
  }
  return JSON.parse(Buffer.concat(chunks).toString()) as Body;
}

/** The Host check stops DNS rebinding, the Origin check other sites' pages, and the token other local users. */
function admit(request: IncomingMessage, url: URL, token: string): void {
  const { host = "", origin, authorization } = request.headers;
  const hosts = ["127.0.0.1", "localhost"].map((name) => `${name}:${String(request.socket.localPort)}`);
  if (!hosts.includes(host)) throw new Refusal("unexpected Host");
  if (origin !== undefined && origin !== `http://${host}`) throw new Refusal("unexpected Origin");
  const given = Buffer.from(authorization?.replace(/^Bearer /, "") ?? url.searchParams.get("token") ?? "");
  if (given.length === token.length && timingSafeEqual(given, Buffer.from(token))) return;
  throw new Refusal("open the address that the studio printed, with its token", 401);
}

async function servePage(response: ServerResponse, path: string, token: string): Promise<void> {
  const type = path === "/" ? "html" : /^\/assets\/[\w-]+\.(js|css)$/.exec(path)?.[1];
  const text =
    type && (await readFile(new URL(path === "/" ? "index.html" : path.slice(1), PAGE), "utf8").catch(() => undefined));
  if (text === undefined) throw new Refusal("not found", 404);
  response.setHeader("Content-Type", `text/${type === "js" ? "javascript" : String(type)}; charset=utf-8`);
  response.end(type === "html" ? text.replace(/assets\/[\w.-]+/g, `$&?token=${token}`) : text);
}

/** Answers with a line of JSON for each event. `gone` tells `work` that the page has let go. */
async function serveEvents(
  response: ServerResponse,
  work: (send: (event: object) => void, gone: AbortSignal) => Promise<void>,
): Promise<void> {
  const gone = new AbortController();
  response.on("close", () => gone.abort());
  await work((event) => response.write(`${toText(event)}\n`), gone.signal);
  response.end();
}

/** Listens on loopback only. The returned address holds the token. */
export async function serve(parts: Parts, port: number): Promise<{ url: string; close: () => void }> {
  const token = randomBytes(24).toString("base64url");
  const handlers = createHandlers(parts);

  async function respond(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const url = new URL(request.url ?? "/", "http://localhost");
    admit(request, url, token);
    if (request.method !== "POST") return servePage(response, url.pathname, token);
    response.setHeader("Content-Type", "application/json");
    const name = url.pathname.replace("/api/", "");
    if (name === "run") {
      const run = await readBody<RunRequest>(request);
      return serveEvents(response, (send, gone) =>
        parts.runner.run(run, parts.documents.folderOf(run.path), send, gone),
      );
    }
    if (name === "batch")
      return serveEvents(response, async (send, gone) => runOnFolder(parts, await readBody(request), send, gone));
    if (name === "drop") {
      const path = await parts.state.keepDropped(
        url.searchParams.get("drop") ?? "",
        url.searchParams.get("name") ?? "",
        request,
      );
      return void response.end(toText({ path }));
    }
    const handler = own<(request: never) => unknown>(handlers, name);
    if (!handler) throw new Refusal("no such call", 404);
    response.end(toText(await handler(await readBody(request))));
  }

  // No time limit, since a dropped recording may be large.
  const server = createServer({ requestTimeout: 0, noDelay: true }, (request, response) => {
    for (const [name, value] of Object.entries(HEADERS)) response.setHeader(name, value);
    respond(request, response).catch((error: unknown) => {
      if (!response.headersSent)
        response.writeHead(error instanceof Refusal ? error.status : 400, {
          "Content-Type": "text/plain; charset=utf-8",
        });
      response.end(error instanceof Error ? error.message : String(error));
    });
  });
  await once(server.listen(port, "127.0.0.1"), "listening").catch((error: unknown) => {
    const taken = (error as NodeJS.ErrnoException).code === "EADDRINUSE";
    throw taken ? new Error(`port ${port} is in use; choose another, or leave --port out`) : error;
  });
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/?token=${token}`,
    close: () => server.close().closeAllConnections(),
  };
}
