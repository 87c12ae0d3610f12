import type { ReactNode } from "react";
import { counted } from "./format.js";

export function UnknownSearch({
  count,
  value,
  onChange,
}: {
  count: number;
  value: string;
  onChange(search: string): void;
}): ReactNode {
  return (
    <input
      type="search"
      aria-label="Search unknowns"
      placeholder={`Search ${counted(count, "unknown")}`}
      value={value}
      onChange={({ target }) => onChange(target.value)}
    />
  );
}
