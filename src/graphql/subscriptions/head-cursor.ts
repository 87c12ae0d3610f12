import { type DocumentNode, Kind, type SelectionSetNode } from "graphql";
import { headCursor } from "../../app/browsing.js";
import { builder } from "../builder.js";
import type { Context } from "../context.js";

builder.queryField("cursor", (t) =>
  t.string({
    description:
      "The end of the log just before this query's other fields were read. Subscribe after it, and nothing is missed.",
    resolve: (_, __, context) => context.headCursor ?? headCursor(context.app, context.viewer),
  }),
);

/** GraphQL resolves a query's fields all at once, so this is awaited before it starts. */
export function readHeadFirst(document: DocumentNode, context: Context): Promise<unknown> | undefined {
  if (!selectsCursor(document)) return undefined;
  context.headCursor = headCursor(context.app, context.viewer);
  // A failure is the field's to report.
  return Promise.allSettled([context.headCursor]);
}

function selectsCursor({ definitions }: DocumentNode): boolean {
  return definitions.some(
    (definition) =>
      ((definition.kind === Kind.OPERATION_DEFINITION && definition.operation === "query") ||
        (definition.kind === Kind.FRAGMENT_DEFINITION && definition.typeCondition.name.value === "Query")) &&
      holdsCursor(definition.selectionSet),
  );
}

function holdsCursor({ selections }: SelectionSetNode): boolean {
  return selections.some((selection) =>
    selection.kind === Kind.INLINE_FRAGMENT
      ? holdsCursor(selection.selectionSet)
      : selection.kind === Kind.FIELD && selection.name.value === "cursor",
  );
}
