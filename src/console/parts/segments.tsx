import type { ReactNode } from "react";

interface SegmentsProps {
  readonly label: string;
  readonly options: readonly string[];
  readonly value: string;
  onChange(option: string): void;
}

export function Segments({ label, options, value, onChange }: SegmentsProps): ReactNode {
  return (
    <fieldset className="segments" aria-label={label}>
      {options.map((option) => (
        <button key={option} type="button" aria-pressed={option === value} onClick={() => onChange(option)}>
          {option}
        </button>
      ))}
    </fieldset>
  );
}
