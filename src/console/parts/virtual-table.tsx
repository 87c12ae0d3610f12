import { useVirtualizer } from "@tanstack/react-virtual";
import { type ReactNode, useRef } from "react";
import { formatNumber } from "./format.js";

export interface Column<Row> {
  readonly name: string;
  /** Of the width, against 1 for any other column. */
  readonly share?: number;
  readonly isNumber?: boolean;
  cell(row: Row): ReactNode;
}

interface VirtualTableProps<Row> {
  readonly label: string;
  readonly rows: ArrayLike<Row>;
  readonly columns: readonly Column<Row>[];
  readonly rowHeight?: number;
  isMarked?(row: Row): boolean;
}

/** Browsers limit an element's height, the strictest to about 17 million pixels. */
const MOST_ROWS = 500_000;

/** A table that holds only the rows in sight. */
export function VirtualTable<Row>({
  label,
  rows,
  columns,
  rowHeight = 30,
  isMarked,
}: VirtualTableProps<Row>): ReactNode {
  const scroller = useRef<HTMLElement>(null);
  const count = Math.min(rows.length, MOST_ROWS);
  const virtual = useVirtualizer({
    count,
    getScrollElement: () => scroller.current,
    estimateSize: () => rowHeight,
    overscan: 8,
  });
  const shown = virtual.getVirtualItems();
  const shares = columns.reduce((sum, { share = 1 }) => sum + share, 0);
  const gap = (height: number): ReactNode =>
    height > 0 && (
      <tr>
        <td className="gap" colSpan={columns.length} style={{ height }} />
      </tr>
    );
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls by keyboard
    <section ref={scroller} className="scroller" aria-label={label} tabIndex={0}>
      <table aria-rowcount={count + 1}>
        <thead>
          <tr>
            {columns.map(({ name, share = 1, isNumber }) => (
              <th
                key={name}
                className={isNumber ? "number" : undefined}
                style={{ width: `${(100 * share) / shares}%` }}
              >
                {name}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {gap(shown[0]?.start ?? 0)}
          {shown.map(({ index }) => (
            <tr key={index} aria-rowindex={index + 2} className={isMarked?.(rows[index]) ? "marked" : undefined}>
              {columns.map(({ name, isNumber, cell }) => (
                <td key={name} className={isNumber ? "number" : undefined} style={{ height: rowHeight }}>
                  {cell(rows[index])}
                </td>
              ))}
            </tr>
          ))}
          {gap(virtual.getTotalSize() - (shown.at(-1)?.end ?? 0))}
        </tbody>
      </table>
      {count === 0 && <p className="table-end">Nothing to list.</p>}
      {count < rows.length && (
        <p className="table-end">Search to reach the other {formatNumber(rows.length - count)}.</p>
      )}
    </section>
  );
}
