import { Link2 } from "lucide-react";
import type { ReactNode } from "react";
import { Link } from "wouter";
import type { Optimum } from "../../core/model/optimum.js";
import type { Problem } from "../../core/model/problem.js";
import { MeasureFigures } from "../frame/measure-figures.js";
import { cellOfRecorded } from "../model/unknown-rows.js";
import { Card } from "../parts/card.js";
import { formatOutcome, formatTime } from "../parts/format.js";
import { Headline } from "../parts/headline.js";
import { addressOf, useAddress } from "../shell/address.js";
import { type ChangeRow, ChangeTable } from "./change-table.js";
import type { Moment } from "./use-snapshot.js";
import { Verify } from "./verify.js";

interface SnapshotCardProps {
  readonly moment: Moment;
  readonly problem: Problem;
  /** In a route table, that of the chosen route: undefined while there is none. Null with values pending. */
  readonly optimum: Optimum | null | undefined;
  readonly children: ReactNode;
}

/** One version, with what its own event did and nothing else. */
export function SnapshotCard({ moment, problem, optimum, children }: SnapshotCardProps): ReactNode {
  const { id, version, recordedAt, events, solution } = moment.snapshot;
  const [{ actor, note }] = events;
  const [address] = useAddress();
  const href = addressOf("/history", { ...Object.fromEntries(address), version });
  const actions = (
    <div className="row wraps">
      <Link
        className="button quiet"
        href={href}
        aria-label={`Link to version ${version}`}
        title="A link to this version"
      >
        <Link2 size={14} />
      </Link>
      {solution && <Verify key={id} id={id} />}
    </div>
  );
  return (
    <Card title={`Version ${version}`} className="padded" aside={actions}>
      <Headline figure={optimum === undefined ? "–" : formatOutcome(optimum)}>
        Revealed by {actor.key} · {formatTime(recordedAt)}
      </Headline>
      {note && <blockquote>{note}</blockquote>}
      <MeasureFigures problem={problem} optimum={optimum} />
      {children}
      <ChangeTable label="Revealed values" rows={newsIn(moment)} />
    </Card>
  );
}

function newsIn({ snapshot, previous }: Moment): ChangeRow[] {
  const earlier = new Map(previous?.values.map((value) => [value.key, cellOfRecorded(value)]));
  const before = (key: string): string | number => earlier.get(key) ?? "pending";
  return snapshot.events.flatMap((event) =>
    "takenBack" in event
      ? [
          ...event.values.map((value) => ({
            key: value.key,
            about: value.isDefault && value.value !== null ? "as listed" : null,
            before: before(value.key),
            after: cellOfRecorded(value),
          })),
          ...event.takenBack.map((key) => ({ key, before: before(key), after: "taken back" })),
        ]
      : [],
  );
}
