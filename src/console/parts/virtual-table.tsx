import { useVirtualizer } from "@tanstack/react-virtual";
import { type ReactNode, useRef } from "react";
import type { OutputTable } from "../../client/table-writer.js";
import { counted, formatNumber } from "./format.js";
import { TableDownload } from "./table-download.js";

export interface Column<Row> {
  readonly name: string;
  /** Of the width, against 1 for any other column. */
  readonly share?: number;
  readonly isNumber?: boolean;
  /** Left out on a narrow screen. */
  readonly isOptional?: boolean;
  /** What the cell says. A column without it holds only controls, and is left out of a download. */
  value?(row: Row): string | number | null | undefined;
  cell?(row: Row): ReactNode;
}

interface VirtualTableProps<Row> {
  readonly label: string;
  readonly rows: ArrayLike<Row>;
  readonly columns: readonly (Column<Row> | false | null | undefined)[];
  /** Of a row in which nothing wraps. */
  readonly rowHeight?: number;
  isMarked?(row: Row): boolean;
  /** What a download holds, if not what the columns say. */
  download?(): OutputTable | Promise<OutputTable>;
}

/** Browsers limit an element's height, the strictest to about 17 million pixels. */
const MOST_ROWS = 500_000;

/** A table that holds only the rows in sight. Nothing in it is cut off: keys wrap, and numbers widen their column. */
export function VirtualTable<Row>({
  label,
  rows,
  rowHeight = 30,
  isMarked,
  download,
  ...props
}: VirtualTableProps<Row>): ReactNode {
  const scroller = useRef<HTMLElement>(null);
  const count = Math.min(rows.length, MOST_ROWS);
  const virtual = useVirtualizer({
    count,
    getScrollElement: () => scroller.current,
    estimateSize: () => rowHeight,
    overscan: 8,
    useFlushSync: false,
  });
  const columns = props.columns.filter((column) => !!column);
  const shown = virtual.getVirtualItems();
  const shares = columns.reduce((sum, { share = 1 }) => sum + share, 0);
  const gap = (height: number): ReactNode =>
    height > 0 && (
      <tr>
        <td className="gap" colSpan={columns.length} style={{ height }} />
      </tr>
    );
  const said = columns.filter(({ value }) => value);
  const table = (): OutputTable => ({
    header: said.map(({ name }) => name),
    rows: Array.from(rows, (row) => said.map(({ value }) => value?.(row))),
  });
  return (
    <>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls by keyboard */}
      <section ref={scroller} className="scroller" aria-label={label} tabIndex={0}>
        <table aria-rowcount={count + 1}>
          <thead>
            <tr>
              {columns.map(({ name, share = 1, ...column }) => (
                <th key={name} className={classOf(column)} style={{ width: `${(100 * share) / shares}%` }}>
                  {name}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {gap(shown[0]?.start ?? 0)}
            {shown.map(({ index }) => (
              <tr
                key={index}
                ref={virtual.measureElement}
                data-index={index}
                aria-rowindex={index + 2}
                className={isMarked?.(rows[index]) ? "marked" : undefined}
                style={{ height: rowHeight }}
              >
                {columns.map((column) => (
                  <td key={column.name} className={classOf(column)}>
                    {cellOf(column, rows[index])}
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
      {count > 0 && (
        <TableDownload name={label} table={download ?? table}>
          {counted(rows.length, "row")}
        </TableDownload>
      )}
    </>
  );
}

function cellOf<Row>({ cell, value }: Column<Row>, row: Row): ReactNode {
  if (cell) return cell(row);
  const said = value?.(row);
  return typeof said === "number" ? formatNumber(said) : said;
}

function classOf({ isNumber, isOptional }: Pick<Column<never>, "isNumber" | "isOptional">): string {
  return `${isNumber ? "number" : "text"}${isOptional ? " optional" : ""}`;
}
