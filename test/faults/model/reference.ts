import { instanceOf } from "../../../src/core/library/instance.js";
import { defineInstance } from "../../../src/core/model/declaring/define-instance.js";
import { problemFor } from "../../../src/core/problems/problems.js";
import { fileSources } from "../../../src/formats/file-sources.js";
import { listedIn } from "./world.js";

export const PLACES = ["s", "b", "t"];
/** Above any value times its factors. A capacity needs it, as its listed weight would otherwise be its `max`. */
export const NO_LIMIT = 1000;

/** The full solver's answer on a new instance that foresees everything, so that it knows no surprise, group or revision. */
export async function referenceSolution(subject, revision, weights) {
  const input = subject.problem(listedIn(revision));
  const problem = problemFor(input);
  const { file, ...given } = input[problem.field];
  if (file) given.file = { name: "program", format: file.format, bytes: Buffer.from(file.text) };
  const unknowns = Array.from(revision.items.keys(), (key) => ({
    [subject.selector]: key,
    ...(subject.isWeighted && { max: NO_LIMIT }),
  }));
  await problem.load?.();
  const instance = await instanceOf({ problem, ...(await defineInstance(problem, given, unknowns, fileSources())) });
  const { status, objective, distances } = instance.solve(Object.fromEntries(weights));
  return { status, objective, ...(distances && { distances: distances({ from: PLACES, to: PLACES }) }) };
}
