import { LRUCache } from "lru-cache";
import { unpack } from "../../core/model/pack.js";
import type { Instance } from "../../core/model/problem.js";
import { problemNamed } from "../../core/problems/problems.js";
import { Solver } from "../../core/solver.js";
import type { Blob } from "../../store/blobs.js";

/** A revision as a thread is handed it, in shared memory. A task is given only the parts that it needs. */
export interface PackedRevision {
  readonly problem: string;
  readonly unknowns: Blob;
  readonly data: Blob | null;
  readonly kernel: Blob | null;
  /** For surprises. Null while it is built elsewhere; without it, a thread that needs one builds its own. */
  readonly index?: Blob | null;
}

interface WarmSolver {
  readonly solver: Solver;
  index?: unknown;
  isIndexComing?: boolean;
}

/** Few, since each keeps its revision alive after the server's cache has let it go. */
const solvers = new LRUCache<string, WarmSolver>({ max: 4 });

export function unpackInstance({ data, unknowns }: PackedRevision): Instance {
  return { data: data && unpack(data.content), unknowns: unpack(unknowns.content) };
}

/** This thread's solver for a revision, with whatever it has warmed up. */
export async function solverFor(revision: PackedRevision): Promise<Solver> {
  const { problem, unknowns, data, kernel, index } = revision;
  const key = [problem, unknowns.sha256, data?.sha256, kernel?.sha256].join();
  const warm = solvers.get(key) ?? warmUp(revision);
  solvers.set(key, warm);
  warm.isIndexComing = index === null;
  if (index) warm.index ??= unpack(index.content);
  await warm.solver.problem.load?.();
  return warm.solver;
}

function warmUp(revision: PackedRevision): WarmSolver {
  const { problem, kernel } = revision;
  const index = (): unknown => {
    if (!warm.isIndexComing) warm.index ??= warm.solver.buildIndex();
    return warm.index ?? null;
  };
  const warm: WarmSolver = {
    solver: new Solver(problemNamed(problem), unpackInstance(revision), kernel && unpack(kernel.content), index),
  };
  return warm;
}
