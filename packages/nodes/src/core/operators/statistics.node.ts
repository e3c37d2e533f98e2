import type { Statistics, TableColumn } from "@subband/core";
import { Moments, sizeOf, toNdArray } from "@subband/core/internal";
import { defineNode, input, output } from "@subband/graph-runtime";

const figures = {
  mean: output.number("Its real part, if complex"),
  rms: output.number(),
  standardDeviation: output.number("About the mean, dividing by count"),
  min: output.number("Of the magnitudes, if complex"),
  max: output.number("Of the magnitudes, if complex"),
  peak: output.number("The largest magnitude"),
  count: output.number("Of the finite samples"),
};

interface Tally {
  label: string | number;
  unit?: string;
  moments: Moments;
}

function columnsOf(tallies: Tally[], complex: boolean): TableColumn[] {
  const rows = tallies.map(({ moments }) => (moments.count > 0 ? moments.figures() : undefined));
  const unit = tallies.every((tally) => tally.unit === tallies[0].unit) ? tallies[0].unit : undefined;
  const names = Object.keys(figures) as (keyof Statistics)[];
  return [
    { name: "channel", values: tallies.map(({ label }) => label) },
    ...(complex ? names.toSpliced(1, 0, "meanImaginary") : names).map((name) =>
      name === "count"
        ? { name, values: rows.map((row) => row?.count ?? 0) }
        : { name, ...(unit && { unit }), values: rows.map((row) => row?.[name] ?? null) },
    ),
  ];
}

export default defineNode({
  id: "statistics",
  group: "analysers",
  doc: "Mean, RMS, deviation and extremes of a whole record, as a table and as numbers to wire to parameters",
  params: {},
  inputs: { in: input.stream() },
  outputs: { out: output.table("A row for each channel. The other outputs are of all channels together"), ...figures },
  cost: 10,
  async run({ inputs, context }) {
    const tallies = new Map<string | number, Tally>();
    let [complex, samples] = [false, 0];
    for await (const { info, blocks } of inputs.in.segments) {
      complex ||= info.complex;
      const own = info.channels.map(({ name, unit }, index) => {
        const label = name && info.channels.filter((other) => other.name === name).length === 1 ? name : index;
        const tally = tallies.get(label) ?? { label, unit, moments: new Moments() };
        tallies.set(label, tally);
        return tally.moments;
      });
      const rows = sizeOf(info.rowShape);
      for await (const block of blocks) {
        for (const [row, array] of block.map(toNdArray).entries()) {
          own[Math.floor(row / rows)].add(array);
          samples += array.re.length;
        }
      }
    }
    const all = new Moments();
    for (const { moments } of tallies.values()) all.pool(moments);
    if (all.count < samples)
      context.onWarning(`${samples - all.count} of ${samples} samples are not finite and are left out`);
    return { ...all.figures(), out: { kind: "table" as const, columns: columnsOf([...tallies.values()], complex) } };
  },
});
