import { z } from "zod";

/** Every later release reads this version: another set of tables or columns is another version, beside it. */
export const FORMAT = { format: "foresolve-log", version: 1 } as const;

export const ExportHeader = z.object({
  format: z.literal(FORMAT.format),
  version: z.int(),
  migrations: z.array(z.string()),
  head: z.object({ position: z.int().nonnegative(), recorded_at: z.iso.datetime(), cursor_key: z.guid() }),
});
export type ExportHeader = z.infer<typeof ExportHeader>;

/** In the file, "json" is a string of the stored text, "bytea" is base64, and "timestamptz" is ISO 8601. */
export type ColumnType = "bigint" | "text" | "json" | "bytea" | "timestamptz";

export interface ExportedTable {
  readonly columns: Readonly<Record<string, ColumnType>>;
  readonly key: readonly string[];
  /** As many rows as are sure to be small together. */
  readonly page: number;
  /** Where a row belongs to an event: SQL for that event's position. */
  readonly position?: string;
}

/** The projections are left out, as inserting the events makes them. Checkpoints and kernels would be slow to make. */
export const TABLES = {
  events: {
    columns: {
      position: "bigint",
      workspace: "text",
      instance: "text",
      stream: "text",
      version: "bigint",
      part: "bigint",
      parts: "bigint",
      type: "text",
      format: "bigint",
      actor: "text",
      recorded_at: "timestamptz",
      idempotency_key: "text",
      note: "text",
      metadata: "json",
      payload: "json",
      seal: "bytea",
    },
    key: ["position"],
    page: 200,
    position: "position",
  },
  blobs: { columns: { sha256: "text", chunk: "bigint", bytes: "bytea" }, key: ["sha256", "chunk"], page: 4 },
  listings: {
    columns: { position: "bigint", piece: "text", bytes: "bytea" },
    key: ["position", "piece"],
    page: 16,
    position: "position",
  },
  checkpoints: {
    columns: { workspace: "text", instance: "text", stream: "text", version: "bigint", bytes: "bytea" },
    key: ["workspace", "instance", "stream", "version"],
    page: 64,
    position: `(
      select position from events
      where (workspace, instance, stream, version, part)
        = (checkpoints.workspace, checkpoints.instance, checkpoints.stream, checkpoints.version, 1))`,
  },
  kernels: {
    columns: { instance_position: "bigint", attempt: "bigint", sha256: "text", chunk: "bigint", bytes: "bytea" },
    key: ["instance_position", "sha256", "chunk"],
    page: 4,
    position: "instance_position",
  },
} as const satisfies Record<string, ExportedTable>;

export type TableName = keyof typeof TABLES;
export const TABLE_NAMES = Object.keys(TABLES) as TableName[];

/** How many rows of each table were moved. */
export type RowCounts = Record<TableName, number>;

export function noRows(): RowCounts {
  return { events: 0, blobs: 0, listings: 0, checkpoints: 0, kernels: 0 };
}
