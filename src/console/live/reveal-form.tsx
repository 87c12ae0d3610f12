import { type FormEvent, type ReactNode, useState } from "react";
import type { Values } from "../../core/model/values.js";
import { faultOf } from "../api/fault.js";
import { reveal } from "../api/mutations.js";
import type { ViewProps } from "../frame/subject.js";
import { Card } from "../parts/card.js";
import { Check } from "../parts/field.js";
import { FieldFault } from "../parts/field-fault.js";
import { FileField } from "../parts/file-field.js";
import { FaultNote, Progress } from "../parts/states.js";
import { UnknownSearch } from "../parts/unknown-search.js";
import { useAction } from "../parts/use-action.js";
import { inputsOf, type TypedValues, ValueTable } from "./value-table.js";

interface RevealFormProps extends ViewProps {
  readonly values: Values;
  readonly search: string;
  readonly isReadOnly: boolean;
  onSearch(search: string): void;
}

const BLANK = {
  entries: new Map() as TypedValues,
  file: null as File | null,
  note: "",
  useDefaults: false,
  skipCertain: false,
};

export function RevealForm({ subject, values, search, isReadOnly, onSearch }: RevealFormProps): ReactNode {
  const { instance, instantiation, unknowns } = subject;
  const [form, setForm] = useState(BLANK);
  const [sent, setSent] = useState(0);
  const { entries, file, note, useDefaults, skipCertain } = form;
  const edit = (change: Partial<typeof BLANK>): void => setForm({ ...form, ...change });
  const send = useAction(async () => {
    const given = { values: inputsOf(entries), valuesFile: file && { upload: file }, useDefaults, skipCertain };
    await reveal({ instance: instance.key, instantiation, note: note || null, ...given }, { onProgress: setSent });
    setForm(BLANK);
    onSearch("");
  });
  const fault = send.error && faultOf(send.error);
  const isInFile = !!file && !!fault?.message.startsWith(file.name);
  const faultyKey = send.error instanceof FieldFault ? send.error.field : fault?.key;

  function submit(event: FormEvent): void {
    event.preventDefault();
    send.run();
  }

  const searchField = <UnknownSearch count={unknowns.length} value={search} onChange={onSearch} />;
  return (
    <Card title={isReadOnly ? "Values" : "Reveal"} className="grows" aside={searchField}>
      <form className="column" onSubmit={submit}>
        <ValueTable
          unknowns={unknowns}
          search={search}
          values={values}
          entries={entries}
          faultyKey={faultyKey}
          onChange={isReadOnly ? undefined : (changed) => edit({ entries: changed })}
        />
        {!isReadOnly && (
          <div className="padded footing">
            <FaultNote fault={isInFile ? null : fault?.message} />
            <FileField
              label="Values file"
              hint="key, value, available"
              file={file}
              fault={isInFile ? fault?.message : null}
              onChange={(chosen) => edit({ file: chosen })}
            />
            {file && (
              <Check checked={skipCertain} onChange={(checked) => edit({ skipCertain: checked })}>
                Pass over rows that name no unknown
              </Check>
            )}
            {(useDefaults || values.some(Number.isNaN)) && (
              <Check checked={useDefaults} onChange={(checked) => edit({ useDefaults: checked })}>
                Give the pending ones their defaults
              </Check>
            )}
            {send.isBusy && file && <Progress label="Uploading…" share={sent < 1 ? sent : undefined} />}
            <div className="row">
              <input
                className="fills"
                aria-label="Note"
                placeholder="Note: why, or from whom"
                value={note}
                onChange={({ target }) => edit({ note: target.value })}
              />
              <button
                type="submit"
                className="primary"
                disabled={send.isBusy || (entries.size === 0 && !file && !useDefaults && !!subject.latest)}
              >
                Reveal{entries.size > 0 && ` ${entries.size}`}
              </button>
            </div>
          </div>
        )}
      </form>
    </Card>
  );
}
