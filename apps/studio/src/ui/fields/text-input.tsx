import { useState, type ChangeEvent, type KeyboardEvent, type ReactNode } from "react";

interface TextInputProps {
  label: string;
  value: string;
  placeholder?: string;
  /** Lines, for a text area. There Enter starts a new line. */
  rows?: number;
  /** On Enter, and on leaving the field. */
  commit: (text: string) => void;
  /** On the up and down arrows. */
  step?: (direction: 1 | -1) => void;
}

/** Text that goes into the document only when it is finished. Escape takes it back. */
export function TextInput({ label, value, placeholder, rows, commit, step }: TextInputProps): ReactNode {
  const [draft, setDraft] = useState<string>();
  const finish = (): void => {
    setDraft(undefined);
    if (draft !== undefined && draft !== value) commit(draft);
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.key === "Enter" && rows === undefined) finish();
    else if (event.key === "Escape" && draft !== undefined) setDraft(undefined);
    else if (step && draft === undefined && (event.key === "ArrowUp" || event.key === "ArrowDown"))
      step(event.key === "ArrowUp" ? 1 : -1);
    else return;
    event.preventDefault();
  };
  const props = {
    "aria-label": label,
    "data-draft": draft === undefined ? undefined : "",
    value: draft ?? value,
    placeholder,
    spellCheck: false,
    onChange: (event: ChangeEvent<HTMLInputElement | HTMLTextAreaElement>) => setDraft(event.target.value),
    onBlur: finish,
    onKeyDown,
  };
  return rows === undefined ? <input {...props} /> : <textarea rows={rows} {...props} />;
}
