export interface WarningOptions {
  /** Receives each warning. The default prints it to the console. Designs carry theirs in `warnings` instead. */
  onWarning?: (message: string) => void;
}

export interface ProgressOptions {
  /** Called now and then with the fraction done, 0 to 1. To cancel, throw from it. */
  onProgress?: (fraction: number) => void;
}

export function warn({ onWarning }: WarningOptions, message: string): void {
  if (onWarning) onWarning(message);
  else console.warn(`subband: ${message}`);
}
