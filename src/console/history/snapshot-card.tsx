import type { ReactNode } from "react";
import { Card } from "../parts/card.js";
import { formatChange, formatTime } from "../parts/format.js";
import { Headline } from "../parts/headline.js";
import { Changes } from "./changes.js";
import type { PastSnapshot } from "./use-snapshot.js";
import { Verify } from "./verify.js";

interface SnapshotCardProps {
  readonly snapshot: PastSnapshot;
  readonly figure: string;
  readonly since: number | null;
  readonly last: number;
  readonly children: ReactNode;
  onSince(version: number | null): void;
}

export function SnapshotCard({ snapshot, figure, since, last, children, onSince }: SnapshotCardProps): ReactNode {
  const { id, version, recordedAt, events, solution, changes } = snapshot;
  const [{ actor, note }] = events;
  const delta = changes?.objectiveDelta;
  return (
    <Card title={`Version ${version}`} className="padded" aside={solution && <Verify key={id} id={id} />}>
      <Headline figure={figure} beside={delta != null && (delta === 0 ? "unchanged" : formatChange(delta))}>
        Revealed by {actor.key} · {formatTime(recordedAt)}
      </Headline>
      {note && <blockquote>{note}</blockquote>}
      {children}
      {solution && last > 1 && (
        <label className="row">
          <span className="fills">Compared with version</span>
          <input
            type="number"
            className="short"
            min={1}
            max={last}
            placeholder="previous"
            defaultValue={since ?? ""}
            onChange={({ target }) => onSince(target.valueAsNumber || null)}
          />
        </label>
      )}
      <Changes snapshot={snapshot} />
    </Card>
  );
}
