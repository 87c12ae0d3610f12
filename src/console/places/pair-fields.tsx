import type { ReactNode } from "react";
import { SelectField, TextField } from "../parts/field.js";
import type { Pair } from "./use-pair.js";

export function PairFields({ pair }: { pair: Pair }): ReactNode {
  const options = [["", "Choose…"] as const, ...pair.places.map(({ label }) => [label, label] as const)];
  return (
    <div className="pairs">
      {(
        [
          ["from", "From"],
          ["to", "To"],
        ] as const
      ).map(([end, label]) => {
        const field = { label, value: pair.keys[end], onChange: (key: string) => pair.choose({ [end]: key }) };
        if (pair.places.length > 0) return <SelectField key={end} {...field} options={options} />;
        return (
          <TextField key={end} {...field} fault={field.value !== "" && pair[end] < 0 ? "No such vertex." : null} />
        );
      })}
    </div>
  );
}
