import type { ReactNode } from "react";

interface SearchFieldProps {
  readonly label: string;
  readonly placeholder?: string;
  readonly value: string;
  onChange(search: string): void;
}

export function SearchField({ label, placeholder = label, value, onChange }: SearchFieldProps): ReactNode {
  return (
    <input
      type="search"
      aria-label={label}
      placeholder={placeholder}
      value={value}
      onChange={({ target }) => onChange(target.value)}
    />
  );
}

/** Whether a text holds what was typed, whatever their case and accents. */
export function matcherOf(search: string): (text: string) => boolean {
  const plain = (text: string): string => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();
  const sought = plain(search.trim());
  return (text) => sought === "" || plain(text).includes(sought);
}
