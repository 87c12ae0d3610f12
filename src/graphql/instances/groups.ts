import { type Groups, membersOf } from "../../core/model/groups.js";
import { keyAt } from "../../core/model/keys.js";
import type { Unknowns } from "../../core/model/unknowns.js";
import { builder } from "../builder.js";
import { slice, sliceArgs } from "../slices.js";

interface Group {
  readonly unknowns: Unknowns;
  readonly groups: Groups;
  readonly group: number;
}

export function groupsIn(unknowns: Unknowns): Group[] {
  const { groups } = unknowns;
  return groups ? Array.from({ length: groups.keys.count }, (_, group) => ({ unknowns, groups, group })) : [];
}

export const GroupType = builder.objectRef<Group>("Group").implement({
  description:
    "One key for many unknowns, such as an avenue. It takes `available` and `factor`, and keeps each until it is given anew. " +
    "A member is available only if it and all its groups are, and weighs its own value times all their factors.",
  fields: (t) => ({
    key: t.id({ description: "Its name in reveals.", resolve: ({ groups, group }) => keyAt(groups.keys, group) }),
    unknowns: t.idList({
      nullable: true,
      description: "Its members' keys.",
      args: sliceArgs(t.arg),
      resolve: ({ unknowns, groups, group }, wanted) => {
        const members = membersOf(groups, group);
        return slice(members.length, wanted, (at) => keyAt(unknowns.keys, members[at]));
      },
    }),
  }),
});

export const GroupInput = builder.inputType("GroupInput", {
  description:
    "Its members are all that its fields name. Those that are no unknowns yet become so, under their own keys, " +
    "with the promises of the first group that holds them.",
  fields: (t) => ({
    key: t.id({ required: true, description: "Its name in reveals. No unknown may have it." }),
    unknowns: t.idList({ description: "Unknowns' keys." }),
    edges: t.idList({ description: "Edges' keys." }),
    edgesAt: t.idList({ description: "All edges at these vertices." }),
    ways: t.idList({ description: "All edges of these OpenStreetMap ways or GeoJSON features, both ways." }),
    road: t.string({ description: "All edges whose `name` is this." }),
    minFactor: t.float({
      description: "The `min` of the members that it declares, as a multiple of their listed weights.",
    }),
    maxFactor: t.float({ description: "Likewise their `max`." }),
    canBeUnavailable: t.boolean({
      required: true,
      defaultValue: true,
      description: "False promises that they are always there.",
    }),
  }),
});
