import { type ReactNode, useState } from "react";
import type { ViewProps } from "../frame/subject.js";
import { describeOptimum, measuredOptimum } from "../model/outcome.js";
import { Card } from "../parts/card.js";
import { formatTime } from "../parts/format.js";
import { SearchField } from "../parts/search-field.js";
import { FaultNote } from "../parts/states.js";
import { type Column, VirtualTable } from "../parts/virtual-table.js";
import { historyTable } from "./export-history.js";
import { type RevisionEntry, useRevisions } from "./use-revisions.js";
import { type LoggedVersion, observedApart, useVersions } from "./use-versions.js";

interface VersionLogProps extends ViewProps {
  readonly versions: readonly LoggedVersion[];
  readonly version: number;
  onChoose(version: number): void;
  onEarlier?(): void;
}

type Entry = LoggedVersion | RevisionEntry;

const MOST_FOUND = 1000;

/** An instantiation's versions with the instance's revisions between them, or the reveals that name one item. */
export function VersionLog({ subject, versions, version, onChoose, onEarlier }: VersionLogProps): ReactNode {
  const { instance, instantiation, model } = subject;
  const [search, setSearch] = useState("");
  const item = search.trim();
  const found = useVersions(subject, item ? MOST_FOUND : 0, { item: item || undefined });
  const { revisions } = useRevisions(instance);
  // A revision stands before the first version that is on it.
  const placeOf = (entry: Entry): number => ("version" in entry ? entry.revision + 0.5 : entry.number);
  const since = versions[0]?.revision ?? 1;
  const entries: Entry[] = item
    ? (found.versions ?? [])
    : [...versions, ...revisions.filter(({ number }) => number > since)].sort((a, b) => placeOf(a) - placeOf(b));

  function chip(entry: Entry): ReactNode {
    if (!("version" in entry)) return null;
    return (
      <button
        type="button"
        className="chip"
        aria-label={`Show version ${entry.version}`}
        aria-pressed={entry.version === version}
        onClick={() => onChoose(entry.version)}
      >
        {entry.version}
      </button>
    );
  }

  function story(entry: Entry): ReactNode {
    const { note, actor, recordedAt } = entry;
    const deed = "version" in entry ? entry.deed : `Revision ${entry.number}`;
    const observed = "version" in entry && !deed && observedApart(entry);
    return (
      <span className="two-lines">
        <span>
          {deed && <span className="badge">{deed}</span>}{" "}
          {"retracted" in entry && entry.retracted && <span className="badge bad">Retracted</span>}{" "}
          {note ?? (!deed && <span className="note">No note</span>)}
        </span>
        <small>
          {actor} · {formatTime(recordedAt)}
        </small>
        {observed && <small>Observed {formatTime(observed)}</small>}
      </span>
    );
  }

  function outcome(entry: Entry): ReactNode {
    if (!("version" in entry)) return null;
    const [figure, measure] = describeOptimum(
      model.problem,
      entry.solution && measuredOptimum(model.problem, entry.solution),
    ).split(" · ");
    return (
      <span className="two-lines">
        {figure} <small>{measure}</small>
      </span>
    );
  }

  const columns: Column<Entry>[] = [
    { name: "Version", share: 0.5, isNumber: true, cell: chip },
    { name: "Why, who and when", share: 3, cell: story },
    { name: "Optimum", isNumber: true, cell: outcome },
  ];
  return (
    <Card
      title="Log"
      className="grows"
      aside={
        <SearchField label="Search by item" placeholder="An item's whole key" value={search} onChange={setSearch} />
      }
    >
      <FaultNote fault={found.error} retry={found.retry} />
      <VirtualTable
        label="History"
        download={() => historyTable(instance.key, instantiation, item || null)}
        rows={entries.toReversed()}
        columns={columns}
        rowHeight={42}
        isMarked={(entry) => "version" in entry && entry.version === version}
      />
      {!item && versions[0]?.version > 1 && (
        <p className="remark">
          The scrubber, the search and a download reach the earlier ones.{" "}
          {onEarlier && (
            <button type="button" onClick={onEarlier}>
              List more
            </button>
          )}
        </p>
      )}
    </Card>
  );
}
