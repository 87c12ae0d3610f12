import { type ReactNode, useMemo, useState } from "react";
import type { NamedItems } from "../../core/model/presentation.js";
import type { Scenario } from "../../core/model/scenario.js";
import { UNAVAILABLE } from "../../core/model/values.js";
import { editId, type Setting } from "../edits/edits.js";
import type { Editing } from "../edits/use-edits.js";
import { useFoundRows } from "../edits/use-found-rows.js";
import type { Selecting } from "../edits/use-selection.js";
import type { ShownSnapshot } from "../frame/operations.js";
import type { Model } from "../model/contents.js";
import { cellOfValue, describeValue, type UnknownRow, valueIn } from "../model/unknown-rows.js";
import { formatRange } from "../parts/format.js";
import { ItemName } from "../parts/item-name.js";
import { Segments } from "../parts/segments.js";
import { VirtualTable } from "../parts/virtual-table.js";
import { Signed } from "../stage/legend.js";
import { GroupTable } from "./group-table.js";

interface ValueTableProps {
  readonly model: Model;
  readonly known: Scenario;
  readonly groups: ShownSnapshot["groups"];
  readonly solution: NamedItems | undefined;
  readonly selecting: Selecting;
  /** Absent where nothing may be changed. */
  readonly editing?: Editing;
}

const GROUPS = "Groups";

export function ValueTable({ model, known, groups, solution, selecting, editing }: ValueTableProps): ReactNode {
  const found = useFoundRows(model, known, selecting, editing?.reviews);
  const [filter, setFilter] = useState("All");
  const chosen = useMemo(() => new Set(solution?.items), [solution]);
  const isChosen = ({ kind, item }: UnknownRow): boolean => kind === solution?.kind && chosen.has(item);
  const kept: Record<string, readonly UnknownRow[]> = {
    All: found,
    "In the solution": found.filter(isChosen),
    Pending: found.filter((row) => Number.isNaN(valueIn(known, row))),
    Unavailable: found.filter((row) => valueIn(known, row) === UNAVAILABLE),
  };
  const filters = Object.keys(kept).filter(
    (name) => name === "All" || (kept[name].length > 0 && kept[name].length < found.length),
  );
  if (groups.length > 0) filters.push(GROUPS);
  const shown = filters.includes(filter) ? filter : "All";

  function now(row: UnknownRow): ReactNode {
    const value = valueIn(known, row);
    const given = row.index >= 0 ? "revealed" : value === row.byDefault ? null : "surprise";
    const sign = Number.isNaN(value) ? "unknown" : value === UNAVAILABLE ? "unavailable" : given;
    const text = describeValue(value, row.weighted);
    return sign ? <Signed sign={sign}>{text}</Signed> : text;
  }

  const name = (row: UnknownRow): ReactNode => (
    <ItemName
      name={row.key}
      about={row.about}
      remark={row.weighted && row.index >= 0 && formatRange(row.min, row.max)}
      lead={(text) => (
        <>
          <button type="button" className="link" title="Show it in the picture" onClick={() => selecting.show([row])}>
            {text}
          </button>
          {isChosen(row) && <span className="badge chosen">{solution?.name}</span>}
        </>
      )}
    />
  );
  return (
    <>
      {filters.length > 1 && (
        <div className="toolbar flush">
          <Segments label="Unknowns shown" options={filters} value={shown} onChange={setFilter} />
        </div>
      )}
      {shown === GROUPS ? (
        <GroupTable model={model} groups={groups} selecting={selecting} editing={editing} />
      ) : (
        <VirtualTable
          label="Unknowns"
          rows={kept[shown]}
          columns={[
            { name: "Unknown", share: 2.2, value: ({ key }) => key, cell: name },
            { name: "Now", share: 0.8, value: (row) => cellOfValue(valueIn(known, row), row.weighted), cell: now },
            editing && {
              name: "New",
              share: 1.1,
              cell: (row) => <ValueEditor row={row} isPending={Number.isNaN(valueIn(known, row))} editing={editing} />,
            },
          ]}
          rowHeight={42}
          isMarked={(row) => !!editing?.draft.edits.has(editId(row))}
        />
      )}
    </>
  );
}

function ValueEditor({
  row,
  isPending,
  editing,
}: {
  row: UnknownRow;
  isPending: boolean;
  editing: Editing;
}): ReactNode {
  const { key, index, weighted, byDefault } = row;
  const review = editing.reviews.find(({ id }) => id === editId(row));
  const setting = review?.edit.setting;
  const state = setting && "state" in setting ? setting.state : "";
  const isTyped = weighted && state === "";
  const enter = (text: string, entered: Setting): void =>
    editing.set([row], () => (text.trim() === "" ? null : entered));
  return (
    <span className="row tight editor">
      {isTyped && (
        <input
          className="fills number"
          inputMode="decimal"
          aria-label={`Value of ${key}`}
          aria-invalid={!!review?.fault}
          value={setting && "text" in setting ? setting.text : ""}
          onChange={({ target: { value: text } }) => enter(text, { text })}
        />
      )}
      <select
        className={isTyped ? "arrow-only" : "fills"}
        aria-label={`State of ${key}`}
        title="Unavailable, as listed or taken back"
        value={state}
        onChange={({ target }) => enter(target.value, { state: target.value } as Setting)}
      >
        <option value="">{weighted ? "A number" : "Keep"}</option>
        {!Number.isNaN(byDefault) && (
          <option value="available">{weighted ? `Listed: ${describeValue(byDefault, true)}` : "Available"}</option>
        )}
        <option value="unavailable">Unavailable</option>
        {index >= 0 && (!isPending || state === "pending") && <option value="pending">Take back</option>}
      </select>
    </span>
  );
}
