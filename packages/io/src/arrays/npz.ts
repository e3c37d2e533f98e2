// NumPy's .npz: a ZIP archive of .npy files. Subband keeps its notes in the archive's comment, which NumPy ignores.
import { DataError } from "@subband/core";
import { warn } from "@subband/core/internal";
import { utf8 } from "../bytes/fields.js";
import { memorySource, readAll } from "../bytes/source.js";
import { stringify } from "../json/stringify.js";
import type { Reader, Writer } from "../options.js";
import { fromArrays } from "./bundle-read.js";
import { namedValues, optionsFor, toArrays } from "./bundle-write.js";
import { encodeArray, NotNumericError, readArray } from "./npy.js";
import type { StoredArray } from "./stored-array.js";
import { MAX_COMMENT_BYTES, readZip, writeZip } from "./zip.js";

export const read: Reader = async (source, options) => {
  const { entries, comment } = readZip(await readAll(source));
  const members = entries.filter(({ name }) => name.endsWith(".npy"));
  if (members.length === 0 && !comment.startsWith('{"subband"')) {
    const spreadsheet = entries.some(({ name }) => /^(xl\/|content\.xml)/.test(name));
    throw new DataError(
      spreadsheet ? "this is a spreadsheet; save it as CSV" : "this ZIP archive holds no NumPy array",
    );
  }
  const arrays = new Map<string, StoredArray>();
  for (const entry of members) {
    const bytes = entry.unpack();
    try {
      arrays.set(entry.name.slice(0, -4), await readArray(memorySource(bytes)));
    } catch (error) {
      if (error instanceof NotNumericError) warn(options, `${entry.name} was left out: ${error.message}`);
      else throw error instanceof DataError ? new DataError(`in ${entry.name}, ${error.message}`) : error;
    }
  }
  return fromArrays(arrays, comment, options);
};

export const write: Writer = async (value, sink, options) => {
  const { arrays, notes } = toArrays(await namedValues(value, options), options);
  const comment = utf8(stringify({ subband: notes }, false));
  const fits = comment.length <= MAX_COMMENT_BYTES;
  if (!fits)
    warn(
      options,
      "names, start times and settings are too long for an NPZ file and were left out; .mat and .json keep them",
    );
  function* entries(): Generator<[string, Uint8Array[]]> {
    for (const [name, array] of arrays) yield [`${name}.npy`, encodeArray(array, optionsFor(name, array, options))];
  }
  await writeZip(entries(), fits ? comment : new Uint8Array(0), sink);
};
