export type RefusalCode =
  | "BAD_USER_INPUT"
  | "NOT_FOUND"
  | "ALREADY_EXISTS"
  | "VERSION_CONFLICT"
  | "IDEMPOTENCY_CONFLICT"
  | "LIMIT_EXCEEDED"
  | "UNAUTHENTICATED"
  | "FORBIDDEN"
  | "UNAVAILABLE"
  /** A second method contradicted an answer. */
  | "WRONG_ANSWER";

/** What a message says in words, repeated for programs. */
export interface RefusalDetails {
  readonly key?: string;
  readonly line?: number;
  readonly currentVersion?: number;
  readonly currentRevision?: number;
  /** In a batch, which request was refused, from 0. */
  readonly index?: number;
}

/** A request that was turned down and changed nothing. Unlike any other error, its message is fit for the user. */
export class Refusal extends Error {
  override readonly name = "Refusal";
  readonly code: RefusalCode;
  readonly details: RefusalDetails;

  constructor(code: RefusalCode, message: string, details: RefusalDetails = {}) {
    super(message);
    this.code = code;
    this.details = details;
  }
}

/** Where a piece of input stood: `edges.csv line 12`, `feature 3`, `edges[4]`. */
export interface Place {
  readonly label: string;
  readonly line?: number;
}

export function badInput(message: string, about: { key?: string; place?: Place } = {}): Refusal {
  const { key, place } = about;
  return new Refusal("BAD_USER_INPUT", place ? `${place.label}: ${message}` : message, {
    ...(key !== undefined && { key }),
    ...(place?.line !== undefined && { line: place.line }),
  });
}

/** A user's text, as a message shows it: quoted, escaped and short. */
export function quote(text: string): string {
  return JSON.stringify(text.length > 200 ? `${text.slice(0, 60)}…` : text);
}
