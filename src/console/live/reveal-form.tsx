import type { ReactNode } from "react";
import type { NamedItems } from "../../core/model/presentation.js";
import type { Scenario } from "../../core/model/scenario.js";
import { faultOf } from "../api/fault.js";
import { isSendable, Proposed } from "../edits/proposed.js";
import type { Editing } from "../edits/use-edits.js";
import { useReveal } from "../edits/use-reveal.js";
import type { Selecting } from "../edits/use-selection.js";
import type { ViewProps } from "../frame/subject.js";
import { ActionButton } from "../parts/action-button.js";
import { Card } from "../parts/card.js";
import { Check } from "../parts/field.js";
import { FileField } from "../parts/file-field.js";
import { counted } from "../parts/format.js";
import { SearchField } from "../parts/search-field.js";
import { FaultNote, Progress } from "../parts/states.js";
import { ValueTable } from "./value-table.js";

interface RevealFormProps extends ViewProps {
  readonly known: Scenario;
  readonly solution: NamedItems | undefined;
  readonly editing: Editing;
  readonly selecting: Selecting;
}

/** It is no `<form>`, so that Enter in a field records nothing. */
export function RevealForm({ subject, known, solution, editing, selecting }: RevealFormProps): ReactNode {
  const { model, unknowns, latest, mayReveal } = subject;
  const { draft, change } = editing;
  const { file, note, useDefaults, skipCertain } = draft;
  const send = useReveal(subject, editing, false);
  const fault = send.error && faultOf(send.error);
  const isInFile = !!file && !!fault?.message.startsWith(file.name);
  const count = draft.edits.size + draft.groups.size;
  const hasPending = known.values.some(Number.isNaN);
  // An instance without unknowns is solved by a reveal of nothing.
  const isFirstSolve = !latest && unknowns.length === 0 && count === 0 && !file;
  const hasNews = count > 0 || !!file || (useDefaults && hasPending) || isFirstSolve;

  const searchField = (
    <SearchField
      label="Search unknowns"
      placeholder={`Search ${counted(unknowns.length, "unknown")}`}
      value={selecting.search}
      onChange={selecting.setSearch}
    />
  );
  return (
    <Card title={mayReveal ? "Reveal" : "Values"} className="grows" aside={searchField}>
      <ValueTable
        model={model}
        known={known}
        solution={solution}
        selecting={selecting}
        editing={mayReveal ? editing : undefined}
      />
      {mayReveal && (
        <div className="padded footing">
          <Proposed editing={editing} mayRecord />
          <FileField
            label="Values file"
            hint="key, value, available"
            file={file}
            fault={isInFile ? fault?.message : null}
            onChange={(chosen) => change({ file: chosen })}
          />
          {file && (
            <Check checked={skipCertain} onChange={(checked) => change({ skipCertain: checked })}>
              Pass over rows that name no unknown
            </Check>
          )}
          {(useDefaults || hasPending) && (
            <Check checked={useDefaults} onChange={(checked) => change({ useDefaults: checked })}>
              Give the pending ones their defaults
            </Check>
          )}
          {send.isBusy && file && <Progress label="Uploading…" share={send.sent < 1 ? send.sent : undefined} />}
          <FaultNote fault={isInFile ? null : fault?.message} />
          <div className="row">
            <input
              className="fills"
              aria-label="Note"
              placeholder="Note: why, or from whom"
              value={note}
              onChange={({ target }) => change({ note: target.value })}
            />
            <ActionButton
              className="primary"
              isBusy={send.isBusy}
              isOff={!hasNews || !isSendable(editing)}
              onClick={send.run}
            >
              {isFirstSolve ? "Solve as listed" : `Reveal${count > 0 ? ` ${count}` : ""}`}
            </ActionButton>
          </div>
          <p role="status" className="unseen">
            {send.done && `Recorded as version ${send.done.version}.`}
          </p>
        </div>
      )}
    </Card>
  );
}
