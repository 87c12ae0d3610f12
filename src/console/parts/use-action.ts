import { useState } from "react";

export interface Action<Args extends unknown[]> {
  readonly isBusy: boolean;
  readonly error: Error | null;
  run(...args: Args): void;
}

/** Something that a button starts: one run at a time, with the last one's failure. */
export function useAction<Args extends unknown[]>(work: (...args: Args) => Promise<unknown>): Action<Args> {
  const [state, setState] = useState<{ isBusy: boolean; error: Error | null }>({ isBusy: false, error: null });
  function run(...args: Args): void {
    if (state.isBusy) return;
    setState({ isBusy: true, error: null });
    work(...args).then(
      () => setState({ isBusy: false, error: null }),
      (error) => setState({ isBusy: false, error }),
    );
  }
  return { ...state, run };
}
