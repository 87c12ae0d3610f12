import { useCallback } from "react";
import { token } from "../api/credentials.js";
import { download } from "../api/download.js";
import { type Model, openInstance } from "../model/contents.js";
import { type Awaiting, useAsync } from "../parts/use-async.js";
import type { RevisionFacts } from "./operations.js";

export interface Opened {
  readonly model: Model;
  /** What `model` was read from. */
  readonly file: Uint8Array;
}

const MOST_KEPT = 3;

/** By their URLs, the last used last. */
const kept = new Map<string, Promise<Opened>>();
token.subscribe(() => kept.clear());

/** A revision's data and unknowns. The last few stay in memory, as a history goes back and forth between them. */
export function useOpened(revision: RevisionFacts | null | undefined): Awaiting<Opened> {
  const url = revision?.download?.url;
  return useAsync(useCallback(() => (url ? openAt(url) : null), [url]));
}

function openAt(url: string): Promise<Opened> {
  const opening = kept.get(url) ?? download(url).then((file) => ({ file, model: openInstance(file) }));
  opening.catch(() => kept.delete(url));
  kept.delete(url);
  kept.set(url, opening);
  for (const oldest of [...kept.keys()].slice(0, -MOST_KEPT)) kept.delete(oldest);
  return opening;
}
