import { useId, useRef, type KeyboardEvent, type ReactNode } from "react";
import { attempt } from "../state/workspace.js";

export interface MenuEntry {
  label: string;
  keys?: string;
  separated?: boolean;
  action: () => unknown;
}

/** A button that opens a list of actions. The browser closes it on Escape and on a click elsewhere. */
export function Menu({ label, entries }: { label: string; entries: MenuEntry[] }): ReactNode {
  const id = useId();
  const button = useRef<HTMLButtonElement>(null);
  const list = useRef<HTMLDivElement>(null);
  const place = (): void => {
    const [anchor, menu] = [button.current?.getBoundingClientRect(), list.current];
    if (!anchor || !menu?.matches(":popover-open")) return;
    const fitsBelow = anchor.bottom + menu.offsetHeight < innerHeight - 8;
    menu.style.left = `${Math.min(anchor.left, innerWidth - menu.offsetWidth - 8)}px`;
    menu.style.top = `${fitsBelow ? anchor.bottom + 2 : anchor.top - menu.offsetHeight - 2}px`;
    menu.querySelector("button")?.focus();
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const items = [...(list.current?.querySelectorAll("button") ?? [])];
    const step = Number(event.key === "ArrowDown") - Number(event.key === "ArrowUp");
    if (step !== 0) items.at((items.indexOf(event.target as HTMLButtonElement) + step) % items.length)?.focus();
    event.stopPropagation();
  };
  return (
    <>
      <button ref={button} className="menu-button" aria-haspopup="menu" popoverTarget={id}>
        {label}
      </button>
      <div ref={list} id={id} popover="auto" role="menu" className="menu list" onToggle={place} onKeyDown={onKeyDown}>
        {entries.map(({ label: text, keys, separated, action }) => (
          <button
            key={text}
            role="menuitem"
            aria-label={text}
            className={separated ? "separated" : undefined}
            popoverTarget={id}
            popoverTargetAction="hide"
            onClick={() => void attempt(action)}
          >
            {text}
            <kbd>{keys}</kbd>
          </button>
        ))}
      </div>
    </>
  );
}
