import type { Block, Channel, StreamInfo } from "@subband/core";
import { sizeOf } from "@subband/core/internal";

export interface ChannelLayout {
  channels: Channel[];
  rowShape: number[];
  /** A copy of one channel's rows. */
  rowsOf: (block: Block, channel: number) => Block;
}

/** A stream's channels. In one N-D channel that is no image, such as a channeliser's bands, they are its first axis. */
export function channelLayout(info: StreamInfo): ChannelLayout {
  const nested = info.channels.length === 1 && info.rowShape.length > 0 && !info.spatial;
  const { name, unit } = info.channels[0];
  const rowName = (row: number): Channel => ({ ...(name && { name: `${name} ${row}` }), ...(unit && { unit }) });
  const rowShape = info.rowShape.slice(nested ? 1 : 0);
  const rows = sizeOf(rowShape);
  return {
    channels: nested ? Array.from({ length: info.rowShape[0] }, (_, row) => rowName(row)) : info.channels,
    rowShape,
    rowsOf: (block, channel) => copyOf(block.slice(channel * rows, (channel + 1) * rows)),
  };
}

/** A node gives up the arrays that it returns, so it may not pass on those it got. */
export function copyOf(block: Block): Block {
  return block.map((row) => ("re" in row ? { ...row, re: row.re.slice(), im: row.im?.slice() } : row.slice()));
}
