import type { Block, SignalStream, StreamSegment } from "@subband/core";
import { read, type Contents, type FormatName, type ReadOptions } from "@subband/io";
import { detectFormat, kindOf } from "@subband/io/internal";
import { openInput, type InputFile } from "./input-file.js";
import { blame } from "./output-files.js";

/** Reads the file at `path`, or standard input for "-". A stream closes its files when it ends or is abandoned. */
export async function readPath(path: string, given: ReadOptions): Promise<{ format: FormatName; contents: Contents }> {
  const files: InputFile[] = [];
  const open = (name: string): InputFile => files[files.push(openInput(name)) - 1];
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
    const contents = await read(source, { ...options, format });
    const streams = kindOf(contents) === "stream";
    // A stream may never be started, so it holds no regular file open until it is.
    close(streams ? files.filter(({ size }) => size !== undefined) : files);
    return { format, contents: streams ? { kind: "stream", segments: watched(contents as SignalStream) } : contents };
  } catch (error) {
    close();
    throw failure(error);
  }
}
