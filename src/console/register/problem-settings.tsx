import type { ReactNode } from "react";
import type { ProblemName } from "../api/graphql.js";
import { Card } from "../parts/card.js";
import { Check, TextField } from "../parts/field.js";
import type { Draft } from "./draft.js";
import type { End } from "./preview-stage.js";
import { PROBLEM_FORMS } from "./problem-forms.js";

interface ProblemSettingsProps {
  readonly problem: ProblemName;
  readonly draft: Draft;
  faultAt(field: string): string | null;
  onChange(change: Partial<Draft>): void;
  onEnd(end: End): void;
}

export function ProblemSettings({ problem, draft, faultAt, onChange, onEnd }: ProblemSettingsProps): ReactNode {
  const { options } = PROBLEM_FORMS[problem];
  if (options.length === 0) return null;
  const bound = (field: End | "places" | "maxSize" | "weights") => ({
    value: draft[field],
    fault: faultAt(field),
    onChange: (text: string) => onChange({ [field]: text }),
  });
  return (
    <Card title="Question" className="padded">
      {options.includes("ends") && (
        <div className="pairs">
          <TextField
            label="Source"
            placeholder="type, or click the picture"
            {...bound("source")}
            onFocus={() => onEnd("source")}
          />
          <TextField
            label="Target"
            placeholder="type, or click the picture"
            {...bound("target")}
            onFocus={() => onEnd("target")}
          />
        </div>
      )}
      {options.includes("places") && draft.source === "" && draft.target === "" && (
        <TextField
          label="Or a route table between places"
          hint="Parted by commas. With none, between any two vertices."
          {...bound("places")}
        />
      )}
      {options.includes("maxSize") && <TextField label="Most vertices in a cover" {...bound("maxSize")} />}
      {options.includes("weights") && (
        <TextField
          label="Weights"
          hint="One for each column, parted by spaces. With none, all weigh 1."
          {...bound("weights")}
        />
      )}
      {options.includes("goal") && (
        <Check checked={draft.maximize} onChange={(maximize) => onChange({ maximize })}>
          Seek the greatest weight, not the least
        </Check>
      )}
    </Card>
  );
}
