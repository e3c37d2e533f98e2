import type { NodeDescription } from "@subband/graph-runtime/graph";
import type { Session } from "../../protocol.js";

/** Set once, before anything is drawn. */
export const session: Session = { catalogue: [], project: "", nativeDialogs: false };
export const catalogue = new Map<string, NodeDescription>();

export function setSession(given: Session): void {
  Object.assign(session, given);
  for (const node of given.catalogue.toSorted((a, b) => a.id.localeCompare(b.id))) catalogue.set(node.id, node);
}

export const fileNameOf = (path: string): string => path.split(/[\\/]/).at(-1) ?? path;

/** Matches every word of `query`, best first: an id that starts with it, then one that holds it, then its purpose. */
export function search<T extends { label: string; detail?: string }>(items: T[], query: string): T[] {
  const words = query
    .toLowerCase()
    .split(/[\s-]+/)
    .filter(Boolean);
  const rankOf = ({ label, detail = "" }: T): number => {
    const name = label.toLowerCase().replaceAll("-", " ");
    const phrase = words.join(" ");
    if (name.startsWith(phrase)) return name === phrase ? 0 : 1;
    if (words.every((word) => name.includes(word))) return 2;
    const text = `${name} ${detail}`.toLowerCase().replaceAll("-", "");
    return words.every((word) => text.includes(word)) ? 3 : Infinity;
  };
  const ranked = items.map((item) => ({ item, rank: rankOf(item) })).filter(({ rank }) => rank < Infinity);
  return ranked.sort((a, b) => a.rank - b.rank).map(({ item }) => item);
}
