import { type GraphQLFieldResolver, type GraphQLSchema, isObjectType } from "graphql";
import { secondsSince } from "../app/meter.js";
import type { Context } from "../graphql/context.js";
import { demandsOf } from "../graphql/field-demands.js";

type Resolver = GraphQLFieldResolver<unknown, Context>;

/** Tells the meter of every mutation, and of every field that declares work of its own. */
export function timeFields(schema: GraphQLSchema): GraphQLSchema {
  for (const type of Object.values(schema.getTypeMap())) {
    if (!isObjectType(type)) continue;
    for (const field of Object.values(type.getFields())) {
      const { each, once } = demandsOf(field).cost ?? {};
      const isWork = type === schema.getMutationType() || each !== undefined || once !== undefined;
      if (isWork && field.resolve) field.resolve = timed(field.resolve, `${type.name}.${field.name}`);
    }
  }
  return schema;
}

function timed(resolve: Resolver, name: string): Resolver {
  return async (parent, args, context, info) => {
    const start = performance.now();
    let outcome: "answered" | "failed" = "failed";
    try {
      const result = await resolve(parent, args, context, info);
      outcome = "answered";
      return result;
    } finally {
      context.app.meter.resolved(name, outcome, secondsSince(start));
    }
  };
}
