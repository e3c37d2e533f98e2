import { useLayoutEffect, useRef, type ReactNode } from "react";

interface ModalProps {
  title: string;
  className?: string;
  dismiss: () => void;
  children: ReactNode;
}

/** Escape, or a click beside it, dismisses it. The element marked `data-first` gets the focus. */
export function Modal({ title, className, dismiss, children }: ModalProps): ReactNode {
  const dialog = useRef<HTMLDialogElement>(null);
  useLayoutEffect(() => {
    const element = dialog.current;
    element?.showModal();
    element?.querySelector<HTMLElement>("[data-first]")?.focus();
    return () => element?.close();
  }, []);
  return (
    <dialog
      ref={dialog}
      className={className}
      aria-label={title}
      onCancel={() => dismiss()}
      onPointerDown={(event) => event.target === dialog.current && dismiss()}
    >
      <div>
        <h2>{title}</h2>
        {children}
      </div>
    </dialog>
  );
}
