import { parseParamText, type ParamSpec } from "@subband/graph-runtime/graph";
import type { ReactNode } from "react";
import { endGesture } from "../state/document.js";
import { TextInput } from "./text-input.js";

export interface FieldProps {
  label: string;
  spec: ParamSpec;
  /** As typed; undefined for the default. */
  value: unknown;
  /** Changes of one `gesture` are one step of undo. */
  set: (value: unknown, gesture?: string) => void;
  /** In the units of the node's frequencies, where that is known. */
  nyquist?: number;
}

export const textOf = (value: unknown): string =>
  value === undefined ? "" : typeof value === "string" ? value : JSON.stringify(value);

/** Also takes "4k" for 4000. What is no number stays as typed, and gets its error. */
export function parseNumber(text: string): unknown {
  const thousands = /^(-?[\d.]+)\s*k$/i.exec(text.trim());
  return text.trim() === "" ? undefined : parseParamText(thousands ? `${thousands[1]}e3` : text.trim());
}

const STEPS = 1000;
/** A range of more than this many values gets a logarithmic slider. */
const LINEAR_SPAN = 400;
/** Sliders for lengths and factors end here. Larger values are typed. */
const LARGEST_ON_SLIDER = 2048;

function sliderRange(
  { min, max, above, below, unit, type, integer }: ParamSpec,
  nyquist?: number,
): { from: number; to: number; log: boolean } | undefined {
  const isFrequency = unit === "frequency" && nyquist !== undefined;
  const [low, high] = isFrequency ? [nyquist / 1000, nyquist * 0.999] : [min ?? above, max ?? below];
  if (low === undefined || high === undefined || (!isFrequency && type !== "integer" && !integer && high - low > 1e4))
    return undefined;
  const inset = (high - low) / STEPS;
  const [from, to] = isFrequency ? [low, high] : [min ?? low + inset, Math.min(LARGEST_ON_SLIDER, max ?? high - inset)];
  return { from, to, log: from > 0 && (isFrequency || to - from > LINEAR_SPAN) };
}

export function NumberField({ label, spec, value, set, nyquist }: FieldProps): ReactNode {
  const whole = spec.type === "integer" || spec.integer === true;
  const current = typeof value === "number" ? value : typeof spec.default === "number" ? spec.default : undefined;
  const snap = (x: number): number => {
    const odd = Number(spec.parity === "odd");
    return !whole ? Number(x.toPrecision(3)) : spec.parity ? 2 * Math.round((x - odd) / 2) + odd : Math.round(x);
  };
  const step = (direction: number): void => {
    const size = whole ? (spec.parity ? 2 : 1) : 10 ** Math.floor(Math.log10(Math.abs(current ?? 0) || 1) - 1);
    const next = current === undefined ? (spec.min ?? 0) : Number((current + direction * size).toPrecision(12));
    if (next >= (spec.min ?? -Infinity) && next <= (spec.max ?? Infinity)) set(next);
  };
  const range = label === "seed" ? undefined : sliderRange(spec, nyquist);
  const warp = range?.log ? Math.log : (x: number): number => x;
  const position = range
    ? (STEPS * (warp(current ?? range.from) - warp(range.from))) / (warp(range.to) - warp(range.from))
    : 0;
  const slide = (to: number): void => {
    if (!range) return;
    const warped = warp(range.from) + (to / STEPS) * (warp(range.to) - warp(range.from));
    set(Math.max(range.from, Math.min(range.to, snap(range.log ? Math.exp(warped) : warped))), `slider ${label}`);
  };
  return (
    <div className="row number">
      {range && (
        <input
          type="range"
          tabIndex={-1}
          aria-label={`${label} slider`}
          max={STEPS}
          value={Number.isFinite(position) ? position : 0}
          onChange={(event) => slide(event.target.valueAsNumber)}
          onPointerUp={endGesture}
          onKeyUp={endGesture}
        />
      )}
      <TextInput
        label={label}
        value={textOf(value)}
        placeholder={textOf(spec.default) || (spec.optional ? "auto" : "")}
        commit={(text) => set(parseNumber(text))}
        step={step}
      />
    </div>
  );
}
