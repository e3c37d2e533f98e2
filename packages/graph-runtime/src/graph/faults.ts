export interface Fault {
  /** The node's name in the graph. */
  node?: string;
  /** The parameter or input at fault. */
  field?: string;
  message: string;
}

export function describeFault({ node, message }: Fault): string {
  return node === undefined ? message : `${node}: ${message}`;
}

/** A graph that cannot run. Nothing has been done, and `faults` lists everything that is wrong with it. */
export class GraphError extends Error {
  override readonly name = "GraphError";

  constructor(readonly faults: Fault[]) {
    super(faults.map(describeFault).join("\n"));
  }
}

export function quote(value: unknown): string {
  const text = typeof value === "number" || value === undefined ? String(value) : JSON.stringify(value);
  return text.length > 60 ? `${text.slice(0, 57)}...` : text;
}

/** Edits between two words, a swap of neighbours counting as one. */
function distance(a: string, b: string): number {
  const rows = [Array.from({ length: b.length + 1 }, (_, j) => j)];
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      row[j] = Math.min(rows[i - 1][j] + 1, row[j - 1] + 1, rows[i - 1][j - 1] + Number(a[i - 1] !== b[j - 1]));
      if (i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1]) {
        row[j] = Math.min(row[j], rows[i - 2][j - 2] + 1);
      }
    }
    rows.push(row);
  }
  return rows[a.length][b.length];
}

/** The end of a message about an unknown name: the nearest known one, or all of them if they are few and none is near. */
export function suggest(name: string, known: Iterable<string>): string {
  const plain = (word: string): string => word.toLowerCase().replace(/[-_]/g, "").slice(0, 64);
  const names = [...known];
  const ranked = names
    .map((candidate) => {
      const [a, b] = [plain(name), plain(candidate)];
      const contained = Math.min(a.length, b.length) >= 3 && (a.includes(b) || b.includes(a));
      return { candidate, edits: Math.min(distance(a, b), contained ? 2.5 : Infinity) };
    })
    .sort((a, b) => a.edits - b.edits);
  if (ranked.length === 0) return "; there are none";
  const near = ranked[0].edits <= Math.max(2.5, name.length / 3) && ranked[0].edits < name.length;
  if (near) return `; did you mean "${ranked[0].candidate}"?`;
  return names.length <= 12 ? `; the choices are ${names.join(", ")}` : `; the nearest is "${ranked[0].candidate}"`;
}
