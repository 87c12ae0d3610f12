import type { ReactNode } from "react";
import type { InputField } from "../../core/model/input-fields.js";
import type { ProblemName } from "../api/graphql.js";
import { Card } from "../parts/card.js";
import { Check, LinesField, TextField } from "../parts/field.js";
import { FileField } from "../parts/file-field.js";
import { hasNoEnds, type InstanceDraft, textOf } from "./draft.js";
import { formOf } from "./problem-form.js";

interface ProblemSettingsProps {
  readonly problem: ProblemName;
  readonly draft: InstanceDraft;
  faultAt(field: string): string | null;
  onChange(change: Partial<InstanceDraft>): void;
  onEnd(name: string): void;
}

/** A control for each field of the problem's input that its main file does not give. */
export function ProblemSettings({ problem, draft, faultAt, onChange, onEnd }: ProblemSettingsProps): ReactNode {
  const form = formOf(problem);
  const bound = (name: string, field: InputField) => ({
    value: textOf(draft, name, field),
    fault: faultAt(name),
    onChange: (text: string) => onChange({ texts: { ...draft.texts, [name]: text } }),
  });

  function controlOf([name, field]: [string, InputField]): ReactNode {
    switch (field.type) {
      case "vertices":
        if (!hasNoEnds(draft, form)) return null;
        return (
          <LinesField
            key={name}
            label={field.label}
            hint={field.hint}
            {...bound(name, field)}
            onFocus={() => onEnd(name)}
          />
        );
      case "count":
        return <TextField key={name} label={field.label} hint={field.hint} {...bound(name, field)} />;
      case "elements": {
        const hint = "One for each column, parted by spaces. With none, all weigh 1.";
        return <TextField key={name} label="Weights" hint={hint} {...bound(name, field)} />;
      }
      case "table":
        return (
          <FileField
            key={name}
            label={field.label}
            hint={field.hint}
            file={draft.tables[name] ?? null}
            fault={faultAt(name)}
            onChange={(file) => onChange({ tables: { ...draft.tables, [name]: file } })}
          />
        );
      case "goal":
        return (
          <Check key={name} checked={draft.maximize} onChange={(maximize) => onChange({ maximize })}>
            Seek the greatest weight, not the least
          </Check>
        );
      default:
        return null;
    }
  }

  const controls = Object.entries(form.input).map(controlOf).filter(Boolean);
  if (controls.length + form.ends.length === 0) return null;
  return (
    <Card title="Question" className="padded">
      {form.ends.length > 0 && (
        <div className="pairs">
          {form.ends.map(([name, field]) => (
            <TextField
              key={name}
              label={field.label}
              placeholder="type, or click it"
              {...bound(name, field)}
              onFocus={() => onEnd(name)}
            />
          ))}
        </div>
      )}
      {controls}
    </Card>
  );
}
