import { type ReactNode, useMemo } from "react";
import { describeDifference } from "../frame/measure-figures.js";
import type { ShownSnapshot } from "../frame/operations.js";
import { describeItem, keyOfItem, type Model } from "../model/contents.js";
import type { Marks } from "../model/marks.js";
import { measuredOptimum } from "../model/outcome.js";
import { cellOfRecorded } from "../model/unknown-rows.js";
import { Card } from "../parts/card.js";
import { type ChangeRow, ChangeTable } from "../parts/change-table.js";
import { counted, formatNumber } from "../parts/format.js";
import { MOST_CHANGED_ITEMS, type Moment } from "./use-snapshot.js";

interface ComparisonProps {
  readonly moment: Moment;
  readonly model: Model;
  /** Of the snapshot, and of the other one if that is on the same revision. */
  readonly marks: Marks;
  readonly otherMarks: Marks | null;
  /** The version that its user chose, as typed. */
  readonly since: string;
  onSince(version: string): void;
}

/** How a version differs from another. Whoever revealed in between has a part in that, so it names no actor. */
export function Comparison({ moment, model, marks, otherMarks, since, onSince }: ComparisonProps): ReactNode {
  const { snapshot, other } = moment;
  const { changes, solution, version } = snapshot;
  const amounts = useMemo(
    () => (otherMarks ? amountsChanged(model, otherMarks, marks) : []),
    [model, marks, otherMarks],
  );
  const field = (
    <input
      className="short"
      inputMode="numeric"
      aria-label="Compared with version"
      placeholder={other ? `version ${other.version}` : "version"}
      value={since}
      onChange={({ target }) => onSince(target.value)}
    />
  );

  function content(): ReactNode {
    if (!other) return <p className="note">Name a version to compare it with.</p>;
    if (!solution || !other.solution)
      return <p className="note">Version {solution ? other.version : version} had values pending.</p>;
    const [added, removed] = [changes?.added ?? [], changes?.removed ?? []];
    const chosen = model.problem.presentation.words.chosen;
    const moved = (item: (typeof added)[number], before: string, after: string): ChangeRow => {
      return { key: item.key, about: describeItem(model, item), before, after };
    };
    const span = Math.abs(version - other.version);
    const rows = [
      ...(version - other.version === 1 && snapshot.events[0].type === "VALUES_REVEALED"
        ? []
        : valuesChanged(other, snapshot)),
      ...added.map((item) => moved(item, "–", chosen)),
      ...removed.map((item) => moved(item, chosen, "–")),
      ...amounts,
    ];
    const [before, after] = [other.solution, solution].map((found) => measuredOptimum(model.problem, found));
    return (
      <>
        {changes?.added && (
          <p>
            <strong>{describeDifference(model.problem, before, after)}</strong>{" "}
            {span > 1 && `over ${counted(span, "version")} `}·{" "}
            {summaryOf(added.length, removed.length, amounts.length, changes.costOfStaying)}
          </p>
        )}
        <ChangeTable label="Differences" rows={rows} />
      </>
    );
  }

  return (
    <Card title="Compared with" className="padded" aside={field}>
      {content()}
    </Card>
  );
}

function valuesChanged(before: ShownSnapshot, after: ShownSnapshot): ChangeRow[] {
  const [was, is] = [before, after].map(({ values, surprises }) => {
    const all = [...values, ...(surprises ?? []).map((surprise) => ({ ...surprise, key: surprise.item.key }))];
    return new Map(all.map((value) => [value.key, cellOfRecorded(value)]));
  });
  return [...new Set([...is.keys(), ...was.keys()])]
    .map((key) => ({ key, before: was.get(key) ?? "listed", after: is.get(key) ?? "listed" }))
    .filter((row) => row.before !== row.after);
}

/** Of the items that both solutions have: what they carry, and which way. */
function amountsChanged(model: Model, before: Marks, after: Marks): ChangeRow[] {
  return (after.details ?? []).flatMap(({ name, kind, byItem }) => {
    const earlier = before.details?.find((detail) => detail.name === name && detail.kind === kind)?.byItem;
    return [...byItem].flatMap(([item, now]) => {
      const was = earlier?.get(item) ?? now;
      const isSame =
        typeof was === "number" && typeof now === "number" ? Math.abs(was - now) <= 1e-9 * Math.abs(was) : was === now;
      return isSame
        ? []
        : { key: keyOfItem(model, { kind, item }), remark: name.toLowerCase(), before: was, after: now };
    });
  });
}

function summaryOf(added: number, removed: number, amounts: number, costOfStaying: number | null): string {
  const others = amounts > 0 ? `${counted(amounts, "amount")} changed` : null;
  if (added + removed === 0) return others ? `The same items, with ${others}.` : "The solution is the same.";
  const count = (items: number): string => `${formatNumber(items)}${items === MOST_CHANGED_ITEMS ? " or more" : ""}`;
  const staying =
    costOfStaying === null
      ? "The other solution cannot be used here."
      : `The other solution would be ${costOfStaying === 0 ? "as good" : `${formatNumber(costOfStaying)} worse`} here.`;
  return `${count(added)} added, ${count(removed)} dropped${others ? `, ${others}` : ""}. ${staying}`;
}
