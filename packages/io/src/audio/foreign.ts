import { DataError } from "@subband/core";
import type { Reader } from "../options.js";

/** A sound file in a codec that Subband leaves to ffmpeg. */
export class ForeignCodecError extends DataError {}

export const read: Reader = () => Promise.reject(new ForeignCodecError("this sound format is decoded by ffmpeg"));
