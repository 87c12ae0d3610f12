import { type ArgumentNode, type DocumentNode, type FieldNode, Kind, parse, print, visit } from "graphql";
import { badInput } from "../core/model/refusal.js";
import type { Operation } from "./request.js";

/** A user's subscription, rewritten so that each message tells its place in the log. */
export interface Resumable {
  /** False for a subscription that starts from the present state, and so needs no cursor. */
  readonly takesCursor: boolean;
  /** The `after` that the user gave. */
  readonly start: string | null;
  after(cursor: string | null): Operation;
  /** Removes the added field from a message, and gives the cursor in it. */
  takeCursor(data: object): string;
}

const ALIAS = "foresolveCursor";

export function resumable(query: string | DocumentNode, variables: Readonly<Record<string, unknown>>): Resumable {
  const document = typeof query === "string" ? parse(query) : query;
  const root = rootField(document);
  const takesCursor = root.name.value !== "instantiationChanged";
  const added = rootField(parse(`subscription { ${ALIAS}: ${takesCursor ? "cursor" : "latest { cursor }"} }`));
  const given = root.arguments?.find(isAfter)?.value;
  const variable = given?.kind === Kind.VARIABLE ? given.name.value : null;
  return {
    takesCursor,
    start: given?.kind === Kind.STRING ? given.value : ((variable && (variables[variable] as string)) ?? null),
    after(cursor) {
      const selections = [...(root.selectionSet?.selections ?? []), added];
      const field: FieldNode = {
        ...root,
        ...(takesCursor && cursor !== null && !variable && { arguments: argumentsAfter(root, cursor) }),
        selectionSet: { kind: Kind.SELECTION_SET, selections },
      };
      return {
        query: print(visit(document, { Field: (node) => (node === root ? field : undefined) })),
        variables: variable ? { ...variables, [variable]: cursor } : variables,
      };
    },
    takeCursor(data) {
      const message = (data as Record<string, Record<string, string | { cursor: string }>>)[
        (root.alias ?? root.name).value
      ];
      const place = message[ALIAS];
      delete message[ALIAS];
      return typeof place === "string" ? place : place.cursor;
    },
  };
}

function rootField({ definitions }: DocumentNode): FieldNode {
  const [operation, ...others] = definitions.filter((definition) => definition.kind === Kind.OPERATION_DEFINITION);
  const [root] = operation?.operation === "subscription" ? operation.selectionSet.selections : [];
  if (others.length === 0 && root?.kind === Kind.FIELD) return root;
  throw badInput("`query` must be one subscription, whose field stands directly in it and not in a fragment");
}

function isAfter({ name }: ArgumentNode): boolean {
  return name.value === "after";
}

function argumentsAfter(root: FieldNode, cursor: string): ArgumentNode[] {
  const after: ArgumentNode = {
    kind: Kind.ARGUMENT,
    name: { kind: Kind.NAME, value: "after" },
    value: { kind: Kind.STRING, value: cursor },
  };
  return [...(root.arguments ?? []).filter((argument) => !isAfter(argument)), after];
}
