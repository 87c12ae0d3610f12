import {
  type GraphQLFieldResolver,
  type GraphQLResolveInfo,
  type GraphQLSchema,
  getNullableType,
  isListType,
  isNonNullType,
  isObjectType,
  Kind,
  type SelectionSetNode,
} from "graphql";
import { Refusal } from "../../core/model/refusal.js";
import type { Context } from "../../graphql/context.js";
import { demandsOf, type FieldCost } from "../../graphql/field-demands.js";
import type { CostBudget } from "./cost-budget.js";

type Resolver = GraphQLFieldResolver<unknown, Context & { budget?: CostBudget }>;
type Path = GraphQLResolveInfo["path"];

/** An answer's first fields are put together at once, and the rest in slices of a few milliseconds' work. */
const UNSLICED_FIELDS = 20_000;
const SLICE_FIELDS = 4000;

/** A query does not show how long a list without a `limit` is, so lists are also charged as they are resolved. */
export function meterLists(schema: GraphQLSchema): GraphQLSchema {
  for (const type of Object.values(schema.getTypeMap())) {
    if (!isObjectType(type) || type.name.startsWith("__")) continue;
    for (const field of Object.values(type.getFields())) {
      const { length, mostInner } = demandsOf(field).cost ?? {};
      if (!field.resolve || !(length || isListType(getNullableType(field.type)))) continue;
      field.resolve = length ? chargedBefore(field.resolve, length) : chargedAfter(field.resolve);
      if (mostInner) field.resolve = refusedAhead(field.resolve, mostInner);
    }
  }
  return schema;
}

function refusedAhead(resolve: Resolver, mostInner: NonNullable<FieldCost["mostInner"]>): Resolver {
  return async (parent, args, context, info) => {
    const { budget } = context;
    const leaves = leavesOf(info);
    for (const [list, entries] of Object.entries(await mostInner(args, context))) {
      const fields = entries * leaves.filter((under) => under === list).length;
      if (!budget || fields === 0 || budget.spent + fields <= budget.limit) continue;
      const message = `the results' \`${list}\` would cost up to ${fields}, over the limit of ${budget.limit}`;
      throw new Refusal("LIMIT_EXCEEDED", `${message}: ask for less, or send less at once`);
    }
    return resolve(parent, args, context, info);
  };
}

function chargedBefore(resolve: Resolver, lengthOf: NonNullable<FieldCost["length"]>): Resolver {
  return async (parent, args, context, info) => {
    const load = (): unknown => resolve(parent, args, context, info);
    const { budget } = context;
    if (!budget) return load();
    const width = fieldsPerEntry(info);
    const isShort = charge(budget, (await lengthOf(parent, context)) * width, info);
    return isShort ? load() : inSlices(budget, load, width, info);
  };
}

function chargedAfter(resolve: Resolver): Resolver {
  return (parent, args, context, info) => {
    const list = resolve(parent, args, context, info);
    const { budget } = context;
    if (!budget) return list;
    const handOn = (entries: unknown): unknown => {
      if (!Array.isArray(entries)) return entries;
      const width = fieldsPerEntry(info);
      const cells = Array.isArray(entries[0]) ? entries.reduce((sum, row) => sum + cellsIn(row), 0) : entries.length;
      return charge(budget, cells * width, info) ? entries : inSlices(budget, () => entries, width, info);
    };
    return list instanceof Promise ? list.then(handOn) : handOn(list);
  };
}

/**
 * Tells whether the answer is still short. Refusing a non-null list would null what holds it, which may be a recorded
 * answer. Within a page it nulls that page at most, since every page is nullable. Outside one it is given, as the
 * query's own limits bound how often it can appear. They do not in a mutation's list, which so counts as a page.
 */
function charge(budget: CostBudget, fields: number, { returnType, path }: GraphQLResolveInfo): boolean {
  budget.spent += fields;
  if (budget.spent <= budget.limit) return fields === 0 || budget.spent <= UNSLICED_FIELDS;
  if (path.typename === "Mutation") return false;
  if (isNonNullType(returnType)) {
    const page = pageAround(path);
    if (!page) return false;
    budget.refusedPages ??= new Set();
    budget.refusedPages.add(page);
  }
  throw overLimit(budget, path);
}

/**
 * Loads an answer's long lists one after another, and hands each on a slice at a time. The first waits for a turn, by
 * when the other lists of its page have been charged and may have had the page refused.
 */
function inSlices(
  budget: CostBudget,
  load: () => unknown,
  width: number,
  { path }: GraphQLResolveInfo,
): Promise<unknown> {
  // The turns are booked at once, so that the next list goes on even if an error leaves this one unread.
  const turnsBefore = new Map<number, Promise<void>>();
  const sliced = (budget.lists ?? budget.turn()).then(async () => {
    if (budget.refusedPages?.has(pageAround(path))) throw overLimit(budget, path);
    const entries = await load();
    if (!Array.isArray(entries)) return entries;
    for (let index = 0; index < entries.length; index++) {
      if (budget.sinceTurn >= SLICE_FIELDS) turnsBefore.set(index, budget.turn());
      budget.sinceTurn += cellsIn(entries[index]) * width;
    }
    return turnsBefore.size > 0 ? pausing(entries, turnsBefore) : entries;
  });
  const through = (): Promise<unknown> => Promise.all(turnsBefore.values());
  budget.lists = sliced.then(through, through);
  return sliced;
}

/** An async generator would make several promises for each entry. */
function pausing(entries: readonly unknown[], turnsBefore: ReadonlyMap<number, Promise<void>>): AsyncIterable<unknown> {
  const source = entries.values();
  let index = 0;
  const next = (): Promise<IteratorResult<unknown>> =>
    turnsBefore.get(index++)?.then(() => source.next()) ?? Promise.resolve(source.next());
  return { [Symbol.asyncIterator]: () => ({ next }) };
}

function overLimit({ limit }: CostBudget, path: Path): Refusal {
  const advice = pageAround(path)?.typename === "Mutation" ? "all was recorded, and can be read in pages" : "page them";
  return new Refusal("LIMIT_EXCEEDED", `the answer's lists are over the cost limit of ${limit}: ${advice}`);
}

function pageAround(path: Path): Path | undefined {
  for (let step = path; step.prev; step = step.prev) {
    const isInBatch = typeof step.key === "number" && step.prev.typename === "Mutation";
    if (isInBatch || step.typename?.endsWith("Connection")) return step.prev;
  }
  return undefined;
}

function cellsIn(entry: unknown): number {
  return Array.isArray(entry) ? entry.length : 1;
}

function fieldsPerEntry(info: GraphQLResolveInfo): number {
  return Math.max(1, leavesOf(info).length);
}

/** For each scalar that an entry answers with, the entry's field that it lies under. A fragment costs what its fields do. */
function leavesOf({ fieldNodes, fragments }: GraphQLResolveInfo): string[] {
  const leaves = new Map<string, string>();
  const collect = (selections: SelectionSetNode | undefined, within: string, under?: string): void => {
    for (const selection of selections?.selections ?? []) {
      if (selection.kind === Kind.FRAGMENT_SPREAD) collect(fragments[selection.name.value].selectionSet, within, under);
      else if (selection.kind === Kind.INLINE_FRAGMENT) collect(selection.selectionSet, within, under);
      else {
        const { alias, name, selectionSet } = selection;
        const place = `${within}.${(alias ?? name).value}`;
        if (selectionSet) collect(selectionSet, place, under ?? name.value);
        else leaves.set(place, under ?? name.value);
      }
    }
  };
  for (const { selectionSet } of fieldNodes) collect(selectionSet, "");
  return [...leaves.values()];
}
