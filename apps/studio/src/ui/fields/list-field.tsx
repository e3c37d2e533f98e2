import type { ReactNode } from "react";
import { NumberField, parseNumber, textOf, type FieldProps } from "./number-field.js";
import { TextInput } from "./text-input.js";

/** A longer list is edited as text. */
const MAX_CELLS = 12;

/** Numbers as they are pasted from MATLAB, Python or a spreadsheet. Anything else stays text, such as a file's path. */
export function parseList(text: string): unknown {
  const items = text
    .replace(/[[\]()]/g, " ")
    .split(/[\s,;]+/)
    .filter(Boolean)
    .map(parseNumber);
  return items.length === 0 ? undefined : items.every((item) => typeof item === "number") ? items : text.trim();
}

/** A cell for each number. Emptying one removes it, and several numbers can be pasted into one. */
export function ListField(props: FieldProps): ReactNode {
  const { label, spec, value, set } = props;
  const given = value ?? spec.default ?? [];
  const items = [given].flat();
  if (typeof given === "string" || items.length > MAX_CELLS || items.some((item) => typeof item !== "number")) {
    return (
      <TextInput
        label={label}
        rows={typeof given === "string" ? undefined : 4}
        value={Array.isArray(given) ? given.map(textOf).join(", ") : textOf(given)}
        commit={(text) => set(parseList(text))}
      />
    );
  }
  const numbers = items as number[];
  const store = (list: unknown[]): void =>
    set(list.length === 0 ? undefined : list.length === 1 && spec.type === "numbers" ? list[0] : list);
  const commit = (i: number, text: string): void => {
    const parsed = parseList(text) ?? [];
    if (Array.isArray(parsed)) store(numbers.toSpliced(i, 1, ...(parsed as number[])));
    else set(parsed);
  };
  const last = numbers.at(-1) ?? 0;
  const next =
    spec.unit === "frequency"
      ? Number(Math.min(2 * last, (last + (props.nyquist ?? Infinity)) / 2).toPrecision(3))
      : last;
  const more = numbers.length > 0 && numbers.length < (spec.maxLength ?? Infinity) && (
    <button aria-label={`Add to ${label}`} title="Add a value" onClick={() => store([...numbers, next])}>
      +
    </button>
  );
  if (numbers.length === 1 && (spec.type === "numbers" || spec.unit === "frequency")) {
    const single = {
      ...props,
      spec: { ...spec, default: numbers[0] },
      value: value === undefined ? undefined : numbers[0],
    };
    const setOne: FieldProps["set"] = (item, gesture) =>
      set(
        typeof item === "string" ? parseList(item) : typeof item === "number" && spec.type === "list" ? [item] : item,
        gesture,
      );
    return (
      <div className="row">
        <NumberField {...single} set={setOne} />
        {more}
      </div>
    );
  }
  return (
    <div className="cells">
      {(numbers.length === 0 ? [undefined] : numbers).map((item, i) => (
        <TextInput
          key={i}
          label={i === 0 ? label : `${label} ${i + 1}`}
          value={textOf(item)}
          placeholder={spec.optional ? "auto" : ""}
          commit={(text) => commit(i, text)}
        />
      ))}
      {more}
    </div>
  );
}
