import type { Model } from "../model/contents.js";
import type { UnknownRow } from "../model/unknown-rows.js";
import type { InstanceFacts, RevisionFacts, ShownSnapshot } from "./operations.js";

/** What each of an instance's views is about. */
export interface Subject {
  readonly instance: InstanceFacts;
  /** The one that `model` is of. */
  readonly revision: RevisionFacts;
  readonly model: Model;
  /** What `model` was read from. */
  readonly file: Uint8Array;
  readonly unknowns: readonly UnknownRow[];
  readonly instantiation: string;
  /** Null before the instantiation's first reveal, and in a view of the instance while that is on an older revision. */
  readonly latest: ShownSnapshot | null;
  readonly mayReveal: boolean;
}

export interface ViewProps {
  readonly subject: Subject;
}
