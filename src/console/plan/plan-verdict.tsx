import type { ReactNode } from "react";
import type { ShownSnapshot } from "../frame/operations.js";
import { formatNumber, formatTime } from "../parts/format.js";
import { type ShownPlan, usePlan } from "./use-plan.js";

function verdictOn({ feasible, regret }: ShownPlan): [tone: string, text: string] {
  if (feasible === null) return ["", "Plan waits for values"];
  if (!feasible) return ["bad", "Plan does not hold"];
  return regret
    ? ["warning", `Plan holds, at ${formatNumber(regret)} off the optimum`]
    : ["good", "Plan holds, and is optimal"];
}

/** In every view: whether the plan holds, and what it costs. */
export function PlanBadge({ latest }: { latest: ShownSnapshot | null | undefined }): ReactNode {
  const { plan } = usePlan(latest, false);
  const [tone, text] = plan ? verdictOn(plan) : [];
  return <span aria-live="polite">{text && <span className={`badge ${tone}`}>{text}</span>}</span>;
}

export function PlanFacts({ plan }: { plan: ShownPlan }): ReactNode {
  const [tone, verdict] = verdictOn(plan);
  const {
    version,
    events: [{ actor, recordedAt, note }],
  } = plan.adoptedIn;
  return (
    <>
      <p className={`verdict ${tone}`}>{verdict}</p>
      <p className="note">
        Adopted by {actor.key} in version {version} · {formatTime(recordedAt)}
      </p>
      {note && <blockquote>{note}</blockquote>}
    </>
  );
}
