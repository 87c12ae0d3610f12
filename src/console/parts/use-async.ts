import { useCallback, useEffect, useState } from "react";
import { useRetryWhenBack } from "../api/use-read.js";

export interface Awaiting<Value> {
  readonly value?: Value;
  readonly error?: Error;
  retry(): void;
}

/** The outcome of `work`, which runs again whenever it is a new function. Empty until then. */
export function useAsync<Value>(work: (signal: AbortSignal) => Promise<Value> | null): Awaiting<Value> {
  const [outcome, setOutcome] = useState<{ value?: Value; error?: Error; work?: unknown; attempt?: number }>({});
  const [attempt, setAttempt] = useState(0);
  useEffect(() => {
    const ending = new AbortController();
    const settle = (result: { value?: Value; error?: Error }): void => {
      if (!ending.signal.aborted) setOutcome({ ...result, work, attempt });
    };
    work(ending.signal)?.then(
      (value) => settle({ value }),
      (error) => settle({ error }),
    );
    return () => ending.abort();
  }, [work, attempt]);
  const retry = useCallback(() => setAttempt((count) => count + 1), []);
  const { value, error } = outcome.work === work && outcome.attempt === attempt ? outcome : ({} as typeof outcome);
  useRetryWhenBack(error, retry);
  return { value, error, retry };
}
