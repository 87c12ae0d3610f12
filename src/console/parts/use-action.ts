import { useEffect, useRef, useState } from "react";

export interface Action<Args extends unknown[]> {
  readonly isBusy: boolean;
  readonly error: Error | null;
  run(...args: Args): void;
}

/**
 * Something that a button starts: one run at a time, with the last one's failure. That goes away as soon as `draft`,
 * the form that it was about, is edited.
 */
export function useAction<Args extends unknown[]>(
  work: (...args: Args) => Promise<unknown>,
  draft?: unknown,
): Action<Args> {
  const [state, setState] = useState<{ isBusy: boolean; error?: Error; draft?: unknown }>({ isBusy: false });
  function run(...args: Args): void {
    if (state.isBusy) return;
    setState({ isBusy: true });
    work(...args).then(
      () => setState({ isBusy: false }),
      (error) => setState({ isBusy: false, error, draft }),
    );
  }
  return { isBusy: state.isBusy, error: (state.draft === draft && state.error) || null, run };
}

/** Tells slow work whether its user is still there, or has gone on to another view. */
export function useIsShown(): () => boolean {
  const isShown = useRef(false);
  useEffect(() => {
    isShown.current = true;
    return () => {
      isShown.current = false;
    };
  }, []);
  return () => isShown.current;
}
