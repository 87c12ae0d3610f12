import { type ReactNode, useState } from "react";
import { useLocation } from "wouter";
import { register } from "../api/mutations.js";
import { writeOnce } from "../api/write-once.js";
import { ActionButton } from "../parts/action-button.js";
import { TextField } from "../parts/field.js";
import { FileField } from "../parts/file-field.js";
import { Empty, Progress } from "../parts/states.js";
import { useAction, useIsShown } from "../parts/use-action.js";
import { addressOf } from "../shell/address.js";
import { useMay } from "../shell/viewer.js";
import { type Draft, FILE_HINT, type Registration, useRegistration, withFile } from "./draft.js";
import { type FormState, InstanceForm } from "./instance-form.js";
import { registerInputOf } from "./requests.js";

export function Register(): ReactNode {
  const [registration, update] = useRegistration();
  const [sent, setSent] = useState(0);
  const [, navigate] = useLocation();
  const isShown = useIsShown();
  const submit = useAction(async (form: Registration, draft: Draft, itemCount: number) => {
    setSent(0);
    const input = registerInputOf(form.reading, draft, itemCount);
    await writeOnce(form, input, (request) => register(request, 0, { onProgress: setSent }));
    if (isShown()) navigate(addressOf("/instance", { instance: input.key }));
    update((now) => (now === form ? null : now));
  }, registration);
  if (!useMay("admin"))
    return <Empty title="Not with this token">Registering an instance needs the scope admin.</Empty>;

  function lastCard({ draft, preview, faultAt, edit }: FormState): ReactNode {
    const hasUnknowns = draft.unknowns.length > 0 || !!draft.unknownsFile;
    return (
      <>
        <div className="row ends">
          <TextField label="Instance key" value={draft.key} fault={faultAt("key")} onChange={(key) => edit({ key })} />
          <ActionButton
            className={hasUnknowns ? "primary" : undefined}
            isBusy={submit.isBusy}
            isOff={!preview?.contents}
            onClick={() => registration && submit.run(registration, draft, preview?.size?.items ?? 0)}
          >
            {hasUnknowns ? "Register" : "Register without unknowns"}
          </ActionButton>
        </div>
        {submit.isBusy && (
          <Progress label={sent < 1 ? "Uploading…" : "Checking and recording…"} share={sent < 1 ? sent : undefined} />
        )}
      </>
    );
  }

  return (
    <div className={registration?.reading.file ? "frame" : "page"}>
      <title>New instance · Foresolve</title>
      <h1>New instance</h1>
      {registration?.reading.file ? (
        <InstanceForm registration={registration} update={update} refusal={submit.error}>
          {lastCard}
        </InstanceForm>
      ) : (
        <FileField
          label="Drop a file, or choose one"
          hint={FILE_HINT}
          file={null}
          isLarge
          onChange={(file) => update((now) => withFile(now, file))}
        />
      )}
    </div>
  );
}
