import type { FieldNullability, InputFieldMap, SchemaTypes, TypeParam } from "@pothos/core";
import type { GraphQLField, GraphQLNamedType } from "graphql";
import type { Scope } from "../domain/viewer.js";
import type { Context } from "./context.js";

/** The work of one solve, where any field costs 1. */
export const SOLVE = 10;
/** Work that takes time in proportion to an instance or a file. */
export const WHOLE_INSTANCE = 5000;

export interface FieldCost<Argument extends string = string, Parent = unknown> {
  /** The work for each entry that the field gives. */
  readonly each?: number;
  /** The argument whose number or length says how many entries there are. `first`, `last` and `limit` always do. */
  readonly per?: Argument;
  /** How many entries to expect where no argument says. By default 100 for a page and 10 for a list. */
  readonly usualEntries?: number;
  /** Work that is done once, given the arguments as they were sent. They have not been checked yet. */
  readonly once?: (args: Readonly<Record<Argument, unknown>>) => number;
  /** The length of a list or of long JSON, where that is quicker to find. What is over the limit is then never loaded. */
  readonly length?: (parent: Parent, context: Context) => number | Promise<number>;
  /** For a mutation that gives a list: how many entries its results' lists, by name, may hold in all. It is refused unrun if they would not fit. */
  readonly mostInner?: (args: Readonly<Record<Argument, unknown>>, context: Context) => Promise<Record<string, number>>;
}

/** What a field asks of a request, declared beside its resolver and enforced by the server before anything runs. */
export interface FieldDemands<Argument extends string = string, Parent = unknown> {
  /** On a root field. A query or a subscription needs `read` unless it says otherwise, and a mutation must say. */
  scope?: Scope | "none";
  /** In a mutation's result, a field of a Node needs `read`, unless it or its type names the mutation's scope here. */
  openTo?: readonly Scope[];
  cost?: FieldCost<Argument, Parent>;
}

declare global {
  namespace PothosSchemaTypes {
    interface FieldOptions<
      Types extends SchemaTypes = SchemaTypes,
      ParentShape = unknown,
      Type extends TypeParam<Types> = TypeParam<Types>,
      Nullable extends FieldNullability<Type> = FieldNullability<Type>,
      Args extends InputFieldMap = InputFieldMap,
      ResolveShape = unknown,
      ResolveReturnShape = unknown,
    > extends FieldDemands<Extract<keyof NoInfer<Args>, string>, ParentShape> {}

    interface MutationFieldOptions<
      Types extends SchemaTypes,
      Type extends TypeParam<Types>,
      Nullable extends FieldNullability<Type>,
      Args extends InputFieldMap,
      ResolveReturnShape,
    > {
      scope: Scope;
    }

    interface BaseTypeOptions<Types extends SchemaTypes = SchemaTypes> extends Pick<FieldDemands, "openTo"> {}
  }
}

export function demandsOf({ extensions }: GraphQLField<unknown, unknown> | GraphQLNamedType): FieldDemands {
  return (extensions.pothosOptions as FieldDemands | undefined) ?? {};
}

/** How many an unchecked argument asks for: at least 1. GraphQL takes a lone value for a list of one. */
export function countIn(argument: unknown): number | undefined {
  if (argument == null) return undefined;
  return Math.max(1, Array.isArray(argument) ? argument.length : typeof argument === "number" ? argument : 1);
}
