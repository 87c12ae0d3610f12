import type { ReactNode } from "react";
import { LazyField, SelectField } from "../parts/field.js";
import { type FileChoices, headerLineOf, NO_HEADER, ROW_NUMBERS } from "./draft.js";
import { formOf } from "./problem-form.js";
import type { Preview } from "./use-preview.js";

interface ColumnFieldsProps {
  readonly preview: Preview;
  readonly reading: FileChoices;
  onChange(columns: FileChoices["columns"]): void;
}

const WITH_PROPERTIES = ["GRAPHML", "GEOJSON", "NODE_LINK"];

/**
 * A table's columns go by the names in its header, or by position without one, so they can be chosen only once that
 * is settled. Other formats have properties, whose names are typed.
 */
export function ColumnFields({ preview, reading, onChange }: ColumnFieldsProps): ReactNode {
  const { columns } = reading;
  const isTyped = WITH_PROPERTIES.includes(preview.format);
  if (preview.rows.length === 0 && !isTyped) return null;
  const header = headerLineOf(reading, preview);
  const cells =
    (header === preview.headerLine || header === NO_HEADER
      ? preview.columns
      : preview.rows.find(({ line }) => line === header)?.cells) ?? [];
  const hasNames = header !== NO_HEADER && preview.format !== "TNTP";
  const choices = cells.map((cell, at): [string, string] => {
    const isName = hasNames && cell !== "" && cells.indexOf(cell) === cells.lastIndexOf(cell);
    return isName ? [cell, cell] : [String(at + 1), cell === "" ? `Column ${at + 1}` : `Column ${at + 1}: ${cell}`];
  });
  return formOf(reading.problem).roles.map((role) => {
    const [name, value] = [`${role[0].toUpperCase()}${role.slice(1)}`, columns[role]];
    const choose = (column: string): void => onChange({ ...columns, [role]: column });
    if (isTyped)
      return (
        <LazyField key={role} label={`${name} property`} placeholder="Automatic" value={value} onChange={choose} />
      );
    const offered = role === "key" ? [[ROW_NUMBERS, "The rows' numbers"] as const, ...choices] : choices;
    const kept: [string, string][] =
      value === "" || offered.some(([choice]) => choice === value) ? [] : [[value, `${value} (missing)`]];
    return (
      <SelectField
        key={role}
        label={`${name} column`}
        value={value}
        options={[["", header === null ? "Mark the header first" : "Automatic"], ...offered, ...kept]}
        disabled={header === null && value === ""}
        onChange={choose}
      />
    );
  });
}
