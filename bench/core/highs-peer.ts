import highsPackage from "highs";
import { CLOSED } from "#dist/core/algorithms/weighted-matching/market.js";
import type { Optimum } from "#dist/core/model/optimum.js";
import type { Instance } from "#dist/core/model/problem.js";
import type { AssignmentData } from "#dist/core/problems/assignment/assignment.js";
import { marketOf } from "#dist/core/problems/assignment/assignment-market.js";
import type { PairingData } from "#dist/core/problems/pairing/pairing.js";
import { networkOf } from "#dist/core/problems/transport/shipping-network.js";
import type { TransportData } from "#dist/core/problems/transport/transport.js";
import type { Defined } from "../cases/case.js";

/** Minimises. A column has its cost, its upper bound, and its rows with their coefficients. */
interface Model {
  readonly columns: readonly {
    cost: number;
    upper: number;
    entries: readonly (readonly [row: number, times: number])[];
  }[];
  readonly rows: readonly (readonly [lower: number, upper: number])[];
  /** Turns the model's objective into the problem's. */
  readonly sign: number;
  readonly isWhole?: boolean;
}

/**
 * Solves an assignment, a transport or a pairing under its defaults with HiGHS at its own settings, and gives the
 * objective, or null where time ran out. HiGHS is told how many pairs or how much can be served, and so has less to do.
 */
export async function highsSolver(
  { problem, instance }: Defined,
  optimum: Optimum,
  seconds: number,
): Promise<() => number | null> {
  // The package's types describe its CommonJS build, whose default export lies one level deeper.
  const highs = await (highsPackage as unknown as typeof highsPackage.default)({ print: () => {}, printErr: () => {} });
  const { columns, rows, sign, isWhole } = MODELS[problem.name](instance as never, optimum);
  const size = { numCols: columns.length, numRows: rows.length };
  const starts = new Int32Array(columns.length + 1);
  for (const [at, { entries }] of columns.entries()) starts[at + 1] = starts[at] + entries.length;
  const entries = columns.flatMap((column) => column.entries);
  const passed = {
    ...size,
    colCost: Float64Array.from(columns, ({ cost }) => cost),
    colLower: new Float64Array(columns.length),
    colUpper: Float64Array.from(columns, ({ upper }) => upper),
    rowLower: Float64Array.from(rows, ([lower]) => lower),
    rowUpper: Float64Array.from(rows, ([, upper]) => upper),
    matrix: {
      ...size,
      format: "csc" as const,
      starts,
      indices: Int32Array.from(entries, ([row]) => row),
      values: Float64Array.from(entries, ([, times]) => times),
    },
    ...(isWhole && { integrality: new Int32Array(columns.length).fill(1) }),
  };
  return () => {
    const model = highs.createModel();
    try {
      model.options.set({ output_flag: false, time_limit: seconds, mip_rel_gap: 0 });
      model.passModel(passed);
      const { modelStatus } = model.run();
      if (modelStatus === highs.constants.modelStatus.timeLimit) return null;
      if (modelStatus !== highs.constants.modelStatus.optimal)
        throw new Error(`HiGHS ended with the status ${modelStatus}`);
      return sign * model.getObjectiveValue();
    } finally {
      model.dispose();
    }
  };
}

const MODELS: Readonly<Record<string, (instance: never, optimum: Optimum) => Model>> = {
  assignment(instance: Instance<AssignmentData>, { count }) {
    const { tail, head, cost, capacity, sign } = marketOf(instance);
    const columns = Array.from(cost, (each, edge) => ({
      cost: each === CLOSED ? 0 : each,
      upper: each === CLOSED ? 0 : 1,
      entries: [tail[edge], head[edge], capacity.length].map((row) => [row, 1] as const),
    }));
    return { columns, rows: [...Array.from(capacity, (most) => [0, most] as const), [count, count]], sign };
  },

  transport(instance: Instance<TransportData>, { served = 0 }) {
    const { root, tail, head, cost, capacity } = networkOf(instance);
    const columns = Array.from(cost, (each, arc) => ({
      cost: each,
      upper: capacity[arc],
      entries: [...(tail[arc] === root ? [] : [[tail[arc], -1] as const]), [head[arc], 1] as const],
    }));
    return { columns, rows: [...Array.from({ length: root }, () => [0, 0] as const), [served, Infinity]], sign: 1 };
  },

  pairing({ data: { graph } }: Instance<PairingData>) {
    const ends = Array.from(graph.tail, (tail, edge) => [tail, graph.head[edge]]).filter(
      ([tail, head]) => tail !== head,
    );
    const columns = ends.map((pair) => ({ cost: -1, upper: 1, entries: pair.map((row) => [row, 1] as const) }));
    return {
      columns,
      rows: Array.from({ length: graph.vertices.count }, () => [0, 1] as const),
      sign: -1,
      isWhole: true,
    };
  },
};
