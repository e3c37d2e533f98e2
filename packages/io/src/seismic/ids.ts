import type { StreamInfo } from "@subband/core";
import { warn } from "@subband/core/internal";
import type { WriteOptions } from "../options.js";
import { channelCount } from "../samples/records.js";

export type Codes = [network: string, station: string, location: string, channel: string];

/**
 * Each channel's codes, from a name such as "IU.COLA.00.LHZ". Channels without such a name get the station "S1",
 * "S2", ..., so that they stay apart. A code longer than its `widths` is cut, with a warning.
 */
export function codesOf(info: StreamInfo, format: string, widths: number[], options: WriteOptions): Codes[] {
  const count = channelCount(info, format);
  const all = Array.from({ length: count }, (_, index): Codes => {
    const name = info.channels.length === count ? info.channels[index].name : undefined;
    const parts = name?.split(".") ?? [];
    if (parts.length !== 4) {
      const given: Codes = ["XX", `S${index + 1}`, "", "XXX"];
      if (name !== undefined)
        warn(options, `the channel "${name}" has no seismic id, and was stored as ${given.join(".")}`);
      return given;
    }
    const codes = parts.map((part, i) => part.replace(/[^ -~]/g, "?").slice(0, widths[i])) as Codes;
    if (codes.join(".") !== name)
      warn(options, `${format} cannot hold the id ${parts.join(".")}; it was stored as ${codes.join(".")}`);
    return codes;
  });
  const ids = all.map((codes) => codes.join("."));
  const twice = ids.find((id, index) => ids.indexOf(id) !== index);
  if (twice !== undefined)
    warn(options, `several channels have the id ${twice}, and will read back as overlapping traces`);
  return all;
}
