import { checkKey } from "../core/model/key.js";
import { badInput, Refusal } from "../core/model/refusal.js";
import type { Provenance } from "./events.js";

const LONGEST_NOTE = 10_000;
const LARGEST_METADATA_BYTES = 65_536;
const DEEPEST_METADATA = 32;

export type Remarks = Omit<Provenance, "actor">;

/** Checks what a request says about itself, as the log will keep it for ever. */
export function provenanceOf(actor: string, { idempotencyKey, note, metadata }: Remarks): Provenance {
  if (note != null) checkNote(note);
  if (metadata != null) checkMetadata(metadata);
  return {
    actor,
    idempotencyKey: idempotencyKey == null ? null : checkKey(idempotencyKey, "idempotencyKey"),
    note: note ?? null,
    metadata: metadata ?? null,
  };
}

function checkNote(note: string): void {
  if (note.length > LONGEST_NOTE)
    throw new Refusal("LIMIT_EXCEEDED", `the note is over ${LONGEST_NOTE} characters long`);
  if (note.includes("\0") || !note.isWellFormed()) throw badInput("the note holds a NUL or half of a surrogate pair");
}

function checkMetadata(metadata: unknown): void {
  checkJson(metadata, DEEPEST_METADATA);
  if (new TextEncoder().encode(JSON.stringify(metadata)).length > LARGEST_METADATA_BYTES) {
    throw new Refusal("LIMIT_EXCEEDED", `the metadata is over ${LARGEST_METADATA_BYTES} bytes long`);
  }
}

/** A literal can be infinite, and a multipart request can put a file anywhere among its variables. */
function checkJson(value: unknown, depthLeft: number): void {
  if (typeof value === "number" && !Number.isFinite(value))
    throw badInput("the metadata holds a number that is too large");
  if (typeof value !== "object" || value === null) return;
  if (![null, Object.prototype, Array.prototype].includes(Object.getPrototypeOf(value)))
    throw badInput("the metadata holds a file, and may only hold JSON");
  if (depthLeft === 0) throw new Refusal("LIMIT_EXCEEDED", `the metadata is nested more than ${DEEPEST_METADATA} deep`);
  for (const inner of Object.values(value)) checkJson(inner, depthLeft - 1);
}
