import { type ReactNode, useMemo, useState } from "react";
import { faultOf } from "../api/fault.js";
import { Card } from "../parts/card.js";
import { FaultNote } from "../parts/states.js";
import { useLastKnown } from "../parts/use-last-known.js";
import { FileReadings, hasColumns, Warnings } from "../parts/warnings.js";
import type { Update } from "../shell/use-kept.js";
import { carryUnknowns } from "./carry-unknowns.js";
import { type FileChoices, type InstanceDraft, NO_HEADER, type Registration, withFile } from "./draft.js";
import { FileSettings } from "./file-settings.js";
import { FirstRows } from "./first-rows.js";
import { PreviewStage } from "./preview-stage.js";
import { ProblemSettings } from "./problem-settings.js";
import { placeFault } from "./requests.js";
import { UnknownsEditor } from "./unknowns-editor.js";
import { type Preview, usePreview } from "./use-preview.js";

/** What the form's last card needs, which sends it. */
export interface FormState {
  /** With the picks that the file still has. */
  readonly draft: InstanceDraft;
  /** Absent until the file has been read as its user said. */
  readonly preview: Preview | undefined;
  faultAt(field: string): string | null;
  edit(change: Partial<InstanceDraft>): void;
}

interface InstanceFormProps {
  readonly registration: Registration;
  readonly update: Update<Registration | null>;
  /** Why it was last refused. */
  readonly refusal: Error | null;
  /** A revision keeps its instance's problem and unknowns. */
  readonly isRevision?: boolean;
  /** In place of what tells how the file was read. */
  readonly above?: ReactNode;
  children(state: FormState): ReactNode;
}

/** A file, how to read it and what to ask of it. It is no `<form>`, so that Enter in a field records nothing. */
export function InstanceForm({
  registration,
  update,
  refusal,
  isRevision,
  above,
  children,
}: InstanceFormProps): ReactNode {
  const { reading, draft: typed } = registration;
  const [end, setEnd] = useState<string | null>(null);
  const preview = usePreview(reading);
  const shown = useLastKnown(preview.value);
  const contents = useLastKnown(preview.value?.contents ?? undefined);
  const unknowns = useMemo(() => (contents ? carryUnknowns(typed.unknowns, contents) : []), [typed.unknowns, contents]);
  const draft = { ...typed, unknowns };

  const isCutOff = !!preview.error && faultOf(preview.error).code === "UNAVAILABLE";
  const unread = preview.value && (preview.value.fault ?? misreadHeader(reading, preview.value));
  const failure = (isCutOff ? null : preview.error) ?? (unread ? new Error(unread) : null);
  const fault = failure
    ? placeFault(failure, reading, draft, "file")
    : refusal && placeFault(refusal, reading, draft, "form");
  const faultAt = (field: string): string | null => (fault?.field === field ? fault.message : null);
  const edit = (change: Partial<InstanceDraft>): void =>
    update((now) => now && { ...now, draft: { ...now.draft, ...change } });

  /** Other columns give each edge other ends, so until they have been read its key has to tell it. */
  function reread(change: Partial<FileChoices>): void {
    const next = { ...reading, ...change };
    update((now) => now && { ...now, reading: next });
    const hasSameEnds = next.columns.from === reading.columns.from && next.columns.to === reading.columns.to;
    if (!hasSameEnds) edit({ unknowns: unknowns.map((unknown) => ({ ...unknown, ends: null })) });
    else if (preview.value?.contents) edit({ unknowns });
  }

  const read = preview.value;
  return (
    <div className="split form-first">
      <div className="side">
        <FileSettings
          reading={reading}
          preview={shown}
          hasProblemChoice={!isRevision}
          faultAt={faultAt}
          onFile={(file) => update((now) => withFile(now, file))}
          onChange={reread}
        />
        <ProblemSettings problem={reading.problem} draft={draft} faultAt={faultAt} onChange={edit} onEnd={setEnd} />
        {!isRevision && (
          <UnknownsEditor
            contents={contents}
            draft={draft}
            lost={contents ? typed.unknowns.length - unknowns.length : 0}
            faultAt={faultAt}
            onChange={edit}
          />
        )}
        <div className="card padded last">
          {children({ draft, preview: failure ? undefined : read, faultAt, edit })}
          <FaultNote fault={faultAt("form")} />
        </div>
      </div>
      <div className="main">
        {above}
        {!above && shown && <FirstRows preview={shown} reading={reading} onChange={reread} />}
        {!above && read?.contents && (read.warnings.length > 0 || read.readings.some(hasColumns)) && (
          <Card title="How it was read" className="padded">
            <Warnings warnings={read.warnings} />
            <FileReadings readings={read.readings} />
          </Card>
        )}
        <PreviewStage
          {...preview}
          isCutOff={isCutOff}
          picksUnknowns={!isRevision}
          problem={reading.problem}
          draft={draft}
          end={end}
          onEnd={setEnd}
          onChange={edit}
        />
      </div>
    </div>
  );
}

function misreadHeader({ header }: FileChoices, { headerLine, rows }: Preview): string | null {
  if (!header || rows.length === 0 || header.line === (headerLine ?? NO_HEADER)) return null;
  return `The header was not found in line ${header.line}. Mark its row again, and choose the columns of both ends.`;
}
