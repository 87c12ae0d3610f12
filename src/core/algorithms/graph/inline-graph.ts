import type { EdgeInput } from "../../model/input.js";
import { asKey, checkKey } from "../../model/key.js";
import { badInput, type Place } from "../../model/refusal.js";
import type { GraphNeeds, GraphReading } from "./graph.js";
import { GraphBuilder } from "./graph-builder.js";

export function inlineGraph(edges: readonly EdgeInput[], needs: GraphNeeds): GraphReading {
  if (edges.length === 0) throw badInput("the graph has no edges");
  const placeOf = (edge: number): Place => ({ label: `edges[${edge}]` });
  const builder = new GraphBuilder(needs, placeOf);
  edges.forEach(({ key, from, to, weight, capacity }, edge) => {
    const checked = (text: string, role: string): string => asKey(text) ?? checkKey(text, role, placeOf(edge));
    builder.addEdge(
      key == null ? edge + 1 : checked(key, "the edge's key"),
      builder.vertices.intern(checked(from, "the vertex")),
      builder.heads.intern(checked(to, "the vertex")),
      weight ?? Number.NaN,
      capacity ?? Number.NaN,
    );
  });
  return { graph: builder.finish(), placeOf };
}
