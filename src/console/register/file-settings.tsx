import type { ReactNode } from "react";
import type { ProblemName } from "../api/graphql.js";
import { Card } from "../parts/card.js";
import { Check, SelectField } from "../parts/field.js";
import { FileField } from "../parts/file-field.js";
import { useLastKnown } from "../parts/use-last-known.js";
import { ColumnFields } from "./column-fields.js";
import type { FileChoices } from "./draft.js";
import { formOf, hasField, PROBLEM_CHOICES } from "./problem-form.js";
import type { Preview } from "./use-preview.js";

interface FileSettingsProps {
  readonly reading: FileChoices;
  readonly preview: Preview | undefined;
  faultAt(field: string): string | null;
  onFile(file: File | null): void;
  onChange(change: Partial<FileChoices>): void;
}

const MARKS = [
  ["", "Automatic"],
  [".", "Point: 1.5"],
  [",", "Comma: 1,5"],
] as const;

export function FileSettings({ reading, preview, faultAt, onFile, onChange }: FileSettingsProps): ReactNode {
  const { content, input, weights, direction } = formOf(reading.problem);
  const isGraph = content === "GRAPH";
  const known = useLastKnown(preview);
  const isTable = isGraph && (known?.columns.length ?? 0) > 0;
  return (
    <Card title="File" className="padded">
      <FileField label="File" file={reading.file} fault={faultAt("file")} onChange={onFile} />
      <div className="pairs">
        <SelectField
          label="Problem"
          value={reading.problem}
          options={PROBLEM_CHOICES}
          onChange={(name) => onChange({ problem: name as ProblemName })}
        />
        {isTable && (
          <SelectField
            label="Decimal mark"
            value={reading.decimalMark}
            options={MARKS}
            onChange={(decimalMark) => onChange({ decimalMark })}
          />
        )}
        {known && isGraph && (
          <ColumnFields
            preview={known}
            columns={reading.columns}
            hasWeights={weights !== "NONE"}
            onChange={(columns) => onChange({ columns })}
          />
        )}
      </div>
      {hasField(input, "directed") && (
        <Check checked={reading.directed} onChange={(directed) => onChange({ directed })}>
          Edges are one-way
        </Check>
      )}
      {isGraph && direction !== "BIPARTITE" && (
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
