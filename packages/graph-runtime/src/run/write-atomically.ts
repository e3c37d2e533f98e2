import { randomBytes } from "node:crypto";
import { chmod, mkdir, open, realpath, rename, rm, stat } from "node:fs/promises";
import { basename, dirname, join } from "node:path";

/** Replaces a file whole, or not at all. */
export async function writeAtomically(given: string, text: string): Promise<void> {
  const path = await realpath(given).catch(() => given);
  const temporary = join(dirname(path), `.${basename(path)}.${randomBytes(4).toString("hex")}.partial`);
  await mkdir(dirname(path), { recursive: true });
  try {
    const file = await open(temporary, "wx");
    await file
      .writeFile(text)
      .then(() => file.sync())
      .finally(() => file.close());
    const before = await stat(path).catch(() => undefined);
    if (before) await chmod(temporary, before.mode);
    await rename(temporary, path);
  } finally {
    await rm(temporary, { force: true });
  }
}
