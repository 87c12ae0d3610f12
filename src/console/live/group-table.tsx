import type { ReactNode } from "react";
import { membersOf } from "../../core/model/groups.js";
import { indexOfKey } from "../../core/model/keys.js";
import type { Editing, GroupEdit } from "../edits/use-edits.js";
import type { Selecting } from "../edits/use-selection.js";
import type { ShownSnapshot } from "../frame/operations.js";
import type { Model } from "../model/contents.js";
import { describeGroup, type UnknownRow, unknownRowsOf } from "../model/unknown-rows.js";
import { counted } from "../parts/format.js";
import { matcherOf } from "../parts/search-field.js";
import { VirtualTable } from "../parts/virtual-table.js";

type GroupValue = ShownSnapshot["groups"][number];

interface GroupTableProps {
  readonly model: Model;
  readonly groups: readonly GroupValue[];
  readonly selecting: Selecting;
  readonly editing?: Editing;
}

export function GroupTable({ model, groups, selecting, editing }: GroupTableProps): ReactNode {
  const matches = matcherOf(selecting.search);

  function members({ key }: GroupValue): UnknownRow[] {
    const declared = model.instance.unknowns.groups;
    return declared
      ? Array.from(membersOf(declared, indexOfKey(declared.keys, key)), (at) => unknownRowsOf(model)[at])
      : [];
  }

  function editor({ key }: GroupValue): ReactNode {
    const edit = editing?.draft.groups.get(key) ?? {};
    const enter = (change: GroupEdit): void => {
      const [changed, all] = [{ ...edit, ...change }, new Map(editing?.draft.groups)];
      if (changed.available === undefined && !changed.factor?.trim()) all.delete(key);
      else all.set(key, changed);
      editing?.change({ groups: all });
    };
    return (
      <span className="row tight editor wide">
        <input
          className="fills number"
          inputMode="decimal"
          aria-label={`Factor of ${key}`}
          placeholder="×"
          value={edit.factor ?? ""}
          onChange={({ target }) => enter({ factor: target.value })}
        />
        <select
          aria-label={`State of ${key}`}
          value={String(edit.available ?? "")}
          onChange={({ target: { value } }) => enter({ available: value === "" ? undefined : value === "true" })}
        >
          <option value="">No change</option>
          <option value="true">Available</option>
          <option value="false">Unavailable</option>
        </select>
      </span>
    );
  }

  const name = (group: GroupValue): ReactNode => (
    <span className="two-lines">
      <button
        type="button"
        className="link"
        title="Show it in the picture"
        onClick={() => selecting.show(members(group))}
      >
        {group.key}
      </button>
      <small>{counted(members(group).length, "unknown")}</small>
    </span>
  );
  return (
    <VirtualTable<GroupValue>
      label="Groups"
      rows={groups.filter(({ key }) => matches(key))}
      rowHeight={42}
      isMarked={({ key }) => !!editing?.draft.groups.has(key)}
      columns={[
        { name: "Group", share: 1.4, value: ({ key }) => key, cell: name },
        { name: "Now", value: describeGroup },
        editing && { name: "New", share: 1.6, cell: editor },
      ]}
    />
  );
}
