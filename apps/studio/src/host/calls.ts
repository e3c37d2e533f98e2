import { existsSync } from "node:fs";
import type { Design } from "@subband/core";
import type { Catalogue } from "@subband/graph-runtime";
import { describeNode, typeOf } from "@subband/graph-runtime/graph";
import { exportDesign, type ExportOptions } from "@subband/io";
import { plotFile, plotOf } from "@subband/nodes/plot";
import type { Plot } from "@subband/nodes/draw";
import type { Calls, PickRequest, PlotCall } from "../protocol.js";
import { Refusal, type Access } from "./access.js";
import { listExamples, type Documents } from "./documents.js";
import type { Runner } from "./runner.js";
import { soundOf } from "./sound.js";
import type { StateFolder } from "./state-folder.js";

export type Handlers = { [Name in keyof Calls]: (request: Calls[Name][0]) => Calls[Name][1] | Promise<Calls[Name][1]> };

export interface Parts {
  access: Access;
  catalogue: Catalogue;
  documents: Documents;
  runner: Runner;
  state: StateFolder;
  initial?: string;
  /** Modules with more nodes. */
  plugins?: string[];
  /** Shows the system's file dialog. */
  pick?: (request: PickRequest) => Promise<string | undefined>;
  onDocument?: (path: string) => void;
}

const MAX_PIXELS = 4096;

export function createHandlers({
  access,
  catalogue,
  documents,
  runner,
  state,
  initial,
  pick,
  onDocument,
}: Parts): Handlers {
  const { results } = runner;
  const sizeOf = ({ width, height }: PlotCall): { width: number; height: number } => {
    const bounded = (side: number): number => Math.max(16, Math.min(MAX_PIXELS, Math.round(side) || 0));
    return { width: bounded(width), height: bounded(height) };
  };
  const plot = (call: PlotCall): Plot =>
    plotOf(
      call.sources.map(({ id, label }) => ({ label, value: results.get(id) })),
      { ...call, ...sizeOf(call) },
    );
  // With native dialogs, a graph that the user once picked stays theirs to open, and so does its folder.
  const grantEarlier = async (path: string): Promise<void> => {
    if (pick && (await state.recent()).includes(path)) access.grantGraph(path);
  };
  return {
    session: () => ({
      catalogue: [...catalogue.nodes.values()].map(describeNode),
      project: access.project,
      nativeDialogs: pick !== undefined,
      initial,
    }),
    async start() {
      const recent = (await state.recent()).filter(
        (path) => (pick !== undefined || access.allows(path)) && existsSync(path),
      );
      const recoveries = (await state.recoveries()).filter(
        ({ project }) => pick !== undefined || project === access.project,
      );
      for (const { path } of recoveries) if (path) await grantEarlier(path);
      return { examples: await listExamples(), recent, recoveries };
    },
    async open({ path }) {
      await grantEarlier(path);
      const document = await documents.open(path);
      onDocument?.(access.check(path));
      return document;
    },
    async save({ to, ...document }) {
      const saved = await documents.save(document, to);
      onDocument?.(access.check(to));
      return saved;
    },
    backUp: ({ id, document }) => state.backUp(id, access.project, document).then(() => ({})),
    listFolder: ({ path }) => documents.listFolder(path),
    async pick(request) {
      const path = await pick?.(request);
      if (path !== undefined && request.graphsOnly) access.grantGraph(path);
      else if (path !== undefined) access.grant(path);
      return { path };
    },
    relativePath: ({ path, graphPath }) => ({
      path: documents.relativePath(access.check(path), documents.folderOf(graphPath)),
    }),
    cancel() {
      runner.cancel();
      return {};
    },
    plot,
    plotFile: async (call) => ({
      base64: Buffer.from(await plotFile(plot(call), call.format, sizeOf(call))).toString("base64"),
    }),
    value({ id }) {
      const value = results.get(id);
      if (["signal", "transform"].includes(typeOf(value)))
        throw new Refusal("samples are sent only as plots or sound", 400);
      return { value };
    },
    sound: ({ id, range }) => soundOf(results.get(id), range),
    exportDesign: ({ id, name, format }) => ({
      text: exportDesign(results.get(id) as Design, { format, name } as ExportOptions),
    }),
  };
}
