// One FLAC frame, from the best of the fixed predictors and of the ways to code a stereo pair.
import { BitWriter, crc16, crc8 } from "./bits.js";
import { LEFT_SIDE, MID_SIDE, SAMPLE_BITS, SIDE_RIGHT } from "./frame-decode.js";

const MAX_ORDER = 4;
const PARTITION_LENGTH = 256;
/** By their code. */
const RATES = [0, 88200, 176400, 192000, 8000, 16000, 22050, 24000, 32000, 44100, 48000, 96000];

interface Plan {
  /** In bits, roughly. */
  cost: number;
  write(writer: BitWriter): void;
}

/** The order whose differences are least, as in Robinson's Shorten (1994). */
function bestOrder(x: Float64Array): number {
  let [s0, s1, s2, s3, s4] = [0, 0, 0, 0, 0];
  for (let i = MAX_ORDER; i < x.length; i++) {
    const first = x[i] - x[i - 1];
    const second = first - x[i - 1] + x[i - 2];
    const third = second - x[i - 1] + 2 * x[i - 2] - x[i - 3];
    s0 += Math.abs(x[i]);
    s1 += Math.abs(first);
    s2 += Math.abs(second);
    s3 += Math.abs(third);
    s4 += Math.abs(third - x[i - 1] + 3 * (x[i - 2] - x[i - 3]) + x[i - 4]);
  }
  const sums = [s0, s1, s2, s3, s4];
  return sums.indexOf(Math.min(...sums));
}

function planSubframe(x: Float64Array, bits: number): Plan {
  const plain =
    (type: number, count: number) =>
    (writer: BitWriter): void => {
      writer.put(2 * type, 8);
      for (let i = 0; i < count; i++) writer.put(x[i], bits);
    };
  if (x.every((sample) => sample === x[0])) return { cost: bits, write: plain(0, 1) };
  const verbatim = { cost: bits * x.length, write: plain(1, x.length) };
  const order = bestOrder(x);
  const folded = x.slice();
  for (let pass = 1; pass <= order; pass++) for (let i = x.length - 1; i >= pass; i--) folded[i] -= folded[i - 1];
  const partitions =
    2 ** Math.max(0, Math.min(Math.log2(x.length & -x.length), Math.floor(Math.log2(x.length / PARTITION_LENGTH))));
  const size = x.length / partitions;
  let cost = order * bits;
  const shifts = Array.from({ length: partitions }, (_, partition) => {
    let sum = 0;
    for (let i = Math.max(order, partition * size); i < (partition + 1) * size; i++) {
      folded[i] = folded[i] < 0 ? -2 * folded[i] - 1 : 2 * folded[i];
      // A residual must fit 32 bits.
      sum += folded[i] < 2 ** 32 - 1 ? folded[i] : Infinity;
    }
    const shift = Math.min(30, Math.max(0, Math.floor(Math.log2(sum / size))));
    cost += 5 + size * (shift + 1) + sum / 2 ** shift;
    return shift;
  });
  if (cost >= verbatim.cost) return verbatim;
  const wide = Math.max(...shifts) > 14 ? 1 : 0;
  return {
    cost,
    write(writer) {
      plain(8 + order, order)(writer);
      writer.put(16 * wide + Math.log2(partitions), 6);
      shifts.forEach((shift, partition) => {
        writer.put(shift, 4 + wide);
        for (let i = Math.max(order, partition * size); i < (partition + 1) * size; i++) writer.rice(folded[i], shift);
      });
    },
  };
}

function planChannels(rows: Float64Array[], bits: number): [assignment: number, plans: Plan[]] {
  const plans = rows.map((row) => planSubframe(row, bits));
  if (rows.length !== 2 || bits > 24) return [rows.length - 1, plans];
  const [sum, difference] = [rows[0].slice(), rows[0].slice()];
  for (let i = 0; i < sum.length; i++) {
    sum[i] = (sum[i] + rows[1][i]) >> 1;
    difference[i] -= rows[1][i];
  }
  const [mid, side] = [planSubframe(sum, bits), planSubframe(difference, bits + 1)];
  const ways: [number, Plan[]][] = [
    [1, plans],
    [LEFT_SIDE, [plans[0], side]],
    [SIDE_RIGHT, [side, plans[1]]],
    [MID_SIDE, [mid, side]],
  ];
  return ways.sort(([, a], [, b]) => a[0].cost + a[1].cost - b[0].cost - b[1].cost)[0];
}

/** As UTF-8 codes characters. */
function putNumber(writer: BitWriter, number: number): void {
  const more = number < 128 ? 0 : Math.ceil((32 - Math.clz32(number) - 6) / 5);
  writer.put((more === 0 ? 0 : 0xff80 >> more) | (number >> (6 * more)), 8);
  for (let i = more - 1; i >= 0; i--) writer.put(0x80 | ((number >> (6 * i)) & 63), 8);
}

export function encodeFrame(rows: Float64Array[], number: number, bits: number, rate: number): Uint8Array {
  const [assignment, plans] = planChannels(rows, bits);
  const writer = new BitWriter(64 + rows.length * (16 + 5 * rows[0].length));
  writer.put(0xfff8, 16);
  // Code 7: the length follows the frame's number.
  writer.put(0x70 | Math.max(0, RATES.indexOf(rate)), 8);
  writer.put(16 * assignment + 2 * SAMPLE_BITS.indexOf(bits), 8);
  putNumber(writer, number);
  writer.put(rows[0].length - 1, 16);
  writer.put(crc8(writer.bytes()), 8);
  for (const plan of plans) plan.write(writer);
  writer.put(crc16(writer.bytes()), 16);
  return writer.bytes();
}
