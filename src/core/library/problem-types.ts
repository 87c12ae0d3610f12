import type { BipartiteMatchingInput } from "../bipartite-matching/matching-instance.js";
import type { Matching } from "../bipartite-matching/matching-presentation.js";
import type { ConnectedVertexCoverInput } from "../connected-vertex-cover/connected-vertex-cover.js";
import type { VertexCover } from "../connected-vertex-cover/cover-presentation.js";
import type { LinearProgramInput } from "../linear-program/linear-program.js";
import type { LinearSolution } from "../linear-program/program-presentation.js";
import type { MatroidBasisInput, MatroidInput } from "../matroid-basis/basis-data.js";
import type { Basis } from "../matroid-basis/basis-presentation.js";
import type { IndependenceOracle } from "../matroid-basis/oracle-basis.js";
import type { Flow } from "../max-flow/flow-presentation.js";
import type { MaxFlowInput } from "../max-flow/max-flow.js";
import type { RouteTable } from "../route-table/table-presentation.js";
import type { Route } from "../shortest-path/route-presentation.js";
import type { ShortestPathInput } from "../shortest-path/shortest-path-input.js";
import type { SpanningTreeInput } from "../spanning-tree/forest-data.js";
import type { SpanningForest } from "../spanning-tree/forest-presentation.js";
import type { VertexCutInput } from "../vertex-cut/cut-instance.js";
import type { VertexCut } from "../vertex-cut/cut-presentation.js";

type WithOracle = Omit<MatroidBasisInput, "matroid"> & {
  readonly matroid: MatroidInput | { readonly oracle: IndependenceOracle };
};

/** Each kind of input, with the type of its solutions. */
type Problems =
  | [{ shortestPath: ShortestPathInput & { source: string; target: string } }, Route]
  | [{ shortestPath: ShortestPathInput & { source?: null; target?: null } }, RouteTable]
  | [{ spanningTree: SpanningTreeInput }, SpanningForest]
  | [{ matroidBasis: WithOracle }, Basis]
  | [{ bipartiteMatching: BipartiteMatchingInput }, Matching]
  | [{ vertexCut: VertexCutInput }, VertexCut]
  | [{ maxFlow: MaxFlowInput }, Flow]
  | [{ connectedVertexCover: ConnectedVertexCoverInput }, VertexCover]
  | [{ linearProgram: LinearProgramInput }, LinearSolution];

/** One field, named after the problem, as in the API. */
export type ProblemInput = Problems[0];

/** The solutions of a problem, or of any. Their `__typename` tells them apart. */
export type Solution<Input = ProblemInput> = Matched<Input, Problems>;

type Matched<Input, Entry> = Entry extends [infer Accepted, infer Solved]
  ? Input extends Accepted
    ? Solved
    : never
  : never;

/** A solution without its lists. */
export type Optimum<Solved = Solution> = {
  [Field in keyof Solved as Solved[Field] extends unknown[] ? never : Field]: Solved[Field];
};
