import {
  getNullableType,
  isListType,
  isObjectType,
  Kind,
  type OperationDefinitionNode,
  valueFromASTUntyped,
} from "graphql";
import { countIn, demandsOf, type FieldCost } from "../../graphql/field-demands.js";
import type { SelectedField } from "./selected-fields.js";

type Variables = Readonly<Record<string, unknown>>;

/** An operation's cost, given its variables. Most need none, and are a number. */
export type Cost = number | ((variables: Variables) => number);

/** The arguments that page any field, each with the most that a page then holds. */
const LONGEST_PAGES: Readonly<Record<string, number>> = { first: 1000, last: 1000, limit: 100_000 };

const USUAL_PAGE = 100;
/** For a list whose length only its data know. `meterLists` holds the real one to the limit. */
const USUAL_LIST = 10;

/**
 * Adds up what the selected fields declare. It reads variables as they were sent: the libraries for this coerce them
 * all on every request, which takes longer than a large reveal does.
 */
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

function dependsOnVariables({ node, definition, children }: SelectedField): boolean {
  const { per, once } = demandsOf(definition).cost ?? {};
  const priced = node.arguments?.filter(({ name }) => once || name.value === per || name.value in LONGEST_PAGES);
  return priced?.some(({ value }) => value.kind !== Kind.INT) || children.some(dependsOnVariables);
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
  const cost = demandsOf(field.definition).cost ?? {};
  const args = Object.fromEntries(
    (field.node.arguments ?? []).map(({ name, value }) => [name.value, valueFromASTUntyped(value, variables)]),
  );
  const perEntry = 1 + (cost.each ?? 0) + costOfAll(field.children, variables);
  return (cost.once?.(args) ?? 0) + entriesOf(field, cost, args) * perEntry;
}

function entriesOf({ definition, parent }: SelectedField, { per, usualEntries }: FieldCost, args: Variables): number {
  for (const [name, longest] of Object.entries(LONGEST_PAGES)) {
    const count = countIn(args[name]);
    if (count !== undefined) return Math.min(count, longest);
  }
  const declared = countIn(per && args[per]) ?? usualEntries;
  if (declared !== undefined) return declared;
  if (definition.args.some(({ name }) => name === "last")) return USUAL_PAGE;
  return isListType(getNullableType(definition.type)) && !parent.name.endsWith("Connection") ? USUAL_LIST : 1;
}
