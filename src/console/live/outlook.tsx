import type { ReactNode } from "react";
import { graphql, type ResultOf } from "../api/graphql.js";
import { useRead } from "../api/use-read.js";
import { DRAWN_SOLUTION, type ShownSnapshot } from "../frame/operations.js";
import { Figures } from "../parts/card.js";
import { formatNumber, formatOutcome } from "../parts/format.js";
import { FaultNote } from "../parts/states.js";

const OUTLOOK = graphql(
  `query Outlook($id: ID!) {
    node(id: $id) {
      id
      ... on Snapshot {
        bestCase { status objective }
        worstCase { status objective }
        recommendation {
          solution { ...DrawnSolution }
          rival { ...DrawnSolution }
          maxRegret settled
          askNext { key }
        }
      }
    }
  }`,
  [DRAWN_SOLUTION],
);

interface Prospects {
  readonly snapshot?: Extract<ResultOf<typeof OUTLOOK>["node"], { bestCase: unknown }>;
  readonly error?: Error;
}

/** What can be said while values are pending; empty once none is. */
export function useOutlook(latest: ShownSnapshot | null): Prospects {
  const isPending = !!latest && !latest.solution;
  const { data, error } = useRead({ query: OUTLOOK, variables: { id: latest?.id ?? "" }, pause: !isPending });
  return isPending ? { snapshot: data?.node && "bestCase" in data.node ? data.node : undefined, error } : {};
}

export function Outlook({ snapshot, error, onAsk }: Prospects & { onAsk(key: string): void }): ReactNode {
  if (!snapshot?.bestCase) return <FaultNote fault={error} />;
  const { bestCase, worstCase, recommendation: advice } = snapshot;
  return (
    <>
      <Figures
        figures={{
          "Best case": formatOutcome(bestCase),
          "Worst case": formatOutcome(worstCase),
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
