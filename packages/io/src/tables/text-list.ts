const CHUNK = 1024;

/**
 * A list of single-line strings that is read mostly in order. They are kept joined in chunks, since millions of
 * separate strings take ten times the memory of their text.
 */
export class TextList {
  length = 0;
  private readonly chunks: string[] = [];
  private tail: string[] = [];
  private opened = { chunk: -1, items: [] as string[] };

  push(text: string): void {
    this.length++;
    if (this.tail.push(text) < CHUNK) return;
    this.chunks.push(this.tail.join("\n"));
    this.tail = [];
  }

  at(index: number): string {
    const chunk = Math.floor(index / CHUNK);
    if (chunk === this.chunks.length) return this.tail[index % CHUNK];
    if (chunk !== this.opened.chunk) this.opened = { chunk, items: this.chunks[chunk].split("\n") };
    return this.opened.items[index % CHUNK];
  }
}

/** Up to `count` indices from all over a list, ending with its last. */
export function spreadOver(length: number, count = 200): number[] {
  const step = Math.ceil(length / count) || 1;
  return Array.from({ length: Math.ceil(length / step) }, (_, i) => ((length - 1) % step) + i * step);
}
