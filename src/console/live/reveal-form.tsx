import { Clock } from "lucide-react";
import { type ReactNode, useState } from "react";
import type { NamedItems } from "../../core/model/presentation.js";
import type { Scenario } from "../../core/model/scenario.js";
import { faultOf } from "../api/fault.js";
import { Doubts } from "../api/write-unless-doubted.js";
import { isSendable, Proposed } from "../edits/proposed.js";
import type { Editing } from "../edits/use-edits.js";
import { useReveal } from "../edits/use-reveal.js";
import type { Selecting } from "../edits/use-selection.js";
import type { ShownSnapshot } from "../frame/operations.js";
import type { ViewProps } from "../frame/subject.js";
import type { Model } from "../model/contents.js";
import { ActionButton } from "../parts/action-button.js";
import { Card } from "../parts/card.js";
import { Check, FormField, SelectField } from "../parts/field.js";
import { FileField } from "../parts/file-field.js";
import { counted } from "../parts/format.js";
import { SearchField } from "../parts/search-field.js";
import { FaultNote, Progress } from "../parts/states.js";
import { Warnings } from "../parts/warnings.js";
import { ValueTable } from "./value-table.js";

interface RevealFormProps extends ViewProps {
  readonly known: Scenario;
  readonly solution: NamedItems | undefined;
  readonly editing: Editing;
  readonly selecting: Selecting;
}

const OTHER_ROWS = [
  ["", "Refuse them"],
  ["skip", "Pass over them"],
  ["allow", "Record them as surprises"],
] as const;

/** It is no `<form>`, so that Enter in a field records nothing. */
export function RevealForm({ subject, known, solution, editing, selecting }: RevealFormProps): ReactNode {
  const { model, unknowns, latest, mayReveal } = subject;
  const { draft, change } = editing;
  const { file, note, useDefaults, skipCertain } = draft;
  const [isDated, setDated] = useState(false);
  const asksTime = isDated || draft.observedAt !== "";
  const send = useReveal(subject, editing, false);
  const doubts = send.error instanceof Doubts ? send.error : null;
  const fault = send.error && !doubts ? faultOf(send.error) : null;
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
        groups={latest?.groups ?? untouchedGroups(model)}
        solution={solution}
        selecting={selecting}
        editing={mayReveal ? editing : undefined}
      />
      {mayReveal && (
        <div className="padded footing">
          <Proposed subject={subject} editing={editing} />
          <FileField
            label="Values file"
            hint="key, value, available"
            file={file}
            fault={isInFile ? fault?.message : null}
            onChange={(chosen) => change({ file: chosen })}
          />
          {file && (
            <SelectField
              label="Rows that name no unknown"
              value={skipCertain ? "skip" : draft.allowSurprises ? "allow" : ""}
              options={OTHER_ROWS}
              onChange={(choice) => change({ skipCertain: choice === "skip", allowSurprises: choice === "allow" })}
            />
          )}
          {(useDefaults || hasPending) && (
            <Check checked={useDefaults} onChange={(checked) => change({ useDefaults: checked })}>
              Give the pending ones their defaults
            </Check>
          )}
          {asksTime && (
            <FormField label="Observed at" hint="A late reading never undoes a newer one.">
              {(control) => (
                <input
                  {...control}
                  type="datetime-local"
                  value={draft.observedAt}
                  onChange={({ target }) => change({ observedAt: target.value })}
                />
              )}
            </FormField>
          )}
          <Warnings warnings={doubts?.warnings} />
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
            <button
              type="button"
              aria-label="Observed earlier"
              title="Observed earlier"
              aria-pressed={asksTime}
              onClick={() => {
                setDated(!asksTime);
                change({ observedAt: "" });
              }}
            >
              <Clock size={14} />
            </button>
            <ActionButton
              className="primary"
              isBusy={send.isBusy}
              isOff={!hasNews || !isSendable(editing)}
              onClick={send.run}
            >
              {doubts
                ? "Reveal all the same"
                : isFirstSolve
                  ? "Solve as listed"
                  : `Reveal${count > 0 ? ` ${count}` : ""}`}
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

function untouchedGroups({ instance: { unknowns } }: Model): ShownSnapshot["groups"] {
  return unknowns.groups?.definitions.map(({ key }) => ({ key, available: true, factor: 1 })) ?? [];
}
