import type { PlotRequest, View } from "@subband/nodes/draw";
import { useEffect, useLayoutEffect, useRef, useState, type ReactNode } from "react";
import { bytesOfBase64 } from "../../protocol.js";
import type { Size } from "../edits/arrange.js";
import { call, download } from "../host-client.js";
import { Menu, type MenuEntry } from "../panels/menu.js";
import { catalogue } from "../state/session.js";
import { BandEdges } from "./band-edges.js";
import { Player, Playhead } from "./player.js";
import { PlotArea, type Zoom } from "./plot-area.js";
import type { Source } from "./sources.js";
import { isDesign, TextPanel, textViewsOf, type TextView } from "./text-views.js";
import { plotCall, usePlot } from "./use-plot.js";

const VIEW_NAMES: Partial<Record<string, string>> = { "poles-zeros": "Poles and zeros", lines: "Plot" };
const nameOf = (view: string): string => VIEW_NAMES[view] ?? view[0].toUpperCase() + view.slice(1).replace("-", " ");

const EXPORTS: Partial<Record<string, [label: string, extension: string]>> = {
  c: ["C header", "h"],
  cmsis: ["C header for CMSIS-DSP", "h"],
  python: ["Python", "py"],
  pywt: ["Python for PyWavelets", "py"],
  matlab: ["MATLAB", "m"],
  typescript: ["TypeScript", "ts"],
  coe: ["COE file", "coe"],
};

function exportEntries({ label, summary }: Source): MenuEntry[] {
  const formats = catalogue.get("export")?.params.format.choices?.map(String) ?? [];
  return formats.map((format) => {
    const [text, extension] = EXPORTS[format] ?? [format.toUpperCase(), format];
    return {
      label: text,
      action: async () =>
        download(`${label}.${extension}`, (await call("exportDesign", { id: summary.id, name: label, format })).text),
    };
  });
}

function useSize(): [React.RefObject<HTMLDivElement | null>, Size] {
  const element = useRef<HTMLDivElement>(null);
  const [size, setSize] = useState({ width: 0, height: 0 });
  useLayoutEffect(() => {
    const observer = new ResizeObserver(([{ contentRect }]) =>
      setSize({ width: Math.floor(contentRect.width), height: Math.floor(contentRect.height) }),
    );
    if (element.current) observer.observe(element.current);
    return () => observer.disconnect();
  }, []);
  return [element, size];
}

interface PaneProps {
  /** For screen readers. */
  role: string;
  /** At least one. The first decides which views there are. */
  sources: Source[];
  /** A plot node's settings, or the view that suits the occasion. */
  preset?: Pick<PlotRequest, "view" | "title" | "x" | "logFrequency">;
  /** The design node whose frequencies can be dragged. */
  design?: string;
  children?: ReactNode;
}

/** One value, or several overlaid, in a view of the user's choice. */
export function Pane({ role, sources, preset = {}, design, children }: PaneProps): ReactNode {
  const { summary } = sources[0];
  const plotViews = summary.type === "number" && sources.length === 1 ? [] : summary.views;
  const textViews = textViewsOf(summary);
  const views = summary.brief && sources.length === 1 ? [...textViews, ...plotViews] : [...plotViews, ...textViews];
  const [chosen, setChosen] = useState<View | TextView>();
  const view = views.find((one) => one === chosen) ?? views.find((one) => one === preset.view) ?? views.at(0);
  const plotView = plotViews.find((one) => one === view);
  const [log, setLog] = useState<boolean>();
  const [zoom, setZoom] = useState<Zoom>({});
  const [cut, setCut] = useState<Pick<PlotRequest, "slice" | "sliceAxis">>({});
  const logFrequency = log ?? preset.logFrequency ?? false;
  const subject = sources.map(({ label }) => label).join();
  useEffect(() => setChosen(undefined), [preset.view]);
  useEffect(() => setZoom({}), [view, subject, logFrequency, summary.sampleRate]);

  const [body, size] = useSize();
  const request = {
    ...size,
    ...cut,
    view: plotView,
    title: preset.title,
    logFrequency,
    x: zoom.x ?? (view === (preset.view ?? views[0]) ? preset.x : undefined),
    y: zoom.y,
  };
  const { plot, error } = usePlot(plotView ? sources : [], request, "now");
  const xAxis = plot?.panels.at(0)?.x;
  const inTime = xAxis?.unit === "s";
  const saveEntries = (["png", "svg", "csv"] as const).map((format) => ({
    label: `Plot as ${format.toUpperCase()}`,
    action: async () =>
      download(
        `${sources[0].label} ${view ?? ""}.${format}`,
        bytesOfBase64((await call("plotFile", { ...plotCall(sources, request), format })).base64),
      ),
  }));
  const entries = [
    ...(isDesign(summary) ? exportEntries(sources[0]) : []),
    ...(plot ? saveEntries.map((entry, i) => ({ ...entry, separated: i === 0 && isDesign(summary) })) : []),
  ];

  return (
    <section className="pane" aria-label={role}>
      <header>
        <b className="clipped" title={subject}>
          {sources.map(({ label }) => label).join(", ")}
        </b>
        <div className="segmented tabs" role="tablist">
          {views.map((one) => (
            <button key={one} role="tab" aria-selected={one === view} onClick={() => setChosen(one)}>
              {nameOf(one)}
            </button>
          ))}
        </div>
        <select
          className="tab-list"
          aria-label="View"
          value={view}
          onChange={(event) => setChosen(event.target.value as View)}
        >
          {views.map((one) => (
            <option key={one} value={one}>
              {nameOf(one)}
            </option>
          ))}
        </select>
        <span className="spacer" />
        {plot?.slices !== undefined && (
          <>
            <select
              aria-label="Axis to slice"
              value={cut.sliceAxis ?? 0}
              onChange={(event) => setCut({ sliceAxis: Number(event.target.value) })}
            >
              {[0, 1, 2].map((axis) => (
                <option key={axis} value={axis}>
                  Axis {axis}
                </option>
              ))}
            </select>
            <input
              type="range"
              aria-label="Slice"
              max={plot.slices - 1}
              value={cut.slice ?? plot.slices >> 1}
              onChange={(event) => setCut({ ...cut, slice: event.target.valueAsNumber })}
            />
            <output>{cut.slice ?? plot.slices >> 1}</output>
          </>
        )}
        {xAxis?.label === "Frequency" && (xAxis.full?.[0] ?? 0) >= 0 && (
          <button aria-pressed={logFrequency} title="Logarithmic frequency axis" onClick={() => setLog(!logFrequency)}>
            Log
          </button>
        )}
        {(zoom.x ?? zoom.y) && (
          <button title="Show all (double-click the plot)" onClick={() => setZoom({})}>
            All
          </button>
        )}
        {sources.every((source) => source.summary.playable) && (
          <Player sources={sources} range={inTime ? zoom.x : undefined} />
        )}
        {entries.length > 0 && <Menu label="Export" entries={entries} />}
        {children}
      </header>
      <div ref={body} className="pane-body">
        {error && <p className="empty failed">{error}</p>}
        {view === undefined && <p className="empty">There is no view for this value.</p>}
        {view !== undefined && !plotView && <TextPanel view={view as TextView} summary={summary} />}
        {plot && plot.panels.length > 0 && (
          <PlotArea
            plot={plot}
            {...size}
            zoom={zoom}
            setZoom={setZoom}
            overlay={(frame) =>
              inTime ? (
                <Playhead frame={frame} />
              ) : (
                design !== undefined && xAxis?.label === "Frequency" && <BandEdges design={design} frame={frame} />
              )
            }
          />
        )}
      </div>
    </section>
  );
}
