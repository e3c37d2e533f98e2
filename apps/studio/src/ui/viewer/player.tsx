import type { Frame, Range } from "@subband/nodes/draw";
import { useEffect, useRef, useState, type ReactNode } from "react";
import { create } from "zustand";
import type { Sound } from "../../protocol.js";
import { call, ResultReplaced } from "../host-client.js";
import { notify } from "../state/workspace.js";
import type { Source } from "./sources.js";

/** Where the sound is on the time axis, while it plays. */
const usePlayhead = create<{ time?: number }>(() => ({}));
let audio: AudioContext | undefined;

/** Starts all sounds together, silent, `offset` seconds in, so that switching between them keeps the place. */
function start(context: AudioContext, sounds: Sound[], offset: number): { gains: GainNode[]; stop: () => void } {
  const voices = sounds.map(({ channels, sampleRate }) => {
    const buffer = context.createBuffer(channels.length, Math.max(1, channels[0].length), sampleRate);
    channels.forEach((samples, i) => buffer.getChannelData(i).set(samples));
    const [source, gain] = [new AudioBufferSourceNode(context, { buffer }), new GainNode(context, { gain: 0 })];
    source.connect(gain).connect(context.destination);
    return { source, gain };
  });
  const now = context.currentTime;
  for (const { source } of voices) source.start(now, offset);
  return { gains: voices.map(({ gain }) => gain), stop: () => voices.forEach(({ source }) => source.stop()) };
}

/** Plays the part in view. With two sources, A and B switch between them; an edit is heard from where the sound is. */
export function Player({ sources, range }: { sources: Source[]; range?: Range }): ReactNode {
  const [playing, setPlaying] = useState<{ range?: Range; since?: number }>();
  const [heard, setHeard] = useState(1);
  const [gains, setGains] = useState<GainNode[]>([]);
  const silence = useRef<() => void>(undefined);
  const ids = sources.slice(0, 2).map(({ summary }) => summary.id);
  const side = Math.min(heard, ids.length - 1);

  useEffect(() => {
    if (!playing) return undefined;
    const context = (audio ??= new AudioContext());
    const stale = new AbortController();
    const play = (sounds: Sound[]): void => {
      if (stale.signal.aborted) return;
      const since = (playing.since ??= context.currentTime);
      const voices = start(context, sounds, context.currentTime - since);
      const duration = Math.max(...sounds.map(({ channels, sampleRate }) => channels[0].length / sampleRate));
      const timer = setInterval(() => {
        const elapsed = context.currentTime - since;
        if (elapsed > duration) setPlaying(undefined);
        else usePlayhead.setState({ time: sounds[0].start + elapsed * sounds[0].speed });
      }, 40);
      silence.current?.();
      silence.current = () => {
        clearInterval(timer);
        voices.stop();
      };
      setGains(voices.gains);
    };
    Promise.all(ids.map((id) => call("sound", { id, range: playing.range })))
      .then(play)
      .catch((error: unknown) => {
        if (error instanceof ResultReplaced) return;
        notify((error as Error).message, true);
        setPlaying(undefined);
      });
    return () => stale.abort();
  }, [playing, ids.join()]);

  useEffect(
    () => () => {
      silence.current?.();
      silence.current = undefined;
      usePlayhead.setState({ time: undefined });
    },
    [playing],
  );

  // A few milliseconds of fade, or switching would click.
  useEffect(
    () => gains.forEach(({ gain, context }, i) => gain.setTargetAtTime(Number(i === side), context.currentTime, 0.004)),
    [gains, side],
  );

  return (
    <div className="segmented" role="group" aria-label="Listen">
      <button
        aria-label={playing ? "Stop" : "Play"}
        title={playing ? "Stop" : "Listen to what is in view"}
        onClick={() => setPlaying(playing ? undefined : { range })}
      >
        {playing ? "■" : "▶"}
      </button>
      {ids.length === 2 &&
        ["A", "B"].map((letter, i) => (
          <button
            key={letter}
            aria-pressed={i === side}
            aria-label={`${letter}: ${sources[i].label}`}
            title={`Hear ${sources[i].label}`}
            onClick={() => setHeard(i)}
          >
            {letter}
          </button>
        ))}
    </div>
  );
}

export function Playhead({ frame: { x, left, top, width, height } }: { frame: Frame }): ReactNode {
  const at = x.toPixel(usePlayhead((state) => state.time) ?? NaN);
  return at >= left && at <= left + width && <div className="cursor playhead" style={{ left: at, top, height }} />;
}
