import { useEffect, useState } from "preact/hooks";

export interface Settled<T> {
  /** The last answer stays until the next arrives. */
  value?: T;
  error?: unknown;
}

/** Asks again whenever `inputs` change, and ignores an answer that a later question has overtaken. */
export function useAsync<T>(
  ask: (signal: AbortSignal) => Promise<T> | undefined,
  inputs: unknown[],
): Settled<T> {
  const [settled, setSettled] = useState<Settled<T>>({});
  useEffect(() => {
    const run = new AbortController();
    const settle = (next: Settled<T>): void => void (run.signal.aborted || setSettled(next));
    Promise.resolve(ask(run.signal)).then(
      (value) => settle({ value }),
      (error: unknown) => settle({ error }),
    );
    return () => run.abort();
  }, inputs);
  return settled;
}
