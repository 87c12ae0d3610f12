import { useState } from "react";

/** The value or, while there is none, the last one: what keeps a view from flickering as it reloads. */
export function useLastKnown<Value>(value: Value | undefined): Value | undefined {
  const [last, setLast] = useState(value);
  if (value !== undefined && value !== last) setLast(value);
  return value ?? last;
}
