import { X } from "lucide-react";
import type { ReactNode } from "react";
import type { ShownContents } from "../model/contents.js";
import { Card } from "../parts/card.js";
import { FileField } from "../parts/file-field.js";
import { counted } from "../parts/format.js";
import { Caution, FaultNote } from "../parts/states.js";
import type { ChosenUnknown, InstanceDraft } from "./draft.js";

interface UnknownsEditorProps {
  readonly contents: ShownContents | null | undefined;
  readonly draft: InstanceDraft;
  /** How many picks the file no longer has. */
  readonly lost: number;
  faultAt(field: string): string | null;
  onChange(change: Partial<InstanceDraft>): void;
}

export function UnknownsEditor({ contents, draft, lost, faultAt, onChange }: UnknownsEditorProps): ReactNode {
  const { unknowns } = draft;
  const table = contents?.tables.find(({ unknown }) => unknown);

  function rowOf(unknown: ChosenUnknown): ReactNode {
    const { kind, item, key } = unknown;
    const hasValue = !!contents?.quantities[kind];
    const edit = (change: Partial<ChosenUnknown>): void =>
      onChange({ unknowns: unknowns.map((other) => (other === unknown ? { ...unknown, ...change } : other)) });
    return (
      <li key={`${kind} ${item}`}>
        <strong>{key}</strong>
        {kind === "CAPACITY" && <small>capacity</small>}
        {hasValue &&
          (["min", "max"] as const).map((bound) => (
            <input
              key={bound}
              inputMode="decimal"
              aria-label={`${bound} of ${key}`}
              placeholder={bound}
              value={unknown[bound]}
              onChange={({ target }) => edit({ [bound]: target.value })}
            />
          ))}
        {hasValue && kind !== "VARIABLE" && (
          <label className="check">
            <input
              type="checkbox"
              aria-label={`${key} may fail`}
              checked={unknown.canBeUnavailable}
              onChange={({ target }) => edit({ canBeUnavailable: target.checked })}
            />
            may fail
          </label>
        )}
        <button
          type="button"
          className="quiet"
          aria-label={`Remove ${key}`}
          onClick={() => onChange({ unknowns: unknowns.filter((other) => other !== unknown) })}
        >
          <X size={14} />
        </button>
      </li>
    );
  }

  return (
    <Card title="Unknowns" className="padded" aside={<span className="note">{unknowns.length} picked</span>}>
      {unknowns.length > 0 ? (
        <ul className="picked">{unknowns.map(rowOf)}</ul>
      ) : (
        <p className="note">Click them in the picture, tick them in the table, or list them in a file.</p>
      )}
      <Caution>{lost > 0 && `${counted(lost, "pick")} no longer in the file will be left out.`}</Caution>
      <FaultNote fault={faultAt("unknowns")} />
      <FileField
        label="Unknowns file"
        hint={table && `optional: ${table.kind.toLowerCase()}${table.weight ? ", min, max" : ""}`}
        file={draft.unknownsFile}
        fault={faultAt("unknownsFile")}
        onChange={(unknownsFile) => onChange({ unknownsFile })}
      />
    </Card>
  );
}
