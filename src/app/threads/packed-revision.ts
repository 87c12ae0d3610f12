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
}

/** Few, since each keeps its revision alive after the server's cache has let it go. */
const solvers = new LRUCache<string, Solver>({ max: 4 });

export function unpackInstance({ data, unknowns }: PackedRevision): Instance {
  return { data: data && unpack(data.content), unknowns: unpack(unknowns.content) };
}

/** This thread's solver for a revision, with whatever it has warmed up. */
export async function solverFor(revision: PackedRevision): Promise<Solver> {
  const { problem, unknowns, data, kernel } = revision;
  const key = [problem, unknowns.sha256, data?.sha256, kernel?.sha256].join();
  const solver =
    solvers.get(key) ?? new Solver(problemNamed(problem), unpackInstance(revision), kernel && unpack(kernel.content));
  solvers.set(key, solver);
  await solver.problem.load?.();
  return solver;
}
