import { readFileSync, statSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import type { Block, Design, SignalStream, StreamSegment } from "@subband/core";
import { collect, read, type Contents, type FormatName, type ReadOptions } from "@subband/io";
import { detectFormat, ForeignCodecError, kindOf, sigmfPair } from "@subband/io/internal";
import { decodeWithFfmpeg } from "./ffmpeg.js";
import { openInput, type InputFile } from "./input-file.js";
import { blame } from "./output-files.js";

/** Reads the file at `path`, or standard input for "-". A stream closes its files when it ends or is abandoned. */
export async function readPath(path: string, given: ReadOptions): Promise<{ format: FormatName; contents: Contents }> {
  const files: InputFile[] = [];
  const open = (name: string): InputFile => {
    try {
      return files[files.push(openInput(name)) - 1];
    } catch (error) {
      throw name === path ? error : blame(error, `it needs ${name}`);
    }
  };
  const close = (all = files): void => all.forEach((file) => file.close());
  const failure = (error: unknown): Error => blame(error, `cannot read ${path === "-" ? "standard input" : path}`);

  async function* watchedBlocks(blocks: StreamSegment["blocks"]): AsyncGenerator<Block> {
    try {
      yield* blocks;
    } catch (error) {
      throw failure(error);
    }
  }
  async function* watched({ segments }: SignalStream): AsyncGenerator<StreamSegment> {
    try {
      for await (const { info, blocks } of segments) yield { info, blocks: watchedBlocks(blocks) };
    } catch (error) {
      throw failure(error);
    } finally {
      close();
    }
  }

  try {
    const options = { ...given, fileName: path, openCompanion: (name: string) => Promise.resolve(open(name)) };
    const source = open(path);
    const format = await detectFormat(source, options);
    const contents = await read(source, { ...options, format }).catch(async (error: unknown) => {
      // A pipe cannot go back to its start once a WAV header has been read from it.
      if (!(error instanceof ForeignCodecError) || (format !== "ffmpeg" && source.size === undefined)) throw error;
      const decoded = await decodeWithFfmpeg(path, source, error.message, given);
      files.push(decoded);
      return read(decoded, { ...options, format: "wav" });
    });
    const streams = kindOf(contents) === "stream";
    // A stream may never be started, so it holds no regular file open until it is.
    close(streams ? files.filter(({ size }) => size !== undefined) : files);
    return { format, contents: streams ? { kind: "stream", segments: watched(contents as SignalStream) } : contents };
  } catch (error) {
    close();
    throw failure(error);
  }
}

/** The other files that reading `path` opens: both of a SigMF recording, and a dataset that its metadata names. */
export function companionsOf(path: string): string[] {
  const pair = sigmfPair(path);
  if (!pair) return [];
  try {
    const text = statSync(pair.meta).isFile() ? readFileSync(pair.meta, "utf8") : "";
    const dataset = /"core:dataset"\s*:\s*("(?:[^"\\]|\\.)*")/.exec(text)?.[1];
    return [
      pair.meta,
      dataset === undefined ? pair.data : join(dirname(path), basename(JSON.parse(dataset) as string)),
    ];
  } catch {
    // Reading will say what is wrong.
    return [pair.meta, pair.data];
  }
}

/** A list or a design for a parameter that was given as a path. */
export async function readParameterFile(path: string, wanted: "list" | "design"): Promise<Contents> {
  const warnings: string[] = [];
  const onWarning = (message: string): void => void warnings.push(message);
  if (wanted === "list") return collect((await readPath(path, { onWarning })).contents);
  const design = (await readPath(path, { as: "design", onWarning })).contents as Design;
  return warnings.length === 0 ? design : { ...design, warnings: [...(design.warnings ?? []), ...warnings] };
}
