import { useMemo } from "react";
import type { Scenario } from "../../core/model/scenario.js";
import type { Subject } from "../frame/subject.js";
import type { UnknownRow } from "../model/unknown-rows.js";
import { useKept } from "../shell/use-kept.js";
import { type Edits, NO_EDITS, type Review, reviewEdits, type Setting, withEdit } from "./edits.js";

export interface GroupEdit {
  readonly available?: boolean;
  /** As typed. */
  readonly factor?: string;
}

/** All that a reveal will say, as it was typed. */
export interface RevealDraft {
  readonly edits: Edits;
  readonly groups: ReadonlyMap<string, GroupEdit>;
  readonly file: File | null;
  readonly note: string;
  /** In local time. Empty for now. */
  readonly observedAt: string;
  readonly useDefaults: boolean;
  readonly skipCertain: boolean;
  readonly allowSurprises: boolean;
}

export interface Editing {
  readonly draft: RevealDraft;
  readonly reviews: readonly Review[];
  change(change: Partial<RevealDraft>): void;
  /** A null setting takes a row's edit away. */
  set(rows: readonly UnknownRow[], settingOf: (row: UnknownRow) => Setting | null): void;
  /** Takes away what `sent` held, and keeps whatever has been typed since. */
  clear(sent: RevealDraft): void;
}

const BLANK: RevealDraft = {
  edits: NO_EDITS,
  groups: new Map(),
  file: null,
  note: "",
  observedAt: "",
  useDefaults: false,
  skipCertain: false,
  allowSurprises: false,
};

/** One view's unrecorded values for an instantiation. They are still there when its user comes back. */
export function useEdits(view: string, { instance, instantiation, model }: Subject, known: Scenario): Editing {
  const [draft, update] = useKept([view, instance.key, instantiation], BLANK);
  return {
    draft,
    reviews: useMemo(() => reviewEdits(model, known, draft.edits), [model, known, draft.edits]),
    change: (change) => update((now) => ({ ...now, ...change })),
    set: (rows, settingOf) =>
      update((now) => ({
        ...now,
        edits: rows.reduce((edits, row) => withEdit(edits, known, row, settingOf(row)), now.edits),
      })),
    clear: (sent) => update((now) => unsentIn(now, sent)),
  };
}

function unsentIn(now: RevealDraft, sent: RevealDraft): RevealDraft {
  const newer = <Value>(all: ReadonlyMap<string, Value>, old: ReadonlyMap<string, Value>): Map<string, Value> =>
    new Map([...all].filter(([id, value]) => old.get(id) !== value));
  const fields = Object.keys(BLANK) as (keyof RevealDraft)[];
  const changed = Object.fromEntries(
    fields.filter((field) => now[field] !== sent[field]).map((field) => [field, now[field]]),
  );
  return { ...BLANK, ...changed, edits: newer(now.edits, sent.edits), groups: newer(now.groups, sent.groups) };
}
