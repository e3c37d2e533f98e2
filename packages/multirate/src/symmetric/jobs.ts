// The kernels. A job is done once for each block of `down` inputs and `up` outputs, and makes one product for each of
// its coefficients. Inputs and outputs are counted from the block's first; u[l] stands for x[top - l].

interface Common {
  coefficients: ArrayLike<number>;
  top: number;
  output: number;
}

/** y[output] += sum of c[j] u[j]. */
export interface PlainJob extends Common {
  kind: "plain";
}

/** Adds first: y[output] += sum of c[j] (u[j stride] + sign u[span - j stride]). */
export interface FoldJob extends Common {
  kind: "fold";
  span: number;
  stride: number;
  sign: number;
}

/** Multiplies first: c[j] u[0] is added to y[output + j], and times `sign` to y[output + span - j]. */
export interface ShareJob extends Common {
  kind: "share";
  span: number;
  sign: number;
}

/**
 * Two outputs whose taps are mirror images. The coefficients are a half sum and a half difference for each pair of
 * inputs, then the middle tap if there is one. y[output] += P + Q and y[partner] += sign (P - Q).
 */
export interface ButterflyJob extends Common {
  kind: "butterfly";
  partner: number;
  sign: number;
}

export type Job = PlainJob | FoldJob | ShareJob | ButterflyJob;

/** Where block 0 starts in the input `x` and the output `y`, and how far each further block moves. */
export interface Blocks {
  count: number;
  x: Float64Array;
  xStart: number;
  down: number;
  y: Float64Array;
  yStart: number;
  up: number;
}

function plain({ coefficients: c, top, output }: PlainJob, { count, x, xStart, down, y, yStart, up }: Blocks): void {
  for (let b = 0, i = xStart + top, m = yStart + output; b < count; b++, i += down, m += up) {
    let sum = 0;
    for (let j = 0; j < c.length; j++) sum += c[j] * x[i - j];
    y[m] += sum;
  }
}

function fold(
  { coefficients: c, top, output, span, stride, sign }: FoldJob,
  { count, x, xStart, down, y, yStart, up }: Blocks,
): void {
  const terms = c.length;
  for (let b = 0, i = xStart + top, m = yStart + output; b < count; b++, i += down, m += up) {
    let sum = 0;
    let late = i;
    let early = i - span;
    if (sign > 0) for (let j = 0; j < terms; j++, late -= stride, early += stride) sum += c[j] * (x[late] + x[early]);
    else for (let j = 0; j < terms; j++, late -= stride, early += stride) sum += c[j] * (x[late] - x[early]);
    y[m] += sum;
  }
}

function share(
  { coefficients: c, top, output, span, sign }: ShareJob,
  { count, x, xStart, down, y, yStart, up }: Blocks,
): void {
  for (let b = 0, i = xStart + top, m = yStart + output; b < count; b++, i += down, m += up) {
    const sample = x[i];
    for (let j = 0; j < c.length; j++) {
      const product = c[j] * sample;
      y[m + j] += product;
      y[m + span - j] += sign > 0 ? product : -product;
    }
  }
}

function butterfly(
  { coefficients: c, top, output, partner, sign }: ButterflyJob,
  { count, x, xStart, down, y, yStart, up }: Blocks,
): void {
  const last = c.length - 1;
  for (let b = 0, i = xStart + top, m = yStart; b < count; b++, i += down, m += up) {
    let p = last % 2 === 0 ? c[last] * x[i - (last >> 1)] : 0;
    let q = 0;
    for (let j = 0, late = i, early = i - last; j < last; j += 2, late--, early++) {
      p += c[j] * (x[late] + x[early]);
      q += c[j + 1] * (x[late] - x[early]);
    }
    y[m + output] += p + q;
    y[m + partner] += sign > 0 ? p - q : q - p;
  }
}

export function runJob(job: Job, blocks: Blocks): void {
  if (job.kind === "plain") plain(job, blocks);
  else if (job.kind === "fold") fold(job, blocks);
  else if (job.kind === "share") share(job, blocks);
  else butterfly(job, blocks);
}
