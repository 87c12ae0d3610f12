import type { ReactNode } from "react";
import type { ViewProps } from "../frame/subject.js";
import { useRevisions } from "../history/use-revisions.js";
import { Card } from "../parts/card.js";
import { FileField } from "../parts/file-field.js";
import { formatTime } from "../parts/format.js";
import { FaultNote } from "../parts/states.js";
import { VirtualTable } from "../parts/virtual-table.js";
import { FILE_HINT, type Registration, withFile } from "../register/draft.js";
import { useKept } from "../shell/use-kept.js";
import { FrequentSurprises } from "./frequent-surprises.js";
import { GroupsEditor } from "./groups-editor.js";
import { NewerFile } from "./newer-file.js";
import { formAsDefined } from "./revising.js";

export function ReviseView({ subject }: ViewProps): ReactNode {
  const [registration, update] = useKept<Registration | null>(["revise", subject.instance.key], null);
  const { revisions, error, retry } = useRevisions(subject.instance);
  if (registration?.reading.file) return <NewerFile subject={subject} registration={registration} update={update} />;
  return (
    <div className="columns">
      <div className="main">
        <Card title="A newer file" className="padded">
          <p className="note">
            Values, plans and the history stay with their items. You see the differences before anything is recorded.
          </p>
          <FileField
            label="Drop a newer file, or choose one"
            hint={FILE_HINT}
            file={null}
            isLarge
            onChange={(file) => update((now) => withFile(now ?? formAsDefined(subject), file))}
          />
        </Card>
        <Card title="Revisions" className="padded">
          <FaultNote fault={error} retry={retry} />
          <div className="inset tall">
            <VirtualTable
              label="Revisions"
              rows={revisions.toReversed()}
              columns={[
                { name: "#", share: 0.2, isNumber: true, value: ({ number }) => number },
                { name: "Why", share: 2, value: ({ note, number }) => note ?? (number === 1 ? "Registered" : null) },
                { name: "Who", value: ({ actor }) => actor },
                {
                  name: "When",
                  share: 2,
                  value: ({ recordedAt }) => recordedAt,
                  cell: ({ recordedAt }) => formatTime(recordedAt),
                },
              ]}
            />
          </div>
        </Card>
      </div>
      <div className="main">
        <FrequentSurprises subject={subject} />
        <GroupsEditor subject={subject} />
      </div>
    </div>
  );
}
