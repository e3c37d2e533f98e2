import { checkLimit, MAX_TEXT_LINES } from "../bytes/limits.js";
import { spreadOver } from "./text-list.js";

export interface Line {
  text: string;
  /** From 1. */
  number: number;
}

const COMMENT = /^\s*(#(?!N\/A|[A-Z/0]+[!?])|%(?=\s|[A-Za-z%]{3})|\/\/|!|;\s*[A-Za-z][^;]*$|```)+/;
const BLANK = /^[\s,;|]*$|^\s*([-=_*+|:] ?){3,}\s*$/;
/** Only those above the data matter. */
const MAX_COMMENTS = 10000;

/** The lines of a text that are neither blank nor comments, kept as offsets. */
export class Lines {
  length = 0;
  /** Each one's line in the file. */
  readonly numbers: Uint32Array;
  readonly comments: Line[] = [];
  /** From Excel's first line, `sep=;`. */
  delimiter?: string;
  private readonly starts: Uint32Array;

  constructor(
    private readonly text: string,
    skipped: number,
  ) {
    let count = 0;
    for (let at = 0; at < text.length; at = this.endOf(at) + 1) count++;
    checkLimit("the text", count, MAX_TEXT_LINES, "lines");
    [this.numbers, this.starts] = [new Uint32Array(count), new Uint32Array(count)];
    for (let at = 0, number = 1; at < text.length; at = this.endOf(at) + 1, number++) {
      const startsWithDigit = text[at] >= "0" && text[at] <= "9";
      if (number <= skipped || (!startsWithDigit && this.setsAside(text.slice(at, this.endOf(at)), number))) continue;
      this.numbers[this.length] = number;
      this.starts[this.length++] = at;
    }
  }

  at(index: number): Line {
    const start = this.starts[index];
    return { text: this.text.slice(start, this.endOf(start)), number: this.numbers[index] };
  }

  slice(start: number, end: number): Line[] {
    return Array.from({ length: Math.min(end, this.length) - start }, (_, i) => this.at(start + i));
  }

  /** Lines from all over the file, so that a long preamble does not outvote the data. */
  sample(): Line[] {
    return spreadOver(this.length).map((index) => this.at(index));
  }

  private endOf(start: number): number {
    const end = this.text.indexOf("\n", start);
    return end < 0 ? this.text.length : end;
  }

  private setsAside(line: string, number: number): boolean {
    const declared = this.length === 0 ? /^"?sep=(.)"?\s*$/i.exec(line)?.[1] : undefined;
    this.delimiter ??= declared;
    if (declared !== undefined || BLANK.test(line)) return true;
    if (!COMMENT.test(line)) return false;
    if (this.comments.length < MAX_COMMENTS) this.comments.push({ text: line.replace(COMMENT, ""), number });
    return true;
  }
}
