import type { Shell } from "../menus.js";
import { decode, type BatchEvent, type BatchRequest, type Calls, type RunEvent, type RunRequest } from "../protocol.js";

const token = new URLSearchParams(location.search).get("token") ?? "";

export const shell = (window as { subbandShell?: Shell }).subbandShell;

/** The host has dropped a result that the page asked for, and will send its successor. */
export class ResultReplaced extends Error {}

async function post(path: string, body: BodyInit, signal?: AbortSignal): Promise<Response> {
  const response = await fetch(`/api/${path}`, {
    method: "POST",
    headers: { Authorization: `Bearer ${token}` },
    body,
    signal,
  }).catch(() => {
    throw new Error("The studio's host has stopped. Start it again: your unsaved work will be offered there.");
  });
  if (response.ok) return response;
  throw new (response.status === 410 ? ResultReplaced : Error)(await response.text());
}

export async function call<Name extends keyof Calls>(name: Name, request: Calls[Name][0]): Promise<Calls[Name][1]> {
  return decode(await (await post(name, JSON.stringify(request))).text()) as Calls[Name][1];
}

/** Calls `receive` with each batch of events as it arrives. */
async function stream(
  name: string,
  request: object,
  receive: (events: never[]) => void,
  signal?: AbortSignal,
): Promise<void> {
  const reader = (await post(name, JSON.stringify(request), signal)).body
    ?.pipeThrough(new TextDecoderStream())
    .getReader();
  let rest = "";
  for (let chunk = await reader?.read(); chunk && !chunk.done; chunk = await reader?.read()) {
    const lines = (rest + chunk.value).split("\n");
    rest = lines.pop() ?? "";
    receive(lines.map((line) => decode(line) as never));
  }
  if (rest !== "") throw new Error(rest);
}

export const run = (request: RunRequest, receive: (events: RunEvent[]) => void): Promise<void> =>
  stream("run", request, receive);

export const runBatch = (
  request: BatchRequest,
  receive: (events: BatchEvent[]) => void,
  stop: AbortSignal,
): Promise<void> => stream("batch", request, receive, stop);

async function admitFile(file: File, drop: string): Promise<string> {
  if (shell) return shell.admitFile(file);
  const response = await post(`drop?${new URLSearchParams({ drop, name: file.name }).toString()}`, file);
  return ((await response.json()) as { path: string }).path;
}

/** Makes dropped or chosen files readable for the host. The two halves of a SigMF recording give one path. */
export async function admitFiles(files: File[]): Promise<string[]> {
  const drop = crypto.randomUUID();
  const paths = await Promise.all(files.map((file) => admitFile(file, drop)));
  return paths.filter((path) => !path.endsWith(".sigmf-data") || !paths.includes(path.replace(/data$/, "meta")));
}

export function download(name: string, content: BlobPart): void {
  const url = URL.createObjectURL(new Blob([content]));
  Object.assign(document.createElement("a"), { href: url, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(url), 60_000);
}
