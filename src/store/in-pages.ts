import { type RawBuilder, sql } from "kysely";
import type { Sql } from "./tables.js";

/** All rows of a query that ends in a WHERE clause, in the order of a unique key, with no statement open between pages. */
export async function* inPages<Row>(
  database: Sql,
  query: RawBuilder<unknown>,
  key: readonly (keyof Row & string)[],
  size: number,
): AsyncGenerator<Row[]> {
  const columns = sql.join(key.map((column) => sql.ref(column)));
  for (let isAfterLast = sql`true`; ; ) {
    const page = sql<Row>`${query} and ${isAfterLast} order by ${columns} limit ${sql.lit(size)}`;
    const { rows } = await page.execute(database);
    if (rows.length === 0) return;
    isAfterLast = sql`(${columns}) > (${sql.join(key.map((column) => rows[rows.length - 1][column]))})`;
    yield rows;
  }
}
