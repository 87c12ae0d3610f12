import type { Solution } from "./optimum.js";
import type { SurpriseSolver } from "./problem.js";
import type { Surprise } from "./scenario.js";
import type { Values } from "./values.js";

/** The way for surprises that mends a base solution of the whole instance. No kernel takes part, so its method is FULL. */
export function warmStart<Listing>(
  mend: (values: Values, surprises: readonly Surprise[]) => Solution<Listing>,
): SurpriseSolver<Listing> {
  return { list: ({ values, surprises }) => ({ ...mend(values, surprises), method: "FULL" }) };
}
