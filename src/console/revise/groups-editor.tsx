import type { ReactNode } from "react";
import { membersOf } from "../../core/model/groups.js";
import type { GroupInput } from "../../core/model/input.js";
import type { ViewProps } from "../frame/subject.js";
import { ActionButton } from "../parts/action-button.js";
import { Card } from "../parts/card.js";
import { LinesField, SelectField, TextField } from "../parts/field.js";
import { listed } from "../parts/format.js";
import { FaultNote } from "../parts/states.js";
import { useAction } from "../parts/use-action.js";
import { VirtualTable } from "../parts/virtual-table.js";
import { useKept } from "../shell/use-kept.js";
import { recordRevision } from "./revising.js";

const SOURCES = {
  road: ["A road", "Its name"],
  edgesAt: ["Edges at vertices", "Their keys, one on each line"],
  edges: ["Edges", "Their keys, one on each line"],
  ways: ["Ways of the map", "Their ids, one on each line"],
  unknowns: ["Unknowns", "Their keys, one on each line"],
} as const;

type Source = keyof typeof SOURCES;

const BLANK = { key: "", source: null as Source | null, members: "" };

export function GroupsEditor({ subject }: ViewProps): ReactNode {
  const { instance, model } = subject;
  const { groups } = model.instance.unknowns;
  const [draft, update] = useKept(["group", instance.key], BLANK);
  const change = (changed: Partial<typeof BLANK>): void => update((now) => ({ ...now, ...changed }));
  const takesEdges = "EDGE" in model.quantities;
  const sources = (Object.keys(SOURCES) as Source[]).filter(
    (name) => name === "unknowns" || (takesEdges && (name === "edges" || name === "edgesAt" || !!model.graph?.roads)),
  );
  const source = draft.source ?? sources[0];
  const members = draft.members.split("\n").flatMap((line) => line.trim() || []);
  const isTaken = groups?.definitions.some(({ key }) => key === draft.key.trim());
  const add = useAction(async () => {
    const group = { key: draft.key.trim(), [source]: source === "road" ? draft.members.trim() : members };
    await recordRevision(subject, draft, { setGroups: [group], note: `Declared the group ${group.key}` });
    update((now) => (now === draft ? BLANK : now));
  }, draft);
  const remove = useAction((group: GroupInput) =>
    recordRevision(subject, group, { removeGroups: [group.key], note: `Removed the group ${group.key}` }),
  );
  const rows = groups?.definitions.map((group, at) => ({ group, size: membersOf(groups, at).length })) ?? [];
  const described = ({ group }: (typeof rows)[number]): string =>
    (Object.keys(SOURCES) as Source[])
      .flatMap((name) => (group[name]?.length ? `${SOURCES[name][0]}: ${listed([group[name]].flat())}` : []))
      .join("; ");
  const Members = source === "road" ? TextField : LinesField;
  return (
    <Card title="Groups" className="padded">
      <p className="note">One key for many unknowns, which close or slow together.</p>
      {rows.length > 0 && (
        <div className="inset tall">
          <VirtualTable
            label="Groups"
            rows={rows}
            rowHeight={36}
            columns={[
              { name: "Group", value: ({ group }) => group.key },
              { name: "Of", share: 2, value: described },
              { name: "Unknowns", share: 0.6, isNumber: true, value: ({ size }) => size },
              {
                name: "Undeclare",
                share: 0.6,
                isNumber: true,
                cell: ({ group }) => (
                  <ActionButton
                    aria-label={`Remove ${group.key}`}
                    isOff={remove.isBusy}
                    onClick={() => remove.run(group)}
                  >
                    Remove
                  </ActionButton>
                ),
              },
            ]}
          />
        </div>
      )}
      <div className="pairs">
        <TextField label="Group key" value={draft.key} onChange={(key) => change({ key })} />
        <SelectField
          label="Made of"
          value={source}
          options={sources.map((name) => [name, SOURCES[name][0]])}
          onChange={(name) => change({ source: name as Source })}
        />
      </div>
      <Members label={SOURCES[source][1]} value={draft.members} onChange={(typed) => change({ members: typed })} />
      <FaultNote fault={add.error ?? remove.error} />
      <div className="row">
        <ActionButton
          className="primary"
          isBusy={add.isBusy}
          isOff={draft.key.trim() === "" || members.length === 0}
          onClick={add.run}
        >
          {isTaken ? "Replace the group" : "Declare the group"}
        </ActionButton>
      </div>
    </Card>
  );
}
