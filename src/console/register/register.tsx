import { type FormEvent, type ReactNode, useEffect, useMemo, useState } from "react";
import { useLocation } from "wouter";
import { register } from "../api/mutations.js";
import { TextField } from "../parts/field.js";
import { FileField } from "../parts/file-field.js";
import { Empty, FaultNote, Progress } from "../parts/states.js";
import { useAction } from "../parts/use-action.js";
import { useLastKnown } from "../parts/use-last-known.js";
import { addressOf } from "../shell/address.js";
import { useMay } from "../shell/viewer.js";
import { carryUnknowns } from "./carry-unknowns.js";
import { choicesFor, type Draft, draftOf, droppedFile, FILE_HINT, type FileChoices } from "./draft.js";
import { FileSettings } from "./file-settings.js";
import { PreviewStage } from "./preview-stage.js";
import { ProblemSettings } from "./problem-settings.js";
import { placeFault, registerInputOf } from "./requests.js";
import { UnknownsEditor } from "./unknowns-editor.js";
import { usePreview } from "./use-preview.js";

export function Register(): ReactNode {
  const [reading, setReading] = useState(() => choicesFor(droppedFile.get()));
  const [typed, setDraft] = useState(() => draftOf(droppedFile.get()));
  const [end, setEnd] = useState<string | null>(null);
  const [sent, setSent] = useState(0);
  const [, navigate] = useLocation();
  const preview = usePreview(reading);
  const contents = useLastKnown(preview.value?.contents ?? undefined);
  const unknowns = useMemo(() => (contents ? carryUnknowns(typed.unknowns, contents) : []), [typed.unknowns, contents]);
  const draft = { ...typed, unknowns };
  useEffect(() => droppedFile.set(null), []);
  const submit = useAction(async () => {
    setSent(0);
    const input = registerInputOf(reading, draft, preview.value?.size?.items ?? 0);
    await register(input, 0, { onProgress: setSent });
    navigate(addressOf("/instance", { instance: input.key }));
  });
  if (!useMay("admin"))
    return <Empty title="Not with this token">Registering an instance needs the scope admin.</Empty>;

  const failure = preview.error ?? (preview.value?.fault ? new Error(preview.value.fault) : submit.error);
  const fault = failure && placeFault(failure, reading, draft);
  const faultAt = (field: string): string | null => (fault?.field === field ? fault.message : null);
  const edit = (change: Partial<Draft>): void => setDraft({ ...typed, ...change });

  /** Other columns give each edge other ends, so until they have been read its key has to tell it. */
  function reread(change: Partial<FileChoices>): void {
    const next = { ...reading, ...change };
    setReading(next);
    const hasSameEnds = next.columns.from === reading.columns.from && next.columns.to === reading.columns.to;
    if (!hasSameEnds) edit({ unknowns: unknowns.map((unknown) => ({ ...unknown, ends: null })) });
    else if (preview.value?.contents) edit({ unknowns });
  }

  function take(file: File | null): void {
    setReading(choicesFor(file));
    setDraft(draftOf(file));
  }

  function send(event: FormEvent): void {
    event.preventDefault();
    submit.run();
  }

  return (
    <div className={reading.file ? "frame" : "page"}>
      <title>New instance · Foresolve</title>
      <h1>New instance</h1>
      {!reading.file && (
        <FileField label="Drop a file, or choose one" hint={FILE_HINT} file={null} isLarge onChange={take} />
      )}
      {reading.file && (
        <div className="split form-first">
          <form className="side" onSubmit={send}>
            <FileSettings reading={reading} preview={preview.value} faultAt={faultAt} onFile={take} onChange={reread} />
            <ProblemSettings problem={reading.problem} draft={draft} faultAt={faultAt} onChange={edit} onEnd={setEnd} />
            <UnknownsEditor contents={contents} draft={draft} faultAt={faultAt} onChange={edit} />
            <div className="card padded last">
              <div className="row ends">
                <TextField
                  label="Instance key"
                  value={draft.key}
                  fault={faultAt("key")}
                  onChange={(key) => edit({ key })}
                />
                <button type="submit" className="primary" disabled={!preview.value?.contents || submit.isBusy}>
                  Register
                </button>
              </div>
              {submit.isBusy && (
                <Progress
                  label={sent < 1 ? "Uploading…" : "Checking and recording…"}
                  share={sent < 1 ? sent : undefined}
                />
              )}
              <FaultNote fault={faultAt("form")} />
            </div>
          </form>
          <PreviewStage {...preview} problem={reading.problem} draft={draft} end={end} onEnd={setEnd} onChange={edit} />
        </div>
      )}
    </div>
  );
}
