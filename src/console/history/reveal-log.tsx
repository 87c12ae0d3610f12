import type { ReactNode } from "react";
import type { ViewProps } from "../frame/subject.js";
import { describeOptimum, optimumOf } from "../model/outcome.js";
import { Card } from "../parts/card.js";
import { formatTime } from "../parts/format.js";
import { type Column, VirtualTable } from "../parts/virtual-table.js";
import { historyTable } from "./export-history.js";
import type { Reveal } from "./use-reveals.js";

interface RevealLogProps extends ViewProps {
  readonly reveals: readonly Reveal[];
  readonly version: number;
  onChoose(version: number): void;
  onEarlier?(): void;
}

export function RevealLog({ subject, reveals, version, onChoose, onEarlier }: RevealLogProps): ReactNode {
  const {
    instance,
    instantiation,
    model: { problem },
  } = subject;
  const columns: Column<Reveal>[] = [
    {
      name: "Version",
      share: 0.8,
      cell: (reveal) => (
        <button
          type="button"
          className="chip"
          aria-label={`Show version ${reveal.version}`}
          aria-pressed={reveal.version === version}
          onClick={() => onChoose(reveal.version)}
        >
          {reveal.version}
        </button>
      ),
    },
    {
      name: "Why, who and when",
      share: 2.4,
      cell: ({ note, actor, recordedAt }) => (
        <span className="two-lines">
          <span className={note ? undefined : "note"}>{note ?? "No note"}</span>
          <small>
            {actor} · {formatTime(recordedAt)}
          </small>
        </span>
      ),
    },
    {
      name: "Optimum",
      share: 1.1,
      isNumber: true,
      cell: ({ solution }) =>
        describeOptimum(problem, solution && optimumOf(problem, solution))
          .split(" · ")
          .map((part) => <div key={part}>{part}</div>),
    },
  ];
  return (
    <Card title="Reveals" className="grows">
      <VirtualTable
        label="History"
        download={() => historyTable(instance.key, instantiation)}
        rows={reveals.toReversed()}
        columns={columns}
        rowHeight={42}
        isMarked={(reveal) => reveal.version === version}
      />
      {reveals[0]?.version > 1 && (
        <p className="table-end">
          The scrubber and a download reach all the earlier ones.{" "}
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
