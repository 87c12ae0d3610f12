import type { ReactNode } from "react";
import type { ProblemName } from "../api/graphql.js";
import { Card } from "../parts/card.js";
import { Check, LazyField, SelectField } from "../parts/field.js";
import { FileField } from "../parts/file-field.js";
import { FaultNote } from "../parts/states.js";
import { ColumnFields } from "./column-fields.js";
import { type FileChoices, NO_COLUMNS } from "./draft.js";
import { formOf, hasField, PROBLEM_CHOICES } from "./problem-form.js";
import type { Preview } from "./use-preview.js";

interface FileSettingsProps {
  readonly reading: FileChoices;
  /** The last one, while the next is read. */
  readonly preview: Preview | undefined;
  /** A revision keeps its instance's problem. */
  readonly hasProblemChoice: boolean;
  faultAt(field: string): string | null;
  onFile(file: File | null): void;
  onChange(change: Partial<FileChoices>): void;
}

const MARKS = [
  ["", "Automatic"],
  [".", "Point: 1.5"],
  [",", "Comma: 1,5"],
] as const;

const PROFILES = [
  ["CAR", "By car"],
  ["BICYCLE", "By bicycle"],
  ["FOOT", "On foot"],
] as const;

export function FileSettings({
  reading,
  preview,
  hasProblemChoice,
  faultAt,
  onFile,
  onChange,
}: FileSettingsProps): ReactNode {
  const { content, input, weights, takesCoordinates } = formOf(reading.problem);
  const isGraph = content === "GRAPH";
  const isTable = isGraph && (preview?.rows.length ?? 0) > 0;
  const isMap = preview?.format === "OSM";
  const isWeighed = isGraph && weights !== "NONE";
  const sheets = preview?.sheets ?? [];
  return (
    <Card title="File" className="padded">
      <FileField label="File" file={reading.file} onChange={onFile} />
      <FaultNote fault={faultAt("file")} />
      <div className="pairs">
        {hasProblemChoice && (
          <SelectField
            label="Problem"
            value={reading.problem}
            options={PROBLEM_CHOICES}
            onChange={(name) => onChange({ problem: name as ProblemName })}
          />
        )}
        {(sheets.length > 1 || reading.sheet !== "") && (
          <SelectField
            label="Sheet"
            value={reading.sheet}
            options={[
              ["", "Automatic"],
              ...[...new Set([...sheets, reading.sheet])].filter(Boolean).map((name) => [name, name] as const),
            ]}
            onChange={(sheet) => onChange({ sheet, header: null, columns: NO_COLUMNS })}
          />
        )}
        {(isMap || reading.profile !== "CAR") && (
          <SelectField
            label="Travel"
            value={reading.profile}
            options={PROFILES}
            onChange={(profile) => onChange({ profile: profile as FileChoices["profile"] })}
          />
        )}
        {(isTable || reading.decimalMark !== "") && (
          <SelectField
            label="Decimal mark"
            value={reading.decimalMark}
            options={MARKS}
            onChange={(decimalMark) => onChange({ decimalMark })}
          />
        )}
        {preview && isGraph && (
          <ColumnFields preview={preview} reading={reading} onChange={(columns) => onChange({ columns })} />
        )}
      </div>
      {isWeighed && (reading.words !== "" || (isTable && /not a number|\bwords\b/.test(preview?.fault ?? ""))) && (
        <LazyField
          label="Weights of words"
          placeholder="yes 2, maybe 1"
          value={reading.words}
          fault={faultAt("words")}
          onChange={(words) => onChange({ words })}
        />
      )}
      <div className="row wraps spaced">
        {hasField(input, "directed") && (
          <Check checked={reading.directed} onChange={(directed) => onChange({ directed })}>
            Edges are one-way
          </Check>
        )}
        {isWeighed && (
          <Check checked={reading.unitWeights} onChange={(unitWeights) => onChange({ unitWeights })}>
            Every edge weighs 1
          </Check>
        )}
      </div>
      {takesCoordinates && (!isMap || reading.coordinates) && (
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
