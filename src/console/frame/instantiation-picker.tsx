import { Plus } from "lucide-react";
import { type FormEvent, type ReactNode, useState } from "react";
import { asKey } from "../../core/model/key.js";

interface PickerProps {
  readonly known: readonly string[];
  readonly value: string;
  readonly mayAdd: boolean;
  onChange(key: string): void;
}

const focus = (input: HTMLInputElement | null): void => input?.focus();

/** Naming a new instantiation records nothing: its first reveal creates it. */
export function InstantiationPicker({ known, value, mayAdd, onChange }: PickerProps): ReactNode {
  const [typed, setTyped] = useState<string | null>(null);
  const key = asKey(typed ?? "");

  function open(event: FormEvent): void {
    event.preventDefault();
    if (key !== null) onChange(key);
    setTyped(null);
  }

  if (typed !== null) {
    return (
      <form className="row" onSubmit={open}>
        <input
          ref={focus}
          aria-label="Key of the instantiation"
          placeholder="a day, a shift, a feed"
          value={typed}
          onChange={({ target }) => setTyped(target.value)}
          onKeyDown={(event) => event.key === "Escape" && setTyped(null)}
        />
        <button type="submit">{key === null ? "Cancel" : "Open"}</button>
      </form>
    );
  }
  return (
    <div className="row">
      <label className="row note">
        Instantiation
        <select value={value} onChange={({ target }) => onChange(target.value)}>
          {[...new Set([...known, value])].reverse().map((option) => (
            <option key={option} value={option}>
              {option}
            </option>
          ))}
        </select>
      </label>
      {mayAdd && (
        <button type="button" aria-label="New instantiation" title="New instantiation" onClick={() => setTyped("")}>
          <Plus size={14} />
        </button>
      )}
    </div>
  );
}
