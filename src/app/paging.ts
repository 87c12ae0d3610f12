import { badInput, quote, Refusal } from "../core/model/refusal.js";
import type { LogPlace } from "../domain/events.js";
import type { Range } from "../store/range.js";
import type { Needs } from "./services.js";

export interface PageRequest {
  readonly first?: number | null;
  readonly after?: string | null;
  readonly last?: number | null;
  readonly before?: string | null;
}

export interface Page<Node> {
  readonly edges: { cursor: string; node: Node }[];
  readonly pageInfo: { hasNextPage: boolean; hasPreviousPage: boolean; startCursor?: string; endCursor?: string };
}

const USUAL_PAGE = 100;
const LARGEST_PAGE = 1000;

export function cursorAt(app: Needs<"store">, workspace: string, place: LogPlace): string {
  return app.store.cursors.encode(workspace, place);
}

export async function positionOfCursor(app: Needs<"store">, workspace: string, cursor: string): Promise<number> {
  const position = app.store.cursors.positionIn(workspace, cursor);
  if (position === null) throw badInput(`${quote(cursor)} is not a cursor of this log`);
  const place = await app.store.log.placeAt(position);
  if (place && cursorAt(app, workspace, place) === cursor) return position;
  const where = place ? "of a part of this log that has been lost" : "past the end of this log";
  throw badInput(`the cursor ${quote(cursor)} is ${where}, which may have failed over or been restored from a backup`);
}

/** A page of a Relay connection whose nodes are in the order of the log. */
export async function readPage<Node extends LogPlace>(
  app: Needs<"store">,
  workspace: string,
  request: PageRequest,
  read: (range: Range) => Promise<Node[]>,
): Promise<Page<Node>> {
  const [first, last] = [checkCount("first", request.first), checkCount("last", request.last)];
  const after = request.after == null ? undefined : await positionOfCursor(app, workspace, request.after);
  const before = request.before == null ? undefined : await positionOfCursor(app, workspace, request.before);
  const newestFirst = first === undefined && last !== undefined;
  const count = first ?? last ?? USUAL_PAGE;
  const found = await read({ after, before, limit: count + 1, newestFirst });
  const taken = newestFirst ? found.slice(0, count).reverse() : found.slice(0, count);
  const nodes = taken.slice(Math.max(0, taken.length - (last ?? count)));
  const exists = async (range: Omit<Range, "limit">): Promise<boolean> =>
    (await read({ ...range, limit: 1 })).length > 0;
  const edges = nodes.map((node) => ({ cursor: cursorAt(app, workspace, node), node }));
  return {
    edges,
    pageInfo: {
      hasNextPage:
        (!newestFirst && found.length > count) || (before !== undefined && (await exists({ after: before - 1 }))),
      hasPreviousPage:
        (newestFirst ? found.length > count : nodes.length < taken.length) ||
        (after !== undefined && (await exists({ before: after + 1, newestFirst: true }))),
      startCursor: edges.at(0)?.cursor,
      endCursor: edges.at(-1)?.cursor,
    },
  };
}

function checkCount(name: string, count: number | null | undefined): number | undefined {
  if (count == null) return undefined;
  if (count < 0) throw badInput(`\`${name}\` cannot be negative`);
  if (count > LARGEST_PAGE)
    throw new Refusal("LIMIT_EXCEEDED", `\`${name}\` is ${count}, but a page holds at most ${LARGEST_PAGE}`);
  return count;
}
