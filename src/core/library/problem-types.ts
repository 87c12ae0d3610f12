import type { ProblemTypes } from "../problems/problems.js";

/** One field, named after the problem, as in the API. */
export type ProblemInput = ProblemTypes[0];

/** The solutions of a problem, or of any. Their `__typename` tells them apart. */
export type Solution<Input = ProblemInput> = Matched<Input, ProblemTypes>;

type Matched<Input, Entry> = Entry extends readonly [infer Accepted, infer Solved]
  ? Input extends Accepted
    ? Solved
    : never
  : never;

/** A solution without its lists. */
export type Optimum<Solved = Solution> = {
  [Field in keyof Solved as Solved[Field] extends unknown[] ? never : Field]: Solved[Field];
};
