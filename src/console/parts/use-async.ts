import { useEffect, useState } from "react";

export interface Awaiting<Value> {
  readonly value?: Value;
  readonly error?: Error;
}

/** The outcome of `work`, which runs again whenever it is a new function. Empty until then. */
export function useAsync<Value>(work: (signal: AbortSignal) => Promise<Value> | null): Awaiting<Value> {
  const [outcome, setOutcome] = useState<Awaiting<Value> & { work?: unknown }>({});
  useEffect(() => {
    const ending = new AbortController();
    const settle = (result: Awaiting<Value>): void => {
      if (!ending.signal.aborted) setOutcome({ ...result, work });
    };
    work(ending.signal)?.then(
      (value) => settle({ value }),
      (error) => settle({ error }),
    );
    return () => ending.abort();
  }, [work]);
  return outcome.work === work ? outcome : {};
}
