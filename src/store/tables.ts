import type { Kysely } from "kysely";

/** The tables of `db/migrations`, as Kysely sees them. */
export interface Tables {
  events: EventRow;
  blobs: { sha256: string; chunk: number; bytes: Uint8Array };
  listings: { position: number; piece: string; bytes: Uint8Array };
  log_head: { position: number; recorded_at: Date; cursor_key: string };
  instances: {
    workspace: string;
    key: string;
    position: number;
    version: number;
    archived: boolean;
    needs_kernel: boolean;
  };
  instantiations: { workspace: string; instance: string; position: number; key: string };
  checkpoints: { workspace: string; instance: string; stream: string; version: number; bytes: Uint8Array };
  kernels: { instance_position: number; attempt: number; sha256: string; chunk: number; bytes: Uint8Array };
}

export interface EventRow {
  position: number;
  workspace: string;
  instance: string;
  stream: string;
  version: number;
  part: number;
  parts: number;
  type: string;
  format: number;
  actor: string;
  recorded_at: Date;
  idempotency_key: string | null;
  note: string | null;
  metadata: unknown;
  payload: unknown;
  seal: Uint8Array;
}

export type Sql = Kysely<Tables>;
