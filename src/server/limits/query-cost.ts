import {
  getNullableType,
  isListType,
  isObjectType,
  Kind,
  type OperationDefinitionNode,
  valueFromASTUntyped,
} from "graphql";
import type { SelectedField } from "./selected-fields.js";

type Variables = Readonly<Record<string, unknown>>;

/** An operation's cost, given its variables. Most need none, and are a number. */
export type Cost = number | ((variables: Variables) => number);

const SOLVE = 10;

/** What a field costs for each entry or sample, beyond the 1 of any field. */
const WORK: Readonly<Record<string, number>> = {
  bestCase: SOLVE,
  worstCase: SOLVE,
  evaluate: SOLVE,
  simulate: 1,
  recommendation: 4 * SOLVE,
  sensitivity: 4 * SOLVE,
  changes: 10 * SOLVE,
  packedListing: 5000,
  preview: 5000,
  reduced: 5000,
  verify: 5000,
};

/** Arguments that say how many entries a field gives, each with the most that the field then does give. */
const COUNTS: Readonly<Record<string, number>> = {
  first: 1000,
  last: 1000,
  limit: 100_000,
  scenarios: Number.POSITIVE_INFINITY,
  keys: Number.POSITIVE_INFINITY,
};

const USUAL_PAGE = 100;
const USUAL_SAMPLES = 1000;
/** For a list whose length only its data know. `meterLists` holds the real one to the limit. */
const USUAL_LIST = 10;

export function costOf(roots: readonly SelectedField[], { variableDefinitions = [] }: OperationDefinitionNode): Cost {
  if (!roots.some(dependsOnVariables)) return costOfAll(roots, {});
  const defaults = Object.fromEntries(
    variableDefinitions.map(({ variable, defaultValue }) => [
      variable.name.value,
      defaultValue && valueFromASTUntyped(defaultValue),
    ]),
  );
  return (variables) => costOfAll(roots, { ...defaults, ...variables });
}

function dependsOnVariables({ node, children }: SelectedField): boolean {
  const counts = node.arguments?.filter(
    ({ name }) => Object.hasOwn(COUNTS, name.value) || node.name.value === "simulate",
  );
  return counts?.some(({ value }) => value.kind !== Kind.INT) || children.some(dependsOnVariables);
}

/** An object is of one type, so of the fields on different object types only the dearest type's count. */
function costOfAll(fields: readonly SelectedField[], variables: Variables): number {
  const byType = new Map<unknown, number>();
  let shared = 0;
  for (const field of fields) {
    const cost = costOfField(field, variables);
    if (isObjectType(field.parent)) byType.set(field.parent, (byType.get(field.parent) ?? 0) + cost);
    else shared += cost;
  }
  return shared + Math.max(0, ...byType.values());
}

function costOfField(field: SelectedField, variables: Variables): number {
  const { name } = field.definition;
  const inside = costOfAll(field.children, variables);
  if (name !== "simulate") return entriesOf(field, variables) * (1 + (WORK[name] ?? 0) + inside);
  const { samples } = Object(argumentOf(field, "input", variables));
  return 1 + WORK.simulate * (countOf(samples) ?? USUAL_SAMPLES) + inside;
}

function entriesOf(field: SelectedField, variables: Variables): number {
  const { definition, parent } = field;
  for (const [name, most] of Object.entries(COUNTS)) {
    const count = countOf(argumentOf(field, name, variables));
    if (count !== undefined) return Math.min(count, most);
  }
  if (definition.name === "sensitivity" || definition.args.some(({ name }) => name === "last")) return USUAL_PAGE;
  return isListType(getNullableType(definition.type)) && !parent.name.endsWith("Connection") ? USUAL_LIST : 1;
}

function argumentOf({ node }: SelectedField, name: string, variables: Variables): unknown {
  const argument = node.arguments?.find((given) => given.name.value === name);
  return argument && valueFromASTUntyped(argument.value, variables);
}

/** Variables have not been checked yet. GraphQL takes a lone value for a list of one. */
function countOf(value: unknown): number | undefined {
  if (value == null) return undefined;
  return Math.max(1, Array.isArray(value) ? value.length : typeof value === "number" ? value : 1);
}
