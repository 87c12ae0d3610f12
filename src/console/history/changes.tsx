import type { ReactNode } from "react";
import { describeValue } from "../model/unknown-rows.js";
import { formatNumber } from "../parts/format.js";
import { VirtualTable } from "../parts/virtual-table.js";
import { MOST_CHANGED_ITEMS, type PastSnapshot } from "./use-snapshot.js";

type Row = readonly [key: string, before: string, after: string];

/** What differs between two solved snapshots. Where there are not two, what this reveal set. */
export function Changes({ snapshot: { changes, events } }: { snapshot: PastSnapshot }): ReactNode {
  const set = events.flatMap((event): Row[] =>
    "takenBack" in event
      ? [
          ...event.values.map((value): Row => [value.key, "", describeValue(value)]),
          ...event.takenBack.map((key): Row => [key, "", "taken back"]),
        ]
      : [],
  );
  const rows =
    changes?.values.map(({ before, after }): Row => [after.key, describeValue(before), describeValue(after)]) ?? set;
  const columns = [
    { name: "Unknown", share: 1.4, cell: (row: Row) => row[0] },
    ...(changes ? [{ name: "Before", isNumber: true, cell: (row: Row) => row[1] }] : []),
    { name: changes ? "After" : "Set to", isNumber: true, cell: (row: Row) => row[2] },
  ];
  return (
    <>
      {changes?.added && changes.removed && (
        <p>{summaryOf(changes.added.length, changes.removed.length, changes.costOfStaying)}</p>
      )}
      {rows.length > 0 && (
        <div className="inset">
          <VirtualTable label="Changed values" rows={rows} columns={columns} rowHeight={26} />
        </div>
      )}
    </>
  );
}

function summaryOf(added: number, removed: number, costOfStaying: number | null): string {
  if (added + removed === 0) return "The solution keeps the same items.";
  const count = (items: number): string => `${formatNumber(items)}${items === MOST_CHANGED_ITEMS ? " or more" : ""}`;
  const staying =
    costOfStaying === null
      ? "The other solution cannot be used here."
      : `The other solution would be ${formatNumber(costOfStaying)} worse here.`;
  return `${count(added)} added, ${count(removed)} dropped. ${staying}`;
}
