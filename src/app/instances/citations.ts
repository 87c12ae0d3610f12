import type { BlobReference } from "../../domain/payloads.js";

export type Fields = Record<string, unknown>;

/** The content of the blobs that a definition cites, by their SHA-256. */
export type Attachments = Map<string, Uint8Array>;

/** Stands for a list that is stored as JSON. Any other citation stands for a file. */
export interface ListCitation extends BlobReference {
  readonly count: number;
}

export function isFields(value: unknown): value is Fields {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

export function citationsIn(definition: unknown): BlobReference[] {
  if (!isFields(definition)) return [];
  return isCitation(definition) ? [definition] : Object.values(definition).flatMap(citationsIn);
}

/** The input that a definition stands for, as the core takes it. */
export function withAttachments(definition: unknown, attachments: Attachments): unknown {
  if (!isFields(definition)) return definition;
  if (!isCitation(definition)) {
    return Object.fromEntries(
      Object.entries(definition).map(([field, value]) => [field, withAttachments(value, attachments)]),
    );
  }
  const bytes = attachments.get(definition.sha256) as Uint8Array;
  return "count" in definition ? JSON.parse(Buffer.from(bytes).toString()) : { ...definition, bytes };
}

function isCitation(fields: Fields): fields is Fields & BlobReference {
  return "sha256" in fields && "bytes" in fields && typeof fields.bytes === "number";
}
