import type { ReactNode } from "react";
import type { Optimum } from "../../core/model/optimum.js";
import type { Problem } from "../../core/model/problem.js";
import { measuresOf, shiftBetween, shortcomingOf } from "../model/outcome.js";
import { Figures } from "../parts/card.js";
import { formatChange, formatOutcome } from "../parts/format.js";
import { Caution } from "../parts/states.js";

interface MeasuresProps {
  readonly problem: Problem;
  readonly optimum: Optimum | null | undefined;
  /** What it is compared with. */
  readonly before?: Optimum | null;
}

/** What an objective alone does not say, such as that a cheaper forest has fallen apart. */
export function MeasureFigures({ problem, optimum, before }: MeasuresProps): ReactNode {
  if (!optimum) return null;
  const figures = measuresOf(problem, optimum);
  const shift = before && shiftBetween(problem, before, optimum);
  return (
    <>
      {Object.keys(figures).length > 0 && <Figures figures={figures} isSmall />}
      <Caution>
        {shortcomingOf(problem, optimum) ?? (shift?.isWorse && `${shift.text}. The totals cannot be compared.`)}
      </Caution>
    </>
  );
}

/** How an optimum differs from another, in a few words. A measure that differs speaks in place of the objective. */
export function describeDifference(problem: Problem, before: Optimum, after: Optimum, from = ""): string {
  const shift = shiftBetween(problem, before, after);
  if (shift) return `${shift.isWorse ? "Worse" : "Better"}. ${shift.text}`;
  if (after.objective === null || before.objective === null) {
    return after.status === before.status ? "Unchanged" : `Was ${formatOutcome(before).toLowerCase()}`;
  }
  const change = after.objective - before.objective;
  return Math.abs(change) <= 1e-12 * Math.abs(before.objective) ? `Unchanged${from}` : `${formatChange(change)}${from}`;
}
