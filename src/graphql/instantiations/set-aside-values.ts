import { type ExecutionArgs, getOperationAST, Kind, type TypeNode } from "graphql";
import type { ValueInput } from "../../core/model/input.js";
import type { Context } from "../context.js";

const SHORTEST_SET_ASIDE = 4;

/**
 * Coercing a thousand values takes GraphQL longer than all the rest of their reveal. So a list of several in a
 * variable of the type RevealInput, if coercion would leave it as it is, goes round: one value stands in for it, under a
 * key that no unknown can have. Any other list is left to GraphQL, and gets its errors.
 */
export function setAsideValues({ document, operationName, variableValues }: ExecutionArgs, context: Context): void {
  for (const { variable, type } of getOperationAST(document, operationName)?.variableDefinitions ?? []) {
    if (!holdsRevealInputs(type)) continue;
    for (const input of [variableValues?.[variable.name.value]].flat() as ({ values?: unknown } | null | undefined)[]) {
      if (!Array.isArray(input?.values) || input.values.length < SHORTEST_SET_ASIDE || !input.values.every(isCoerced))
        continue;
      context.valuesSetAside ??= new Map();
      const key = `\0${context.valuesSetAside.size}`;
      context.valuesSetAside.set(key, input.values);
      input.values = [{ key }];
    }
  }
}

/** The values that a reveal was sent with. */
export function sentValues(values: readonly ValueInput[], { valuesSetAside }: Context): readonly ValueInput[] {
  return (values.length === 1 && valuesSetAside?.get(values[0].key)) || values;
}

function holdsRevealInputs(type: TypeNode): boolean {
  return type.kind === Kind.NAMED_TYPE ? type.name.value === "RevealInput" : holdsRevealInputs(type.type);
}

function isCoerced(given: unknown): given is ValueInput {
  if (typeof given !== "object" || given === null) return false;
  const { key, value, available, pending } = given as ValueInput;
  for (const field in given) {
    if (field !== "key" && field !== "value" && field !== "available" && field !== "pending") return false;
  }
  return (
    typeof key === "string" &&
    (value == null || Number.isFinite(value)) &&
    (available == null || typeof available === "boolean") &&
    (pending == null || typeof pending === "boolean")
  );
}
