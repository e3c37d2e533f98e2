// A file of text as columns of cells.
import { DataError } from "@subband/core";
import { warn } from "@subband/core/internal";
import { checkLimit, MAX_CHANNELS } from "../bytes/limits.js";
import { optionName, type ReadOptions } from "../options.js";
import { cellsOf, findDelimiter } from "./dialect.js";
import { headingsOf, type Heading } from "./header.js";
import { Lines } from "./lines.js";
import { isMissing, isNumber } from "./numbers.js";
import { dataExtent, headerRowsOf, valueColumns } from "./rows.js";
import { spreadOver, TextList } from "./text-list.js";
import { isTimestamp } from "./timestamps.js";

export interface Column extends Heading {
  /** From 1. */
  number: number;
  holds: "numbers" | "timestamps" | "text";
  cells: TextList;
}

export interface Grid {
  columns: Column[];
  /** The line that each row came from. */
  lines: Uint32Array;
  delimiter: string;
  /** The comments and other lines above the data. */
  preamble: string[];
  headerRows: string[][];
}

const MAX_PREAMBLE_LINES = 10000;
const JUDGED_CELLS = 50;

export function labelOf({ name, number }: Column): string {
  return name === undefined ? `column ${number}` : `column ${number} (${name})`;
}

/** Judged by cells from all over the column, or by its first filled ones if it is nearly empty. */
function contentOf(cells: TextList): Column["holds"] {
  const filled = spreadOver(cells.length, JUDGED_CELLS)
    .map((row) => cells.at(row))
    .filter((cell) => !isMissing(cell));
  for (let row = 0; filled.length === 0 && row < cells.length; row++)
    if (!isMissing(cells.at(row))) filled.push(cells.at(row));
  const [numbers, timestamps] = [filled.filter(isNumber).length, filled.filter(isTimestamp).length];
  if (numbers + timestamps === 0 || 2 * (numbers + timestamps) < filled.length) return "text";
  return timestamps > numbers ? "timestamps" : "numbers";
}

export function findGrid(text: string, options: ReadOptions): Grid {
  const lines = new Lines(text, options.skipLines ?? 0);
  const delimiter = findDelimiter(lines, options);
  const cellsAt = (index: number): string[] => cellsOf(lines.at(index).text, delimiter);
  const valued = valueColumns(lines.sample().map((line) => cellsOf(line.text, delimiter)));
  if (valued.length === 0) throw new DataError("there is no row of numbers in this text");
  const rows = { lines, cellsAt, valued, delimiter };
  const { start, end } = dataExtent(rows);
  if (end < lines.length) warn(options, `the text from line ${lines.numbers[end]} on is not data, and was left out`);

  const comments = lines.comments.filter(({ number }) => number < lines.numbers[start]);
  const headerRows = headerRowsOf(rows, start, comments.at(-1));
  const width = Math.max(valued[valued.length - 1] + 1, ...headerRows.map((row) => row.length), cellsAt(start).length);
  checkLimit("the table", width, MAX_CHANNELS, "columns");
  checkLimit("the table", width * (end - start), 2 * text.length + 1e6, "cells, most of them missing");
  const lists = Array.from({ length: width }, () => new TextList());
  const used = new Uint8Array(width);
  for (let index = start; index < end; index++) {
    const cells = cellsAt(index);
    if (cells.length > width && cells.slice(width).some(isNumber)) {
      const advice = `check ${optionName("delimiter")} and ${optionName("decimal")}`;
      throw new DataError(
        `line ${lines.numbers[index]} has ${cells.length} cells where the table has ${width} columns; ${advice}`,
      );
    }
    for (let column = 0; column < width; column++) {
      const cell = column < cells.length ? cells[column] : "";
      lists[column].push(cell);
      if (cell !== "") used[column] = 1;
    }
  }
  const columns = headingsOf(headerRows, width).flatMap((heading, index): Column[] => {
    if (heading.name === undefined && !used[index]) return [];
    // Some oscilloscopes list their settings in columns to the left of the first rows of data.
    const settings = heading.name === undefined && index < valued[0];
    return [{ ...heading, number: index + 1, holds: settings ? "text" : contentOf(lists[index]), cells: lists[index] }];
  });
  const preamble = [...comments, ...lines.slice(0, Math.min(start, MAX_PREAMBLE_LINES))].map((line) => line.text);
  return { columns, lines: lines.numbers.subarray(start, end), delimiter, preamble, headerRows };
}
