import { type ReactNode, useState } from "react";
import type { Item } from "../../core/model/items.js";
import { indexOfKey } from "../../core/model/keys.js";
import type { ViewProps } from "../frame/subject.js";
import { addressOfItem, describeItem, type ShownContents } from "../model/contents.js";
import { ActionButton } from "../parts/action-button.js";
import { Card, Figures } from "../parts/card.js";
import { type ChangeRow, ChangeTable } from "../parts/change-table.js";
import { formatNumber, listed } from "../parts/format.js";
import { Caution } from "../parts/states.js";
import { useAction } from "../parts/use-action.js";
import { Warnings } from "../parts/warnings.js";
import type { Registration } from "../register/draft.js";
import { type FormState, InstanceForm } from "../register/instance-form.js";
import { problemInputOf } from "../register/requests.js";
import type { Update } from "../shell/use-kept.js";
import { useKept } from "../shell/use-kept.js";
import { leftBehind, previewDifference, type RevisionEdits, recordRevision, type ShownDifference } from "./revising.js";

interface NewerFileProps extends ViewProps {
  readonly registration: Registration;
  readonly update: Update<Registration | null>;
}

/** What a form would change, as the server worked it out against one revision. */
interface Comparison {
  readonly of: Registration;
  readonly against: string;
  readonly edits: RevisionEdits;
  readonly difference: ShownDifference;
  readonly contents: ShownContents | null;
}

/** A revision can be recorded only after its differences have been shown. */
export function NewerFile({ subject, registration, update }: NewerFileProps): ReactNode {
  const [last, setLast] = useState<Comparison>();
  const [note, setNote] = useKept(["revision note", subject.instance.key], "");
  const comparison = last?.of === registration && last.against === subject.revision.id ? last : undefined;
  const action = useAction(async ({ draft, preview }: FormState) => {
    if (comparison) {
      await recordRevision(subject, comparison, { ...comparison.edits, note: note.trim() || null });
      update((now) => (now === registration ? null : now));
      setNote(() => "");
      return;
    }
    const edits = { problem: problemInputOf(registration.reading, draft, preview?.size?.items ?? 0) };
    const difference = await previewDifference(subject, edits);
    setLast({ of: registration, against: subject.revision.id, edits, difference, contents: preview?.contents ?? null });
  }, registration);
  const lost = leftBehind(subject, registration);

  return (
    <InstanceForm
      registration={registration}
      update={update}
      refusal={action.error}
      isRevision
      above={comparison && <Differences subject={subject} {...comparison} />}
    >
      {(state) => (
        <>
          <Caution>
            {lost.length > 0 && `The instance's ${listed(lost)} are dropped unless you give them again.`}
          </Caution>
          <div className="row">
            <input
              className="fills"
              aria-label="Note"
              placeholder="Note"
              value={note}
              onChange={({ target }) => setNote(() => target.value)}
            />
            <ActionButton
              className="primary"
              isBusy={action.isBusy}
              isOff={!state.preview?.contents}
              onClick={() => action.run(state)}
            >
              {comparison ? `Record revision ${subject.revision.number + 1}` : "Show the differences"}
            </ActionButton>
          </div>
        </>
      )}
    </InstanceForm>
  );
}

function Differences({ subject, difference, contents }: ViewProps & Comparison): ReactNode {
  const { added, removed, reweighed, droppedValues, warnings } = difference;
  function cellIn(within: ShownContents | null, item: Item): string | number {
    const address = within && addressOfItem(within, item);
    const weight = address && within.tables.find(({ kind }) => kind === address.kind)?.weight?.[address.item];
    return weight == null || Number.isNaN(weight) ? "listed" : weight;
  }
  const row = (item: Item, before: string | number, after: string | number): ChangeRow => ({
    key: item.key,
    about:
      describeItem(after === "removed" ? subject.model : (contents ?? subject.model), item) ?? item.kind.toLowerCase(),
    before,
    after,
  });
  const rows = [
    ...(removed ?? []).map((item) => row(item, cellIn(subject.model, item), "removed")),
    ...(added ?? []).map((item) => row(item, "new", cellIn(contents, item))),
    ...(reweighed ?? []).map((item) =>
      row(item, cellIn(subject.model, formerly(subject.model, item)), cellIn(contents, item)),
    ),
  ];
  const dropped = droppedValues?.map(({ instantiation, item }) => `${item.key} in “${instantiation}”`) ?? [];
  const counts = {
    Added: difference.addedCount,
    Removed: difference.removedCount,
    Reweighed: difference.reweighedCount,
  };
  const isCut = rows.length < Object.values(counts).reduce((sum, count) => sum + count);
  return (
    <Card
      title="Differences"
      className="padded"
      aside={
        <span className="note">
          from revision {subject.revision.number}
          {isCut && ", the first 1,000 of each"}
        </span>
      }
    >
      <Figures
        figures={Object.fromEntries(Object.entries(counts).map(([name, count]) => [name, formatNumber(count)]))}
      />
      <Caution>{dropped.length > 0 && `These values go with their items: ${listed(dropped)}.`}</Caution>
      <Warnings warnings={warnings} />
      <ChangeTable label="Differences" rows={rows} />
    </Card>
  );
}

/** An edge whose key is only its row's number is known by its ends, as its row may have moved. */
function formerly({ graph }: ShownContents, item: Item): Item {
  if (!graph || item.kind !== "EDGE" || graph.edges.spelled) return item;
  const [from, to] = [
    indexOfKey(graph.vertices, item.from ?? ""),
    indexOfKey(graph.rightVertices ?? graph.vertices, item.to ?? ""),
  ];
  const joins = (edge: number): boolean => graph.tail[edge] === from && graph.head[edge] === to;
  return joins(Number(item.key) - 1)
    ? item
    : { ...item, key: String(graph.tail.findIndex((_, edge) => joins(edge)) + 1) };
}
