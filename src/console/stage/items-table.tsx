import { type ReactNode, useDeferredValue, useMemo, useState } from "react";
import { type ItemTable, itemAt } from "../../core/model/items.js";
import { keyAt } from "../../core/model/keys.js";
import type { NamedItems } from "../../core/model/presentation.js";
import type { ItemAddress } from "../model/contents.js";
import type { Marks } from "../model/marks.js";
import { KIND_WORDS } from "../model/wording.js";
import { formatNumber } from "../parts/format.js";
import { Segments } from "../parts/segments.js";
import { type Column, VirtualTable } from "../parts/virtual-table.js";
import { Signed, stateWord } from "./legend.js";

interface ItemsTableProps {
  readonly table: ItemTable;
  /** What its items' number is called. */
  readonly quantity?: string | null;
  readonly marks: Marks;
  onToggle?(address: ItemAddress): void;
}

export function ItemsTable({ table, quantity, marks, onToggle }: ItemsTableProps): ReactNode {
  const { kind, keys, graph, weight } = table;
  const words = KIND_WORDS[kind];
  const [search, setSearch] = useState("");
  const [filter, setFilter] = useState("All");
  const sought = useDeferredValue(search.trim().toLowerCase());
  const [chosen, aside, unknowns] = useMemo(() => {
    const setOf = (highlight?: NamedItems): Set<number> => new Set(highlight?.kind === kind ? highlight.items : []);
    const ofKind = marks.unknowns.filter((mark) => mark.kind === kind);
    return [setOf(marks.solution), setOf(marks.aside), new Map(ofKind.map((mark) => [mark.item, mark]))] as const;
  }, [marks, kind]);
  const filters = ["All", ...(chosen.size > 0 ? ["Solution"] : []), ...(unknowns.size > 0 ? ["Unknowns"] : [])];
  const only = filters.includes(filter) && filter !== "All" ? (filter === "Solution" ? chosen : unknowns) : null;
  const rows = useMemo(() => rowsOf(table, only ? [...only.keys()] : null, sought), [table, only, sought]);

  function weightOf(item: number): string {
    const mark = unknowns.get(item);
    return formatNumber(!mark || mark.state === "unknown" ? weight?.[item] : mark.value);
  }

  function roleOf(item: number): ReactNode {
    const state = unknowns.get(item)?.state;
    if (onToggle) {
      const label = `${words.one} ${keyAt(keys, item)} is unknown`;
      return <input type="checkbox" aria-label={label} checked={!!state} onChange={() => onToggle({ kind, item })} />;
    }
    return (
      <>
        {chosen.has(item) && <Signed sign="dot">{marks.solution?.name}</Signed>}
        {aside.has(item) && <Signed sign="ring">{marks.aside?.name}</Signed>}
        {state && <Signed sign={state}>{stateWord(state, marks)}</Signed>}
      </>
    );
  }

  const detail = marks.detail?.kind === kind ? marks.detail : null;
  const columns: (Column<number> | null | undefined)[] = [
    { name: words.one, cell: (item) => keyAt(keys, item) },
    graph && { name: "From", cell: (item) => itemAt(table, item).from },
    graph && { name: "To", cell: (item) => itemAt(table, item).to },
    weight && { name: quantity ?? "Weight", isNumber: true, cell: weightOf },
    detail && { name: detail.name, isNumber: detail.isNumber, cell: (item) => detail.byItem.get(item) },
    { name: onToggle ? "Unknown" : "Role", share: onToggle ? 0.8 : 1.9, cell: roleOf },
  ];
  return (
    <>
      <div className="toolbar">
        <input
          type="search"
          aria-label={`Search ${words.plural.toLowerCase()}`}
          placeholder={`Search ${formatNumber(keys.count)} by key`}
          value={search}
          onChange={({ target }) => setSearch(target.value)}
        />
        {filters.length > 1 && (
          <Segments label="Rows" options={filters} value={only ? filter : "All"} onChange={setFilter} />
        )}
      </div>
      <VirtualTable
        label={words.plural}
        rows={rows}
        columns={columns.filter((column) => !!column)}
        isMarked={(item) => chosen.has(item)}
      />
    </>
  );
}

function rowsOf(table: ItemTable, only: readonly number[] | null, sought: string): Int32Array {
  const all = only ? new Int32Array(only) : new Int32Array(table.keys.count).map((_, item) => item);
  if (sought === "") return all;
  return all.filter((item) => {
    const { key, from, to } = itemAt(table, item);
    return `${key}\n${from ?? ""}\n${to ?? ""}`.toLowerCase().includes(sought);
  });
}
