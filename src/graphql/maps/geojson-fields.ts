import type { Answer } from "../../app/instantiations/answer.js";
import { loadLines } from "../../app/maps/search-map.js";
import { problemNamed } from "../../core/problems/problems.js";
import { builder } from "../builder.js";
import { FlowType } from "../problems/max-flow.js";
import { RouteType } from "../problems/route.js";
import { SpanningForestType } from "../problems/spanning-tree.js";
import { TransportType } from "../problems/transport.js";

type DrawnAnswer = Answer<unknown, { readonly edges: Int32Array }>;

/** An edge's line and properties are about as much to send as this many fields. */
const FIELDS_PER_EDGE = 20;

const USED_EDGES = "A FeatureCollection with a line for each edge that is used, and its `amount`.";

const DRAWN = [
  [RouteType, "A Feature with one LineString from its start to its end. A route without edges repeats its position."],
  [SpanningForestType, "A FeatureCollection with a line for each edge."],
  [FlowType, USED_EDGES],
  [TransportType, USED_EDGES],
] as const;

for (const [type, shape] of DRAWN) {
  builder.objectField(type as typeof RouteType, "geojson", (t) =>
    t.field({
      type: "JSON",
      nullable: true,
      cost: {
        length: async (answer: DrawnAnswer) => FIELDS_PER_EDGE * ((await answer.list())?.listing.edges.length ?? 0),
      },
      description: `${shape} It has every bend. Null unless OPTIMAL, and without longitudes and latitudes.`,
      async resolve(answer, _, { app }) {
        const listed = await answer.list();
        const { presentation } = problemNamed(answer.problem);
        return listed && presentation.geojson?.(listed, await loadLines(app, answer.revision));
      },
    }),
  );
}
