// MP3, Ogg and other sound formats, decoded by the user's own ffmpeg.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { pipeline } from "node:stream/promises";
import { DataError, type WarningOptions } from "@subband/core";
import { warn } from "@subband/core/internal";
import type { ByteSource } from "@subband/io";
import { streamSource } from "@subband/io/internal";
import type { InputFile } from "./input-file.js";

/** Playlists are not among these, since they would make ffmpeg open other files and addresses. */
const CONTAINERS = "mp3,ogg,mov,aac,aiff,au,caf,wav,w64,asf,wv,ape,ac3,eac3,amr,matroska,flac,avi,tta,voc,nistsphere";

async function* chunksOf(source: ByteSource): AsyncGenerator<Uint8Array> {
  for (let at = 0; ;) {
    const chunk = await source.read(at, 1 << 16, 1);
    if (chunk.length === 0) return;
    at += chunk.length;
    yield chunk;
  }
}

/** The file's first sound track as a float32 WAV stream. `reason` says why Subband cannot decode it. */
export async function decodeWithFfmpeg(
  path: string,
  source: ByteSource,
  reason: string,
  options: WarningOptions,
): Promise<InputFile> {
  const piped = source.size === undefined;
  const from = [
    "-protocol_whitelist",
    piped ? "pipe" : "file",
    "-format_whitelist",
    CONTAINERS,
    "-i",
    piped ? "pipe:0" : `file:${path}`,
  ];
  const child = spawn("ffmpeg", [
    "-nostdin",
    "-v",
    "error",
    ...from,
    "-map",
    "0:a:0",
    "-c:a",
    "pcm_f32le",
    "-f",
    "wav",
    "pipe:1",
  ]);
  let complaints = "";
  child.stderr.on("data", (text: Buffer) => (complaints = (complaints + text.toString()).slice(0, 2000)));
  const closed = new Promise((resolve) => child.on("close", resolve));
  await once(child, "spawn").catch(() => {
    throw new DataError(`${reason}, and ffmpeg is not on the PATH; install it, or convert the file to WAV or FLAC`);
  });
  // If ffmpeg stops listening, its exit status says why.
  pipeline(piped ? chunksOf(source) : [], child.stdin).catch(() => undefined);

  async function* decoded(): AsyncGenerator<Uint8Array> {
    yield* child.stdout;
    const status = await closed;
    const complaint = complaints
      .trim()
      .split("\n")[0]
      .replace(/^\[.*?\] /, "");
    if (status !== 0) throw new DataError(`ffmpeg could not decode it: ${complaint}`);
    if (complaint !== "") warn(options, `ffmpeg found a fault: ${complaint}`);
  }
  return {
    ...streamSource(decoded()),
    close() {
      child.stdout.destroy();
      child.kill();
    },
  };
}
