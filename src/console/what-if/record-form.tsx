import { type FormEvent, type ReactNode, useState } from "react";
import type { Values } from "../../core/model/values.js";
import { reveal } from "../api/mutations.js";
import type { ViewProps } from "../frame/subject.js";
import { valueInputOf } from "../model/unknown-rows.js";
import { counted } from "../parts/format.js";
import { FaultNote } from "../parts/states.js";
import { useAction } from "../parts/use-action.js";

interface RecordFormProps extends ViewProps {
  /** NaN for each that is pending. */
  readonly recorded: Values;
  readonly values: Values;
  readonly changeCount: number;
  onDone(): void;
}

/** Turns what is on the sliders into a reveal, unless someone else's came first. */
export function RecordForm({ subject, recorded, values, changeCount, onDone }: RecordFormProps): ReactNode {
  const { instance, instantiation, unknowns, latest, mayReveal } = subject;
  const [note, setNote] = useState("");
  const differing = unknowns.filter(({ index }) => values[index] !== recorded[index]);
  const record = useAction(async () => {
    const inputs = differing.map((row) => valueInputOf(row, values[row.index]));
    await reveal({
      instance: instance.key,
      instantiation,
      values: inputs,
      note: note || null,
      expectedVersion: latest?.version ?? 0,
    });
    setNote("");
    onDone();
  });

  function submit(event: FormEvent): void {
    event.preventDefault();
    record.run();
  }

  if (changeCount === 0) return null;
  return (
    <form className="padded footing" onSubmit={submit}>
      <FaultNote fault={record.error} />
      <div className="row">
        {mayReveal && (
          <input
            className="fills"
            aria-label="Note"
            placeholder="Note"
            value={note}
            onChange={({ target }) => setNote(target.value)}
          />
        )}
        <button type="button" onClick={onDone}>
          Reset
        </button>
        {mayReveal && (
          <button type="submit" className="primary" disabled={record.isBusy}>
            Record {counted(differing.length, "value")}
          </button>
        )}
      </div>
    </form>
  );
}
