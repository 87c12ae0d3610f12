import { type ReactNode, useDeferredValue, useMemo, useState } from "react";
import { roadNameOf } from "../../core/maps/roads.js";
import { type ItemTable, itemAt } from "../../core/model/items.js";
import { keyAt } from "../../core/model/keys.js";
import type { NamedItems } from "../../core/model/presentation.js";
import { NO_LIMIT } from "../../core/model/values.js";
import type { ItemAddress } from "../model/contents.js";
import type { Marks } from "../model/marks.js";
import { KIND_WORDS } from "../model/wording.js";
import { formatNumber } from "../parts/format.js";
import { matcherOf, SearchField } from "../parts/search-field.js";
import { Segments } from "../parts/segments.js";
import { type Column, VirtualTable } from "../parts/virtual-table.js";
import { type Sign, Signed, stateWord } from "./legend.js";

interface ItemsTableProps {
  readonly table: ItemTable;
  /** What its items' number is called. */
  readonly quantity?: string | null;
  readonly marks: Marks;
  /** Whether an item is picked by a checkbox that makes it unknown, and not by its key. */
  readonly isTicked?: boolean;
  onPick?(address: ItemAddress): void;
}

export function ItemsTable({ table, quantity, marks, isTicked, onPick }: ItemsTableProps): ReactNode {
  const { kind, keys, graph, weight } = table;
  const words = KIND_WORDS[kind];
  const [search, setSearch] = useState("");
  const [filter, setFilter] = useState("All");
  const sought = useDeferredValue(search);
  const [chosen, aside, unknowns] = useMemo(() => {
    const setOf = (highlight?: NamedItems): Set<number> => new Set(highlight?.kind === kind ? highlight.items : []);
    const ofKind = marks.unknowns.filter((mark) => mark.kind === kind);
    return [setOf(marks.solution), setOf(marks.aside), new Map(ofKind.map((mark) => [mark.item, mark]))] as const;
  }, [marks, kind]);
  const filters = ["All", ...(chosen.size > 0 ? ["Solution"] : []), ...(unknowns.size > 0 ? ["Unknowns"] : [])];
  const only = filters.includes(filter) && filter !== "All" ? (filter === "Solution" ? chosen : unknowns) : null;
  const rows = useMemo(() => rowsOf(table, only ? [...only.keys()] : null, sought), [table, only, sought]);

  function weightOf(item: number): number | null {
    const mark = unknowns.get(item);
    const value = (!mark || mark.state === "unknown" ? weight?.[item] : mark.value) ?? Number.NaN;
    return Math.abs(value) < NO_LIMIT ? value : null;
  }

  function rolesOf(item: number): [Sign, string | undefined][] {
    const state = unknowns.get(item)?.state;
    const roles: ([Sign, string | undefined] | false | undefined)[] = [
      chosen.has(item) && ["dot", marks.solution?.name],
      aside.has(item) && ["ring", marks.aside?.name],
      state && [state, stateWord(state, marks)],
    ];
    return roles.filter((role) => !!role);
  }

  const signs = (item: number): ReactNode =>
    rolesOf(item).map(([sign, word]) => (
      <Signed key={sign} sign={sign}>
        {word}
      </Signed>
    ));
  const tick = (item: number): ReactNode => (
    <input
      type="checkbox"
      aria-label={`${words.one} ${keyAt(keys, item)} is unknown`}
      checked={unknowns.has(item)}
      onChange={() => onPick?.({ kind, item })}
    />
  );
  const link = (item: number): ReactNode => (
    <button type="button" className="link" onClick={() => onPick?.({ kind, item })}>
      {keyAt(keys, item)}
    </button>
  );
  const details = marks.details?.filter((detail) => detail.kind === kind) ?? [];
  const columns: (Column<number> | false | null | undefined)[] = [
    { name: words.one, share: 1.2, value: (item) => keyAt(keys, item), cell: onPick && !isTicked ? link : undefined },
    !!graph?.roads?.names.count && { name: "Road", share: 1.6, value: (item) => roadNameOf(graph, item) },
    graph && { name: "From", value: (item) => itemAt(table, item).from },
    graph && { name: "To", value: (item) => itemAt(table, item).to },
    weight && { name: quantity ?? "Weight", share: 0.8, isNumber: true, value: weightOf },
    ...details.map(({ name, isNumber, byItem }) => ({
      name,
      isNumber,
      share: 0.8,
      value: (item: number) => byItem.get(item),
    })),
    isTicked
      ? onPick && { name: "Unknown", share: 0.8, cell: tick }
      : {
          name: "Role",
          share: 1.6,
          value: (item) =>
            rolesOf(item)
              .map(([, word]) => word)
              .join(", ") || null,
          cell: signs,
        },
  ];
  return (
    <>
      <div className="toolbar">
        <SearchField
          label={`Search ${words.plural.toLowerCase()}`}
          placeholder={`Search ${formatNumber(keys.count)}`}
          value={search}
          onChange={setSearch}
        />
        {filters.length > 1 && (
          <Segments label="Rows" options={filters} value={only ? filter : "All"} onChange={setFilter} />
        )}
      </div>
      <VirtualTable label={words.plural} rows={rows} columns={columns} isMarked={(item) => chosen.has(item)} />
    </>
  );
}

function rowsOf(table: ItemTable, only: readonly number[] | null, sought: string): Int32Array {
  const all = only ? new Int32Array(only) : new Int32Array(table.keys.count).map((_, item) => item);
  if (sought.trim() === "") return all;
  const matches = matcherOf(sought);
  return all.filter((item) => {
    const { key, from, to } = itemAt(table, item);
    return matches(`${key}\n${from ?? ""}\n${to ?? ""}\n${(table.graph && roadNameOf(table.graph, item)) ?? ""}`);
  });
}
