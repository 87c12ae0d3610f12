import { type ReactNode, useState } from "react";
import { useLocation } from "wouter";
import type { RegisterInput } from "../api/graphql.js";
import { register } from "../api/mutations.js";
import { writeOnce } from "../api/write-once.js";
import { Doubts, writeUnlessDoubted } from "../api/write-unless-doubted.js";
import { ActionButton } from "../parts/action-button.js";
import { TextField } from "../parts/field.js";
import { FileField } from "../parts/file-field.js";
import { Empty, Progress } from "../parts/states.js";
import { useAction, useIsShown } from "../parts/use-action.js";
import { Warnings } from "../parts/warnings.js";
import { hrefOf } from "../shell/address.js";
import { useMay } from "../shell/viewer.js";
import { FILE_HINT, type Registration, useRegistration, withFile } from "./draft.js";
import { type FormState, InstanceForm } from "./instance-form.js";
import { registerInputOf } from "./requests.js";

export function Register(): ReactNode {
  const [registration, update] = useRegistration();
  const [sent, setSent] = useState(0);
  const [, navigate] = useLocation();
  const isShown = useIsShown();
  const submit = useAction(async (form: Registration, { draft, preview }: FormState) => {
    setSent(0);
    const input = registerInputOf(form.reading, draft, preview?.size?.items ?? 0);
    const write = (request: RegisterInput): Promise<void> => register(request, 0, { onProgress: setSent });
    const hasSideFiles = !!draft.unknownsFile || Object.values(draft.tables).some(Boolean);
    await (hasSideFiles ? writeUnlessDoubted(form, input, write, preview?.warnings) : writeOnce(form, input, write));
    if (isShown()) navigate(hrefOf("/instance", { instance: input.key }));
    update((now) => (now === form ? null : now));
  }, registration);
  if (!useMay("admin"))
    return <Empty title="Not with this token">Registering an instance needs the scope admin.</Empty>;

  const doubts = submit.error instanceof Doubts ? submit.error : null;

  function lastCard(state: FormState): ReactNode {
    const { draft, preview, faultAt, edit } = state;
    const hasUnknowns = draft.unknowns.length > 0 || !!draft.unknownsFile;
    return (
      <>
        <Warnings warnings={doubts?.warnings} />
        <div className="row ends">
          <TextField label="Instance key" value={draft.key} fault={faultAt("key")} onChange={(key) => edit({ key })} />
          <ActionButton
            className={hasUnknowns ? "primary" : undefined}
            isBusy={submit.isBusy}
            isOff={!preview?.contents}
            onClick={() => registration && submit.run(registration, state)}
          >
            {doubts ? "Register all the same" : hasUnknowns ? "Register" : "Register without unknowns"}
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
        <InstanceForm registration={registration} update={update} refusal={doubts ? null : submit.error}>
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
