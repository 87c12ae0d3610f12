import { Link2 } from "lucide-react";
import type { ReactNode } from "react";
import { Link } from "wouter";
import { indexOfKey } from "../../core/model/keys.js";
import type { Optimum } from "../../core/model/optimum.js";
import { MeasureFigures } from "../frame/measure-figures.js";
import { addressOfItem, describeEdge, type Model } from "../model/contents.js";
import { cellOfRecorded, cellOfValue, describeGroup, rowOfItem, unknownRowsOf } from "../model/unknown-rows.js";
import { Card } from "../parts/card.js";
import { type ChangeRow, ChangeTable } from "../parts/change-table.js";
import { formatOutcome, formatTime } from "../parts/format.js";
import { Headline } from "../parts/headline.js";
import { Warnings } from "../parts/warnings.js";
import { hrefOf, useAddress } from "../shell/address.js";
import type { Moment } from "./use-snapshot.js";
import { observedApart } from "./use-versions.js";
import { Verify } from "./verify.js";

interface SnapshotCardProps {
  readonly moment: Moment;
  readonly model: Model;
  /** In a route table, that of the chosen route: undefined while there is none. Null with values pending. */
  readonly optimum: Optimum | null | undefined;
  readonly children: ReactNode;
}

/** One version, with what its own event did and nothing else. */
export function SnapshotCard({ moment, model, optimum, children }: SnapshotCardProps): ReactNode {
  const { id, version, recordedAt, events, solution, retracted, revision, warnings } = moment.snapshot;
  const [event] = events;
  const { actor, note } = event;
  const deed =
    "version" in event
      ? `Version ${event.version} retracted`
      : event.type === "PLAN_ADOPTED"
        ? "Plan adopted"
        : "Revealed";
  const observed = event.type === "VALUES_REVEALED" && observedApart(moment.snapshot);
  const [address] = useAddress();
  const href = hrefOf("/history", { ...Object.fromEntries(address), version });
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
      <Headline
        figure={optimum === undefined ? "–" : formatOutcome(optimum)}
        beside={retracted && <span className="badge bad">Retracted</span>}
      >
        {deed} by {actor.key} · {formatTime(recordedAt)}
        {observed && ` · observed ${formatTime(observed)}`}
        {revision.number > 1 && ` · on revision ${revision.number}`}
      </Headline>
      {note && <blockquote>{note}</blockquote>}
      <MeasureFigures problem={model.problem} optimum={optimum} />
      <Warnings warnings={warnings} />
      <ChangeTable label="Revealed values" rows={newsIn(model, moment)} />
      {children}
    </Card>
  );
}

function newsIn(model: Model, { snapshot, previous }: Moment): ChangeRow[] {
  const [event] = snapshot.events;
  if (!("takenBack" in event)) return [];
  const earlier = new Map(previous?.values.map((value) => [value.key, cellOfRecorded(value)]));
  const before = (key: string): string | number => earlier.get(key) ?? "pending";
  const surprises = event.surprises.map((surprise): ChangeRow => {
    const { kind, key } = surprise.item;
    const address = addressOfItem(model, surprise.item);
    const row = address && rowOfItem(model, address);
    const standing = previous?.surprises?.find(({ item }) => item.kind === kind && item.key === key);
    const was = standing ? cellOfRecorded(standing) : row ? cellOfValue(row.byDefault, row.weighted) : "listed";
    return {
      key,
      about: address && describeEdge(model, address),
      remark: "a surprise",
      before: was,
      after: cellOfRecorded(surprise),
    };
  });
  const groups = event.groups.map((news): ChangeRow => {
    const was = previous?.groups.find(({ key }) => key === news.key) ?? { available: true, factor: 1 };
    return { key: news.key, remark: "a group", before: describeGroup(was), after: describeGroup(news) };
  });
  const values = event.values.map((value): ChangeRow => {
    const remark = value.isDefault && value.value !== null ? "as listed" : null;
    const row = unknownRowsOf(model)[indexOfKey(model.instance.unknowns.keys, value.key)];
    return {
      key: value.key,
      about: row && describeEdge(model, row),
      remark,
      before: before(value.key),
      after: cellOfRecorded(value),
    };
  });
  return [
    ...groups,
    ...surprises,
    ...event.takenBack.map((key) => ({ key, before: before(key), after: "taken back" })),
    ...values.toSorted((a, b) => Number(a.before === a.after) - Number(b.before === b.after)),
  ];
}
