import type { ReactNode } from "react";
import type { ProblemName } from "../api/graphql.js";
import { PROBLEM_WORDS } from "../model/wording.js";
import { Card } from "../parts/card.js";
import { Check, SelectField } from "../parts/field.js";
import { FileField } from "../parts/file-field.js";
import { useLastKnown } from "../parts/use-last-known.js";
import type { Reading } from "./draft.js";
import { PROBLEM_FORMS } from "./problem-forms.js";
import type { Preview } from "./use-preview.js";

interface FileReadingProps {
  readonly reading: Reading;
  readonly preview: Preview | undefined;
  faultAt(field: string): string | null;
  onFile(file: File | null): void;
  onChange(change: Partial<Reading>): void;
}

const COLUMNS = [
  ["from", "From column"],
  ["to", "To column"],
  ["weight", "Weight column"],
  ["key", "Key column"],
] as const;
const PROBLEMS = Object.entries(PROBLEM_WORDS).map(([name, { title }]) => [name, title] as const);
const MARKS = [
  ["", "Automatic"],
  [".", "Point: 1.5"],
  [",", "Comma: 1,5"],
] as const;

export function FileReading({ reading, preview, faultAt, onFile, onChange }: FileReadingProps): ReactNode {
  const { content, options, weights, direction } = PROBLEM_FORMS[reading.problem];
  const known = useLastKnown(preview);
  const names = content ? [] : (known?.columns ?? []);
  // A first row that holds numbers is no header, and its columns go by position.
  const byPosition = known?.format === "TNTP" || names.some((name) => name === "" || !Number.isNaN(Number(name)));
  const choices = names.map((name, at) =>
    byPosition ? ([String(at + 1), `${at + 1}: ${name}`] as const) : ([name, name] as const),
  );
  return (
    <Card title="File" className="padded">
      <FileField label="File" file={reading.file} fault={faultAt("file")} onChange={onFile} />
      <div className="pairs">
        <SelectField
          label="Problem"
          value={reading.problem}
          options={PROBLEMS}
          onChange={(name) => onChange({ problem: name as ProblemName })}
        />
        {choices.length > 0 && (
          <SelectField
            label="Decimal mark"
            value={reading.decimalMark}
            options={MARKS}
            onChange={(decimalMark) => onChange({ decimalMark })}
          />
        )}
        {COLUMNS.filter(([role]) => choices.length > 0 && (role !== "weight" || weights !== "NONE")).map(
          ([role, label]) => (
            <SelectField
              key={role}
              label={label}
              value={reading.columns[role]}
              options={[["", "Automatic"], ...new Map(choices)]}
              onChange={(column) => onChange({ columns: { ...reading.columns, [role]: column } })}
            />
          ),
        )}
      </div>
      {options.includes("directed") && (
        <Check checked={reading.directed} onChange={(directed) => onChange({ directed })}>
          Edges are one-way
        </Check>
      )}
      {!content && direction !== "BIPARTITE" && (
        <FileField
          label="Coordinates"
          hint="optional: node, x, y"
          file={reading.coordinates}
          fault={faultAt("coordinates")}
          onChange={(coordinates) => onChange({ coordinates })}
        />
      )}
    </Card>
  );
}
