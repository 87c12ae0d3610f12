import type { ReactNode } from "react";
import { isSendable, Proposed } from "../edits/proposed.js";
import type { Editing } from "../edits/use-edits.js";
import { useReveal } from "../edits/use-reveal.js";
import type { ViewProps } from "../frame/subject.js";
import { ActionButton } from "../parts/action-button.js";
import { counted } from "../parts/format.js";
import { FaultNote } from "../parts/states.js";

/** Turns the values that were changed, and no others, into a reveal. */
export function RecordForm({ subject, editing }: ViewProps & { editing: Editing }): ReactNode {
  const { mayReveal } = subject;
  const { draft, change, clear } = editing;
  const record = useReveal(subject, editing, true);
  const count = draft.edits.size;
  return (
    <div className="padded footing">
      <Proposed subject={subject} editing={editing} />
      <FaultNote fault={record.error} />
      <div className="row">
        {mayReveal && (
          <input
            className="fills"
            aria-label="Note"
            placeholder="Note"
            value={draft.note}
            onChange={({ target }) => change({ note: target.value })}
          />
        )}
        <ActionButton isOff={count === 0} onClick={() => clear(draft)}>
          Reset
        </ActionButton>
        {mayReveal && (
          <ActionButton
            className="primary"
            isBusy={record.isBusy}
            isOff={count === 0 || !isSendable(editing)}
            onClick={record.run}
          >
            Record{count > 0 && ` ${counted(count, "value")}`}
          </ActionButton>
        )}
      </div>
      <p role="status" className="unseen">
        {record.done && `Recorded as version ${record.done.version}.`}
      </p>
    </div>
  );
}
