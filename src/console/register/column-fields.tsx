import type { ReactNode } from "react";
import { Field, SelectField } from "../parts/field.js";
import type { FileChoices } from "./draft.js";
import type { Preview } from "./use-preview.js";

interface ColumnFieldsProps {
  readonly preview: Preview;
  readonly columns: FileChoices["columns"];
  readonly hasWeights: boolean;
  onChange(columns: FileChoices["columns"]): void;
}

const ROLES = [
  ["from", "From"],
  ["to", "To"],
  ["weight", "Weight"],
  ["key", "Key"],
] as const;

/** A table's columns are chosen from its header. GraphML's and GeoJSON's have none, so their names are typed. */
export function ColumnFields({
  preview: { format, columns: names },
  columns,
  hasWeights,
  onChange,
}: ColumnFieldsProps): ReactNode {
  const isTyped = format === "GRAPHML" || format === "GEOJSON";
  if (names.length === 0 && !isTyped) return null;
  // A first row that holds numbers is no header, and its columns go by position.
  const byPosition = format === "TNTP" || names.some((name) => !Number.isNaN(Number(name)));
  const choices = new Map(
    names.map((name, at) => (byPosition ? [String(at + 1), `${at + 1}: ${name}`] : [name, name])),
  );
  return ROLES.filter(([role]) => role !== "weight" || hasWeights).map(([role, name]) => {
    const choose = (column: string): void => {
      if (column !== columns[role]) onChange({ ...columns, [role]: column });
    };
    if (!isTyped) {
      return (
        <SelectField
          key={role}
          label={`${name} column`}
          value={columns[role]}
          options={[["", "Automatic"], ...choices]}
          onChange={choose}
        />
      );
    }
    return (
      <Field key={role} label={`${name} property`}>
        {(control) => (
          <input
            {...control}
            placeholder="Automatic"
            defaultValue={columns[role]}
            onBlur={({ target }) => choose(target.value.trim())}
            onKeyDown={(event) => {
              if (event.key !== "Enter") return;
              event.preventDefault();
              choose(event.currentTarget.value.trim());
            }}
          />
        )}
      </Field>
    );
  });
}
