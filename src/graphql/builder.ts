import SchemaBuilder from "@pothos/core";
import RelayPlugin from "@pothos/plugin-relay";
import type { Context } from "./context.js";

interface Types {
  Context: Context;
  DefaultFieldNullability: false;
  DefaultEdgesNullability: { list: false; items: false };
  DefaultNodeNullability: false;
  Scalars: {
    ID: { Input: string; Output: string };
    DateTime: { Input: Date; Output: Date };
    JSON: { Input: unknown; Output: unknown };
    File: { Input: File; Output: never };
    Rational: { Input: number | string; Output: never };
  };
}

export type SchemaTypes = PothosSchemaTypes.ExtendDefaultTypes<Types>;

export const builder = new SchemaBuilder<Types>({
  plugins: [RelayPlugin],
  defaultFieldNullability: false,
  relay: {
    nodeQueryOptions: false,
    nodesQueryOptions: false,
    nodesOnConnection: { description: "The page's entries." },
    nodeTypeOptions: { description: "Anything that `node` can fetch by its id." },
    idFieldOptions: {
      openTo: ["reveal", "admin"],
      description: "A global id, for caches and for `node`. What users name things by is a `key`.",
    },
    defaultConnectionTypeOptions: { description: "One page of a list, oldest first." },
    defaultEdgeTypeOptions: { description: "An entry of a page, with its place in the list." },
    edgesFieldOptions: {
      nullable: { list: false, items: false },
      description: "The page's entries with their cursors.",
    },
    nodeFieldOptions: { nullable: false, description: "The entry." },
    cursorFieldOptions: { description: "For `after` or `before`." },
    pageInfoTypeOptions: { description: "Where a page lies in its list." },
    pageInfoFieldOptions: { description: "Where this page lies in the list." },
    hasNextPageFieldOptions: { description: "Whether later entries exist." },
    hasPreviousPageFieldOptions: { description: "Whether earlier entries exist." },
    startCursorFieldOptions: { description: "The first entry's cursor; null on an empty page." },
    endCursorFieldOptions: { description: "The last entry's cursor; null on an empty page." },
    firstArgOptions: { description: "How many to take from the start: 100 unless told, and at most 1,000." },
    lastArgOptions: { description: "How many to take from the end: at most 1,000." },
    afterArgOptions: { description: "Only entries after this cursor." },
    beforeArgOptions: { description: "Only entries before this cursor." },
  },
});

builder.queryType({ description: "Reading records nothing in the log." });
builder.mutationType({ description: "Each is on disk before it answers. One that is refused changes nothing." });
builder.subscriptionType({
  description: "Served over server-sent events and graphql-ws. Each has started once its response begins.",
});
