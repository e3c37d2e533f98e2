import type { Design } from "@subband/core";
import { rateOfDesign, type TapArray } from "@subband/core/internal";
import { exactNumber } from "../json/stringify.js";
import type { ExportOptions } from "./options.js";
import { banksOf, commentOf, decimationOf, filtersOf, identifierOf, wrapped } from "./source-text.js";

function matrixOf({ shape, re, im }: TapArray): string {
  if (im) return `complex(${matrixOf({ shape, re })}, ${matrixOf({ shape, re: im })})`;
  const width = shape.length === 2 ? shape[1] : re.length;
  const rows = Array.from({ length: re.length / width }, (_, row) =>
    wrapped(Array.from(re.subarray(row * width, (row + 1) * width), exactNumber), "    ")
      .slice(0, -1)
      .replaceAll("\n", " ...\n"),
  );
  const text = rows.length === 1 && !rows[0].includes("\n") ? `[${rows[0].trim()}]` : `[ ...\n${rows.join("; ...\n")}]`;
  if (shape.length <= 2) return text;
  // MATLAB fills the first axis first.
  return `permute(reshape(${text}, [${shape.toReversed().join(" ")}]), ${shape.length}:-1:1)`;
}

export function designAsMatlab(design: Design, { name }: ExportOptions): string {
  const prefix = name === undefined ? "" : `${identifierOf(name)}_`;
  const rate = rateOfDesign(design);
  const filters = filtersOf(design);
  const statements = [
    ...(typeof rate === "number" ? [`fs = ${rate}`] : []),
    ...filters.flatMap((filter) => [
      `${filter.name} = ${matrixOf(filter)}`,
      ...(filter.origin === undefined
        ? []
        : [
            `${filter.name}_origin = [${[filter.origin]
              .flat()
              .map((index) => index + 1)
              .join(", ")}]`,
          ]),
    ]),
    ...banksOf(design).map(([tree, bank]) => `${tree}${decimationOf(bank)[0]} = ${matrixOf(decimationOf(bank)[1])}`),
  ];
  const firUse = filters[0].shape.length === 1 ? `y = filter(${prefix}taps, 1, x);` : `y = convn(x, ${prefix}taps);`;
  const use =
    design.kind === "iir"
      ? `y = sosfilt(${prefix}sos, x);`
      : design.kind === "fir"
        ? firUse
        : "Each origin is the index of time 0, counted from 1.";
  return `${commentOf(design, "%", "", [use])}\n${statements.map((statement) => `${prefix}${statement};\n`).join("")}`;
}
