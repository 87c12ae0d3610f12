import { type GraphQLFieldResolver, type GraphQLSchema, getNullableType, isListType, isObjectType } from "graphql";
import { Refusal } from "../core/refusal.js";

/** How much of the cost limit the lists of one answer have used. */
export interface Budget {
  readonly limit: number;
  spent: number;
}

type Resolver = GraphQLFieldResolver<unknown, { budget?: Budget }>;

/** A query does not show how long a list without a `limit` is, so lists are also charged as they are resolved. */
export function meterLists(schema: GraphQLSchema): GraphQLSchema {
  for (const type of Object.values(schema.getTypeMap())) {
    if (!isObjectType(type) || type.name.startsWith("__")) continue;
    for (const field of Object.values(type.getFields())) {
      if (field.resolve && isListType(getNullableType(field.type))) field.resolve = metered(field.resolve);
    }
  }
  return schema;
}

function metered(resolve: Resolver): Resolver {
  return (parent, args, context, info) => {
    const { budget } = context;
    if (!budget) return resolve(parent, args, context, info);
    const charge = (list: unknown): unknown => {
      budget.spent += entriesIn(list) * (info.fieldNodes[0].selectionSet?.selections.length ?? 1);
      if (budget.spent <= budget.limit) return list;
      throw new Refusal("LIMIT_EXCEEDED", `the answer's lists are over the cost limit of ${budget.limit}: page them`);
    };
    const list = resolve(parent, args, context, info);
    return list instanceof Promise ? list.then(charge) : charge(list);
  };
}

function entriesIn(list: unknown): number {
  if (!Array.isArray(list)) return 0;
  return Array.isArray(list[0]) ? list.reduce((sum, row) => sum + (row?.length ?? 0), 0) : list.length;
}
