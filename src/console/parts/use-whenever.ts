import { useEffect, useEffectEvent } from "react";

/** Calls `react` once for each new value of `sign`, unless that is undefined. */
export function useWhenever(sign: unknown, react: () => void): void {
  const onSign = useEffectEvent(react);
  useEffect(() => {
    if (sign !== undefined) onSign();
  }, [sign]);
}
