// Channels lie along an array's first axis.
import { toData, toNdArray, type Data, type DataInput, type NdArray } from "../arrays/data.js";
import { checkInteger, checkList, isList } from "../errors/checks.js";
import { inCommonShape } from "./common-shape.js";
import { concatenate } from "./concatenate.js";
import { cropped } from "./trim.js";

export interface PickChannelOptions {
  /** An index from 0, or a list of them, which keeps the channel axis and may reorder or repeat. */
  channel: number | readonly number[];
}

/** A 1-D signal is one channel. */
function withChannelAxis(x: DataInput): NdArray {
  const array = toNdArray(x);
  return array.shape.length > 1 ? array : { ...array, shape: [1, array.re.length] };
}

function channelOf(array: NdArray, index: number): Data {
  return toData({ ...cropped(array, [[index, index + 1]]), shape: array.shape.slice(1) });
}

export function checkChannels(channel: PickChannelOptions["channel"], count: number): number[] {
  const indices = isList(channel) ? checkList("channel", channel) : [channel];
  return indices.map((index) => checkInteger("channel", index, { min: 0, max: count - 1 }));
}

/** @example splitChannels({ shape: [2, 2], re: [1, 2, 3, 4] }) // [1, 2], [3, 4] */
export function splitChannels(x: DataInput): Data[] {
  const array = withChannelAxis(x);
  return Array.from({ length: array.shape[0] }, (_, index) => channelOf(array, index));
}

/** @example pickChannel({ shape: [2, 2], re: [1, 2, 3, 4] }, { channel: 1 }) // 3, 4 */
export function pickChannel(x: DataInput, { channel }: PickChannelOptions): Data {
  const array = withChannelAxis(x);
  const picked = checkChannels(channel, array.shape[0]).map((index) => channelOf(array, index));
  return isList(channel) ? mergeChannels(picked) : picked[0];
}

/**
 * Stacks signals along a new first axis. Shorter ones are padded with zeros.
 * @example mergeChannels([[1, 2], [3]]) // { shape: [2, 2], re: [1, 2, 3, 0] }
 */
export function mergeChannels(signals: readonly DataInput[]): NdArray {
  const channels = inCommonShape("merge", signals).map((array) => ({ ...array, shape: [1, ...array.shape] }));
  return concatenate(channels, { axis: 0 });
}
