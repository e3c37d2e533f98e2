import type { Raster } from "../plot-data.js";

export interface PlotTheme {
  background: string;
  text: string;
  faint: string;
  grid: string;
  series: string[];
}

export const PLOT_THEMES: Record<"light" | "dark", PlotTheme> = {
  light: {
    background: "#ffffff",
    text: "#242a33",
    faint: "#626c7a",
    grid: "#e6e9ee",
    series: ["#1f6fd0", "#d9730d", "#1b9467", "#c43d68", "#7a55c9", "#0e97ad", "#9a8200", "#7a6a5d"],
  },
  dark: {
    background: "#171a20",
    text: "#dde2ea",
    faint: "#929cab",
    grid: "#292e38",
    series: ["#5ca4f5", "#f2a24e", "#4cc797", "#ee7b9f", "#ab8ef0", "#4cc6d9", "#d3c04f", "#b3a294"],
  },
};

/** Evenly spaced colours. "heat" rises steadily in lightness, so that it also reads in grey. */
export const COLOR_SCALES: Record<Raster["colors"], number[][]> = {
  grey: [
    [0, 0, 0],
    [255, 255, 255],
  ],
  heat: [
    [8, 8, 24],
    [48, 26, 104],
    [122, 38, 128],
    [196, 66, 98],
    [242, 128, 62],
    [252, 200, 96],
    [253, 250, 206],
  ],
  signed: [
    [24, 72, 150],
    [116, 168, 216],
    [244, 244, 244],
    [236, 150, 112],
    [166, 34, 40],
  ],
};

/** Four bytes a pixel. */
export function colorRaster({ planes, scale, colors }: Raster): Uint8ClampedArray<ArrayBuffer> {
  const [low, high] = scale.range;
  const gain = 255 / (high - low);
  const stops = COLOR_SCALES[colors];
  const table = new Uint8ClampedArray(3 * 256).map((_, i) => {
    const position = (Math.floor(i / 3) / 255) * (stops.length - 1);
    const stop = Math.min(stops.length - 2, Math.floor(position));
    return stops[stop][i % 3] + (position - stop) * (stops[stop + 1][i % 3] - stops[stop][i % 3]);
  });
  const pixels = new Uint8ClampedArray(4 * planes[0].length);
  for (let part = 0; part < 3; part++) {
    const plane = planes[part % planes.length];
    for (let i = 0; i < plane.length; i++) {
      if (Number.isNaN(plane[i])) continue;
      pixels[4 * i + part] = table[3 * Math.max(0, Math.min(255, Math.round((plane[i] - low) * gain))) + part];
      pixels[4 * i + 3] = 255;
    }
  }
  return pixels;
}
