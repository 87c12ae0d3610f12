import {
  type GraphQLFieldResolver,
  type GraphQLResolveInfo,
  type GraphQLSchema,
  getNullableType,
  isListType,
  isNonNullType,
  isObjectType,
} from "graphql";
import { Refusal } from "../../core/model/refusal.js";

/** How much of the cost limit the lists of one answer have used. */
export interface CostBudget {
  readonly limit: number;
  spent: number;
}

type Resolver = GraphQLFieldResolver<unknown, { budget?: CostBudget }>;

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
      if (budget.spent <= budget.limit || !mayBeRefused(info)) return list;
      throw new Refusal("LIMIT_EXCEEDED", `the answer's lists are over the cost limit of ${budget.limit}: page them`);
    };
    const list = resolve(parent, args, context, info);
    return list instanceof Promise ? list.then(charge) : charge(list);
  };
}

/**
 * Refusing a non-null list would null what holds it, which may be a recorded answer. Within a page it nulls that page
 * at most, since every page is nullable. Outside one, the query's own limits bound how often the list can appear.
 */
function mayBeRefused({ returnType, path }: GraphQLResolveInfo): boolean {
  if (!isNonNullType(returnType)) return true;
  for (let step: typeof path | undefined = path; step; step = step.prev) {
    if (step.typename?.endsWith("Connection")) return true;
  }
  return false;
}

function entriesIn(list: unknown): number {
  if (!Array.isArray(list)) return 0;
  return Array.isArray(list[0]) ? list.reduce((sum, row) => sum + (row?.length ?? 0), 0) : list.length;
}
