import { type ReactNode, useMemo } from "react";
import { UNAVAILABLE, type Values } from "../../core/model/values.js";
import type { UnknownRow } from "../model/unknown-rows.js";
import { numberIn } from "../parts/field-fault.js";
import { formatNumber } from "../parts/format.js";
import { type Column, VirtualTable } from "../parts/virtual-table.js";
import { Signed } from "../stage/legend.js";

/** What is to be revealed, by key: a number as typed, or a state. */
export type TypedValues = ReadonlyMap<string, { readonly text: string } | { readonly state: State }>;
type State = "available" | "unavailable" | "pending";

interface ValueTableProps {
  readonly unknowns: readonly UnknownRow[];
  readonly search: string;
  readonly values: Values;
  readonly entries: TypedValues;
  readonly faultyKey: string | undefined;
  onChange?(entries: TypedValues): void;
}

export function inputsOf(
  entries: TypedValues,
): { key: string; value?: number | null; available?: boolean; pending?: boolean }[] {
  return Array.from(entries, ([key, entry]) => {
    if ("text" in entry) return { key, value: numberIn(entry.text, key) };
    return entry.state === "pending" ? { key, pending: true } : { key, available: entry.state === "available" };
  });
}

export function ValueTable({ unknowns, search, values, entries, faultyKey, onChange }: ValueTableProps): ReactNode {
  const rows = useMemo(
    () => unknowns.filter(({ key }) => key.toLowerCase().includes(search.toLowerCase())),
    [unknowns, search],
  );

  function now({ index, weighted }: UnknownRow): ReactNode {
    if (Number.isNaN(values[index])) return <Signed sign="unknown">pending</Signed>;
    if (values[index] === UNAVAILABLE) return <Signed sign="unavailable">unavailable</Signed>;
    return <Signed sign="revealed">{weighted ? formatNumber(values[index]) : "available"}</Signed>;
  }

  function editor({ index, key, weighted, byDefault, canBeUnavailable }: UnknownRow): ReactNode {
    const entry = entries.get(key);
    const enter = (text: string, isState: boolean): void => {
      const changed = new Map(entries).set(key, isState ? { state: text as State } : { text });
      if (text.trim() === "") changed.delete(key);
      onChange?.(changed);
    };
    const state = entry && "state" in entry ? entry.state : "";
    return (
      <span className="row tight">
        {weighted && state === "" && (
          <input
            className="fills number"
            inputMode="decimal"
            aria-label={`Value of ${key}`}
            aria-invalid={key === faultyKey}
            value={entry && "text" in entry ? entry.text : ""}
            onChange={({ target }) => enter(target.value, false)}
          />
        )}
        <select
          className={weighted && state === "" ? "arrow-only" : "fills"}
          aria-label={`State of ${key}`}
          title="Unavailable, default or taken back"
          value={state}
          onChange={({ target }) => enter(target.value, true)}
        >
          <option value="">{weighted ? "A number" : "No change"}</option>
          {!Number.isNaN(byDefault) && (
            <option value="available">{weighted ? `Default: ${formatNumber(byDefault)}` : "Available"}</option>
          )}
          {canBeUnavailable && <option value="unavailable">Unavailable</option>}
          {!Number.isNaN(values[index]) && <option value="pending">Take back</option>}
        </select>
      </span>
    );
  }

  const name = ({ key, about }: UnknownRow): ReactNode => (
    <span className="two-lines" title={`${key}\n${about}`}>
      <span>{key}</span>
      <small>{about}</small>
    </span>
  );
  const columns: Column<UnknownRow>[] = [
    { name: "Unknown", share: 1.45, cell: name },
    { name: "Now", share: 1.15, cell: now },
    ...(onChange ? [{ name: "New", share: 1.25, cell: editor }] : []),
  ];
  return (
    <VirtualTable
      label="Unknowns"
      rows={rows}
      columns={columns}
      rowHeight={42}
      isMarked={({ key }) => entries.has(key)}
    />
  );
}
