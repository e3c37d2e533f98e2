import type { ReactNode } from "react";
import { Modal } from "./modal.js";

interface ConfirmProps {
  title: string;
  text: string;
  /** The last is the default. */
  buttons: string[];
  answer: (button?: string) => void;
}

export function Confirm({ title, text, buttons, answer }: ConfirmProps): ReactNode {
  return (
    <Modal title={title} dismiss={answer}>
      <p>{text}</p>
      <footer>
        <button onClick={() => answer()}>Cancel</button>
        {buttons.map((label) => (
          <button
            key={label}
            onClick={() => answer(label)}
            {...(label === buttons.at(-1) && { className: "primary", "data-first": true })}
          >
            {label}
          </button>
        ))}
      </footer>
    </Modal>
  );
}
