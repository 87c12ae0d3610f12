import { Undo2 } from "lucide-react";
import { type ReactNode, useState } from "react";
import { graphql } from "../api/graphql.js";
import { send } from "../api/send.js";
import { writeOnce } from "../api/write-once.js";
import type { ViewProps } from "../frame/subject.js";
import { ActionButton } from "../parts/action-button.js";
import { FaultNote } from "../parts/states.js";
import { useAction } from "../parts/use-action.js";

const RETRACT = graphql(`
  mutation Retract($input: RetractRevealInput!) {
    retractReveal(input: $input) { id version }
  }
`);

const focus = (input: HTMLInputElement | null): void => input?.focus();

/** It takes two presses, as a retraction cannot itself be taken back. */
export function RetractForm({ subject, version, onDone }: ViewProps & { version: number; onDone(): void }): ReactNode {
  const [draft, setDraft] = useState<{ note: string } | null>(null);
  const retract = useAction(async (sent: { note: string }) => {
    const input = {
      instance: subject.instance.key,
      instantiation: subject.instantiation,
      version,
      note: sent.note.trim() || null,
    };
    await writeOnce(sent, input, (request) => send("mutation", RETRACT, { input: request }));
    onDone();
  }, draft);
  if (!draft) {
    return (
      <div className="row">
        <button type="button" onClick={() => setDraft({ note: "" })}>
          <Undo2 size={14} /> Retract…
        </button>
      </div>
    );
  }
  return (
    <>
      <p className="note">This adds a version as if the reveal had never been made. The log keeps both.</p>
      <FaultNote fault={retract.error} />
      <div className="row">
        <input
          ref={focus}
          className="fills"
          aria-label="Reason"
          placeholder="Reason"
          value={draft.note}
          onChange={({ target }) => setDraft({ note: target.value })}
        />
        <button type="button" onClick={() => setDraft(null)}>
          Cancel
        </button>
        <ActionButton className="primary" isBusy={retract.isBusy} onClick={() => retract.run(draft)}>
          Retract version {version}
        </ActionButton>
      </div>
    </>
  );
}
