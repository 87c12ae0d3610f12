import type { ArgBuilder, ArgumentRef } from "@pothos/core";
import { badInput, Refusal } from "../core/model/refusal.js";
import type { SchemaTypes } from "./builder.js";

export interface Slice {
  readonly offset?: number | null;
  readonly limit?: number | null;
}

const LONGEST_LIST = 100_000;

export function sliceArgs(
  arg: ArgBuilder<SchemaTypes>,
): Record<keyof Slice, ArgumentRef<SchemaTypes, number | null | undefined>> {
  return {
    offset: arg.int({ description: "How many to skip." }),
    limit: arg.int({
      description: "How many to list at most. Without it the list is whole, or refused if over 100,000.",
    }),
  };
}

/** The wanted part of a list of `length` entries. It is never cut short in silence. */
export function slice<Entry>(length: number, { offset, limit }: Slice, entryAt: (index: number) => Entry): Entry[] {
  const first = offset ?? 0;
  if (first < 0 || (limit ?? 0) < 0) throw badInput("`offset` and `limit` cannot be negative");
  const count = Math.max(0, Math.min(length - first, limit ?? length));
  if (count > LONGEST_LIST) {
    throw new Refusal(
      "LIMIT_EXCEEDED",
      `the list has ${length} entries: page it with \`offset\` and a \`limit\` of at most ${LONGEST_LIST}`,
    );
  }
  return Array.from({ length: count }, (_, i) => entryAt(first + i));
}
