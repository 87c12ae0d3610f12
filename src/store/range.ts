import type { SelectQueryBuilder } from "kysely";

/** Up to `limit` rows strictly between two positions of the log, from the oldest on or from the newest back. */
export interface Range {
  readonly after?: number;
  readonly before?: number;
  readonly limit: number;
  readonly newestFirst?: boolean;
}

type Positioned = SelectQueryBuilder<{ rows: { position: number } }, "rows", unknown>;

export function inRange<Query>(
  query: Query,
  { after = 0, before = Number.MAX_SAFE_INTEGER, limit, newestFirst }: Range,
): Query {
  return (query as Positioned)
    .where("position", ">", after)
    .where("position", "<", before)
    .orderBy("position", newestFirst ? "desc" : "asc")
    .limit(limit) as Query;
}
