import type { ReactNode } from "react";
import type { Problem } from "../../core/model/problem.js";
import { graphql, type ResultOf } from "../api/graphql.js";
import { useRead } from "../api/use-read.js";
import { DRAWN_SOLUTION, OUTCOME, type ShownSnapshot } from "../frame/operations.js";
import { describeOptimum, measuredOptimum } from "../model/outcome.js";
import { Figures } from "../parts/card.js";
import { formatNumber, formatOutcome } from "../parts/format.js";
import { FaultNote } from "../parts/states.js";
import type { Pair } from "../places/use-pair.js";

const CASE = graphql(
  `fragment Case on Solution {
    ...Outcome
    ... on RouteTable { route(from: $from, to: $to) { ...Outcome } }
  }`,
  [OUTCOME],
);

const OUTLOOK = graphql(
  `query Outlook($id: ID!, $from: ID!, $to: ID!) {
    node(id: $id) {
      id
      ... on Snapshot {
        bestCase { ...Case }
        worstCase { ...Case }
        recommendation {
          solution { ...DrawnSolution }
          rival { ...DrawnSolution }
          maxRegret settled
          askNext { key }
        }
      }
    }
  }`,
  [CASE, DRAWN_SOLUTION],
);

interface Prospects {
  readonly snapshot?: Extract<ResultOf<typeof OUTLOOK>["node"], { bestCase: unknown }>;
  readonly error?: Error;
  retry(): void;
}

/** What can be said while values are pending, in a route table of the chosen route. Empty once none is. */
export function useOutlook(latest: ShownSnapshot | null, pair: Pair | null): Prospects {
  const isAsked = !!latest && !latest.solution && (!pair || !!pair.ends);
  const variables = { id: latest?.id ?? "", from: "", to: "", ...pair?.ends };
  const { data, error, refresh } = useRead({ query: OUTLOOK, variables, pause: !isAsked });
  return { snapshot: data?.node && "bestCase" in data.node ? data.node : undefined, error, retry: refresh };
}

export function Outlook({
  snapshot,
  error,
  retry,
  problem,
  onAsk,
}: Prospects & { problem: Problem; onAsk(key: string): void }): ReactNode {
  if (!snapshot?.bestCase || error) return <FaultNote fault={error} retry={retry} />;
  const { bestCase, worstCase, recommendation: advice } = snapshot;
  const figureOf = (found: typeof worstCase): string => {
    const solution = found && "route" in found ? found.route : found;
    return describeOptimum(problem, solution && measuredOptimum(problem, solution));
  };
  return (
    <>
      <Figures
        figures={{
          "Best case": figureOf(bestCase),
          "Worst case": figureOf(worstCase),
          Recommended: advice && formatOutcome(advice.solution),
        }}
      />
      {advice?.solution.status === "OPTIMAL" && (
        <p>
          {advice.settled && "The recommendation is optimal whatever arrives."}
          {!advice.settled &&
            advice.maxRegret === null &&
            "The recommendation relies on an item that may fail or has no upper limit."}
          {!advice.settled &&
            advice.maxRegret !== null &&
            `Committing now costs at most ${formatNumber(advice.maxRegret)} more than waiting.`}
        </p>
      )}
      {advice?.askNext && advice.askNext.length > 0 && (
        <p className="row wraps">
          <span className="note">Ask next</span>
          {advice.askNext.map(({ key }) => (
            <button key={key} type="button" className="chip" onClick={() => onAsk(key)}>
              {key}
            </button>
          ))}
        </p>
      )}
    </>
  );
}
