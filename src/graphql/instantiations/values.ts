import type { SnapshotValues } from "../../app/instantiations/snapshot-answers.js";
import { keyAt } from "../../core/model/keys.js";
import { UNAVAILABLE } from "../../core/model/values.js";
import { builder } from "../builder.js";

export interface Value {
  readonly key: string;
  readonly value: number | null;
  readonly available: boolean;
  readonly isDefault: boolean;
}

export function valueAt({ unknowns, values, isDefault }: SnapshotValues, unknown: number): Value {
  const available = values[unknown] !== UNAVAILABLE;
  const value = available && unknowns.weighted[unknown] ? values[unknown] : null;
  return { key: keyAt(unknowns.keys, unknown), value, available, isDefault: isDefault[unknown] === 1 };
}

export const ValueType = builder.objectRef<Value>("Value").implement({
  description: "What has been revealed of one unknown.",
  fields: (t) => ({
    key: t.exposeID("key", { description: "The unknown's key." }),
    value: t.exposeFloat("value", {
      nullable: true,
      description: "Its weight; null if it is unavailable or takes none.",
    }),
    available: t.exposeBoolean("available", { description: "Whether the item is there." }),
    isDefault: t.exposeBoolean("isDefault", { description: "Whether `useDefaults` or `available: true` set it." }),
  }),
});

export const ValueInput = builder.inputType("ValueInput", {
  description:
    "News of one unknown: exactly one of `value`, `available` and `pending: true`. A request names each unknown once.",
  fields: (t) => ({
    key: t.id({ required: true, description: "The unknown's key." }),
    value: t.float({ description: "Its weight, within what was promised." }),
    available: t.boolean({
      description: "False takes the item away. True gives it its default, if it has one or takes no weight.",
    }),
    pending: t.boolean({ description: "True withdraws its value, so that it is open again." }),
  }),
});

export const ScenarioInput = builder.inputType("ScenarioInput", {
  description: "One what-if.",
  fields: (t) => ({ values: t.field({ type: [ValueInput], required: true, description: "What is supposed." }) }),
});
