import type { ReactNode } from "react";
import { describeChange } from "../model/unknown-rows.js";
import { ItemName } from "./item-name.js";
import { VirtualTable } from "./virtual-table.js";

export interface ChangeRow {
  readonly key: string;
  readonly about?: string | null;
  readonly remark?: string | null;
  readonly before: string | number;
  readonly after: string | number;
}

export function ChangeTable({
  label,
  rows,
  isTall,
}: {
  label: string;
  rows: readonly ChangeRow[];
  isTall?: boolean;
}): ReactNode {
  if (rows.length === 0) return null;
  const name = ({ key, about, remark }: ChangeRow): ReactNode => <ItemName name={key} about={about} remark={remark} />;
  return (
    <div className={isTall ? "inset tall" : "inset"}>
      <VirtualTable
        label={label}
        rows={rows}
        rowHeight={26}
        columns={[
          { name: "Item", share: 2, value: ({ key }) => key, cell: name },
          {
            name: "Before",
            isNumber: true,
            value: (row) => row.before,
            cell: (row) => describeChange(row.before, row.after)[0],
          },
          {
            name: "After",
            isNumber: true,
            value: (row) => row.after,
            cell: (row) => describeChange(row.before, row.after)[1],
          },
        ]}
      />
    </div>
  );
}
