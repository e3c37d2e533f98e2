// The state of the window that is no part of the document.
import type { ReactNode } from "react";
import { create } from "zustand";

interface Workspace {
  theme: "light" | "dark";
  showsStart: boolean;
  showsMinimap: boolean;
  showsProblems: boolean;
  dialog?: ReactNode;
  notice?: { text: string; isError: boolean };
}

const NOTICE_MS = 5000;
const stored = localStorage.getItem("theme");
const prefersDark = matchMedia("(prefers-color-scheme: dark)").matches;

export const useWorkspace = create<Workspace>(() => ({
  theme: (stored ? stored === "dark" : prefersDark) ? "dark" : "light",
  showsStart: false,
  showsMinimap: false,
  showsProblems: false,
}));

export function switchTheme(): void {
  const theme = useWorkspace.getState().theme === "dark" ? "light" : "dark";
  localStorage.setItem("theme", theme);
  useWorkspace.setState({ theme });
}

export function notify(text: string, isError = false): void {
  const notice = { text, isError };
  useWorkspace.setState({ notice });
  setTimeout(
    () => useWorkspace.getState().notice === notice && useWorkspace.setState({ notice: undefined }),
    (isError ? 2 : 1) * NOTICE_MS,
  );
}

/** Runs what the user asked for, and tells them if it fails. */
export async function attempt(action: () => unknown): Promise<void> {
  try {
    await action();
  } catch (error) {
    notify((error as Error).message, true);
  }
}

/** Shows a dialog until it answers. Dismissing it answers undefined. */
export function ask<T>(render: (answer: (value?: T) => void) => ReactNode): Promise<T | undefined> {
  return new Promise((resolve) => {
    const answer = (value?: T): void => {
      useWorkspace.setState({ dialog: undefined });
      resolve(value);
    };
    useWorkspace.setState({ dialog: render(answer) });
  });
}
