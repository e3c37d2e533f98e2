import { useState, type KeyboardEvent, type ReactNode } from "react";
import { search } from "../state/session.js";
import { Modal } from "./modal.js";

export interface Choice<T> {
  value: T;
  label: string;
  detail?: string;
  hint?: string;
}

interface PickerProps<T> {
  title: string;
  choices: Choice<T>[];
  answer: (value?: T) => void;
}

function scrollTo(item: HTMLElement | null): void {
  item?.scrollIntoView({ block: "nearest" });
}

/** A list to search and choose from, with the keyboard or the mouse. */
export function Picker<T>({ title, choices, answer }: PickerProps<T>): ReactNode {
  const [query, setQuery] = useState("");
  const [active, setActive] = useState(0);
  const found = search(choices, query);
  const onKeyDown = (event: KeyboardEvent): void => {
    const step = Number(event.key === "ArrowDown") - Number(event.key === "ArrowUp");
    if (found.length === 0 || (step === 0 && event.key !== "Enter")) return;
    event.preventDefault();
    if (step === 0) answer(found[active].value);
    else setActive((active + step + found.length) % found.length);
  };
  return (
    <Modal title={title} className="picker" dismiss={answer}>
      <input
        data-first
        role="combobox"
        aria-label="Search"
        aria-controls="choices"
        aria-expanded
        aria-activedescendant={`choice-${active}`}
        placeholder="Search by name or purpose"
        value={query}
        onKeyDown={onKeyDown}
        onChange={(event) => {
          setQuery(event.target.value);
          setActive(0);
        }}
      />
      <ul id="choices" role="listbox" className="list">
        {found.map(({ value, label, detail, hint }, i) => (
          <li
            key={label}
            id={`choice-${i}`}
            role="option"
            aria-label={label}
            aria-selected={i === active}
            onClick={() => answer(value)}
            ref={i === active ? scrollTo : undefined}
          >
            <b>{label}</b>
            <span className="faint clipped">{detail}</span>
            <small className="faint">{hint}</small>
          </li>
        ))}
        {found.length === 0 && <p className="empty">Nothing matches.</p>}
      </ul>
    </Modal>
  );
}
