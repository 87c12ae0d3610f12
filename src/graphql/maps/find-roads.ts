import { nearestOn } from "../../app/maps/search-map.js";
import { loadTables } from "../../app/revisions/open-revision.js";
import { namedRoad } from "../../core/maps/named-road.js";
import type { Nearest } from "../../core/maps/nearest.js";
import { builder } from "../builder.js";
import { SOLVE } from "../field-demands.js";
import { EdgeType } from "../problems/listed-items.js";
import { InstanceType, RevisionType } from "../refs.js";
import { revisionOf } from "../revisions/revision.js";
import { slice, sliceArgs } from "../slices.js";

const NearestType = builder.objectRef<Nearest>("Nearest").implement({
  description: "What lies at a position.",
  fields: (t) => ({
    vertex: t.exposeID("vertex", {
      description: "The nearest of the largest strongly connected part. A geo URI means this one.",
    }),
    metres: t.exposeFloat("metres", { description: "How far that vertex is, along a great circle." }),
    edges: t.expose("edges", {
      type: [EdgeType],
      description: "Of all edges, the one whose line passes nearest and its way back, at their listed weights.",
    }),
  }),
});

for (const type of [InstanceType, RevisionType] as (typeof InstanceType)[]) {
  builder.objectField(type, "nearest", (t) =>
    t.field({
      type: NearestType,
      nullable: true,
      openTo: ["admin"],
      cost: { each: SOLVE },
      description: "What lies at a position. Null without longitudes and latitudes.",
      args: {
        lat: t.arg.float({ required: true, description: "In degrees north." }),
        lon: t.arg.float({ required: true, description: "In degrees east." }),
      },
      resolve: async (source, position, context) => nearestOn(context.app, await revisionOf(source, context), position),
    }),
  );
  builder.objectField(type, "road", (t) =>
    t.field({
      type: [EdgeType],
      nullable: true,
      openTo: ["admin"],
      description: "The edges whose `name` is this, at their listed weights. A name that none has is refused.",
      args: { name: t.arg.string({ required: true, description: "As the map spells it." }), ...sliceArgs(t.arg) },
      async resolve(source, { name, ...wanted }, context) {
        const edges = namedRoad(await loadTables(context.app, await revisionOf(source, context)), name);
        return slice(edges.length, wanted, edges.at);
      },
    }),
  );
}
