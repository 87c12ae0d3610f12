import {
  type DocumentNode,
  type FragmentDefinitionNode,
  GraphQLError,
  Kind,
  parse,
  type SelectionSetNode,
} from "graphql";
import { Refusal } from "../../core/model/refusal.js";
import { requestError } from "../http/http-refusal.js";
import type { QueryLimits } from "../settings.js";

/** With every fragment written out where it is spread. */
interface Shape {
  depth: number;
  fields: number;
  aliases: number;
}

export type Fragments = ReadonlyMap<string, FragmentDefinitionNode>;

export function fragmentsOf({ definitions }: DocumentNode): Fragments {
  const fragments = definitions.filter((definition) => definition.kind === Kind.FRAGMENT_DEFINITION);
  return new Map(fragments.map((fragment) => [fragment.name.value, fragment]));
}

/** These limits come before validation, whose time grows faster than the query. */
export function parseWithin(limits: QueryLimits, source: string): DocumentNode {
  if (source.length > limits.characters) {
    throw overLimit(`is over the limit of ${limits.characters / 1024} KB: send large inputs as variables or files`);
  }
  try {
    const document = parse(source);
    const { depth, fields, aliases } = shapeOf(document);
    if (depth > limits.depth) throw overLimit(`has a depth of ${depth}, over the limit of ${limits.depth}`);
    if (aliases > limits.aliases) throw overLimit(`has ${aliases} aliases, over the limit of ${limits.aliases}`);
    if (fields > limits.fields) throw overLimit(`has ${fields} fields, over the limit of ${limits.fields}`);
    return document;
  } catch (error) {
    // The parser recurses, and sets itself no limit.
    throw error instanceof RangeError ? overLimit("is nested too deeply") : error;
  }
}

/** graphql-js gives up on a query whose fields take too long to compare with each other, and does not say why. */
export function explainAbortedValidation(error: GraphQLError): GraphQLError {
  if (error.message !== "Validation aborted.") return error;
  return overLimit("repeats the same fields too often to be checked: select each field once, or give it an alias");
}

/** Measures each selection set once, so fragments that double at every level take no longer than their text. */
function shapeOf(document: DocumentNode): Shape {
  const fragments = fragmentsOf(document);
  const measured = new Map<SelectionSetNode, Shape | "under way">();

  function measure(set: SelectionSetNode): Shape {
    const known = measured.get(set);
    if (known === "under way") throw new GraphQLError("Cannot spread a fragment within itself.", { nodes: set });
    if (known) return known;
    measured.set(set, "under way");
    const shape = { depth: 0, fields: set.selections.length, aliases: 0 };
    for (const selection of set.selections) {
      const isField = selection.kind === Kind.FIELD;
      const inner = (selection.kind === Kind.FRAGMENT_SPREAD ? fragments.get(selection.name.value) : selection)
        ?.selectionSet;
      if (isField && selection.alias) shape.aliases++;
      include(shape, inner ? measure(inner) : { depth: 0, fields: 0, aliases: 0 }, isField ? 1 : 0);
    }
    measured.set(set, shape);
    return shape;
  }

  const whole = { depth: 0, fields: 0, aliases: 0 };
  // A fragment that no operation spreads is validated all the same.
  for (const kind of [Kind.OPERATION_DEFINITION, Kind.FRAGMENT_DEFINITION] as const) {
    for (const definition of document.definitions) {
      if (definition.kind === kind && !measured.has(definition.selectionSet))
        include(whole, measure(definition.selectionSet), 0);
    }
  }
  return whole;
}

function include(shape: Shape, part: Shape, levelsBelow: number): void {
  shape.depth = Math.max(shape.depth, part.depth + levelsBelow);
  shape.fields += part.fields;
  shape.aliases += part.aliases;
}

function overLimit(fault: string): GraphQLError {
  return requestError(new Refusal("LIMIT_EXCEEDED", `the query ${fault}`));
}
