import { useState } from "react";
import { faultOf } from "../api/fault.js";
import type { RevealInput } from "../api/graphql.js";
import { type Revealed, reveal } from "../api/mutations.js";
import { writeOnce } from "../api/write-once.js";
import { writeUnlessDoubted } from "../api/write-unless-doubted.js";
import type { Subject } from "../frame/subject.js";
import { numberIn } from "../parts/field-fault.js";
import { type Action, useAction } from "../parts/use-action.js";
import { inputOfReview } from "./edits.js";
import type { Editing } from "./use-edits.js";

export interface Revealing extends Action<[]> {
  /** The share of the request that has been uploaded. */
  readonly sent: number;
  /** The last one that was recorded from here. */
  readonly done?: Revealed;
}

/** Records a draft as one reveal. With `isGuarded`, it is refused if another came first that this tab has not seen. */
export function useReveal(subject: Subject, { draft, reviews, clear }: Editing, isGuarded: boolean): Revealing {
  const { instance, instantiation, latest, revision } = subject;
  const [sent, setSent] = useState(0);
  const [done, setDone] = useState<Revealed>();
  const action = useAction(async () => {
    const { file, note, useDefaults, skipCertain } = draft;
    const groups = Array.from(draft.groups, ([key, { available, factor = "" }]) => ({
      key,
      available,
      factor: numberIn(factor, key),
    }));
    const input: RevealInput = {
      instance: instance.key,
      instantiation,
      values: [...reviews.map(inputOfReview), ...groups],
      valuesFile: file && { upload: file },
      useDefaults,
      // A clicked item needs no leave to be a surprise, but must not give that leave to a whole file.
      allowSurprises: file
        ? draft.allowSurprises && !skipCertain
        : draft.allowSurprises || reviews.some(({ row }) => row?.index === -1),
      observedAt: draft.observedAt ? new Date(draft.observedAt).toISOString() : null,
      expectedRevision: revision.number,
      skipCertain: !!file && skipCertain,
      note: note.trim() || null,
      expectedVersion: isGuarded ? (latest?.version ?? 0) : null,
    };
    setDone(undefined);
    setDone(
      await (file ? writeUnlessDoubted : writeOnce)(draft, input, (request) =>
        reveal(request, { onProgress: setSent }),
      ).catch(explain),
    );
    clear(draft);
  }, draft);
  return { ...action, sent, done };
}

function explain(error: Error): never {
  if (faultOf(error).code !== "VERSION_CONFLICT") throw error;
  throw new Error("Someone else's change came first, so nothing was recorded. Check your values, and send them again.");
}
