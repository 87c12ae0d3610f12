import { type ReactNode, useState } from "react";
import { type DrawInput, graphql } from "../api/graphql.js";
import { useRead } from "../api/use-read.js";
import type { ViewProps } from "../frame/subject.js";
import type { UnknownRow } from "../model/unknown-rows.js";
import { Card } from "../parts/card.js";
import { formatNumber, formatRoughly, formatShare } from "../parts/format.js";
import { Empty, Failed, Loading } from "../parts/states.js";
import { Histogram } from "./histogram.js";

const SIMULATE = graphql(`
  query Simulate($id: ID!, $input: SimulationInput!, $at: [Float!]!) {
    node(id: $id) { id ... on Snapshot { simulate(input: $input) { mean quantiles(at: $at) } } }
  }
`);

const SAMPLES = 1000;
/** The quantile in the middle of each rank is that sample itself. */
const RANKS = Array.from({ length: SAMPLES }, (_, rank) => (rank + 0.5) / SAMPLES);
const CHANCES = [0, 0.01, 0.05, 0.1, 0.25];
const FROM_HISTORY = "history";

export function Simulation({ subject: { latest, unknowns } }: ViewProps): ReactNode {
  const [source, setSource] = useState("0.05");
  const [asked, setAsked] = useState<{ id: string; source: string; seed: number } | null>(null);
  const fromHistory = asked?.source === FROM_HISTORY;
  const draws = asked && !fromHistory ? unknowns.map((row) => drawOf(row, Number(asked.source))) : [];
  const input = { samples: SAMPLES, seed: asked?.seed ?? 0, fromHistory, draws };
  const { data, error, isFetching, refresh } = useRead({
    query: SIMULATE,
    variables: { id: asked?.id ?? "", input, at: RANKS },
    pause: !asked,
  });

  function content(): ReactNode {
    if (!latest)
      return <Empty title="Needs a first reveal">It shows the odds of the optimum over random values.</Empty>;
    if (!asked)
      return (
        <Empty title="What are the odds?">
          Solves {formatNumber(SAMPLES)} random cases: from the history, or with each value anywhere between its min and
          max.
        </Empty>
      );
    if (isFetching) return <Loading>Solving {formatNumber(SAMPLES)} cases…</Loading>;
    if (error) return <Failed title="The simulation was refused" error={error} retry={refresh} />;
    const simulation = data?.node && "simulate" in data.node ? data.node.simulate : null;
    const objectives = simulation?.quantiles?.filter((objective) => objective !== null) ?? [];
    if (objectives.length === 0) return <Empty title="No case had an optimum" />;
    const unsolved = 1 - objectives.length / SAMPLES;
    return (
      <>
        <Histogram sorted={objectives} />
        <p className="legend">
          <span>Mean {formatRoughly(simulation?.mean)}</span>
          <span>95% up to {formatRoughly(simulation?.quantiles?.[0.95 * SAMPLES - 1])}</span>
          {unsolved > 0 && <span>No optimum in {formatShare(unsolved)}</span>}
        </p>
      </>
    );
  }

  const controls = latest && (
    <div className="row">
      <select aria-label="Draw from" value={source} onChange={({ target }) => setSource(target.value)}>
        {CHANCES.map((chance) => (
          <option key={chance} value={chance}>
            {chance === 0 ? "None fails" : `${formatShare(chance)} fail`}
          </option>
        ))}
        <option value={FROM_HISTORY}>From history</option>
      </select>
      <button type="button" onClick={() => setAsked({ id: latest.id, source, seed: (asked?.seed ?? 0) + 1 })}>
        Simulate
      </button>
    </div>
  );
  return (
    <Card title="Simulation" aside={controls}>
      {content()}
    </Card>
  );
}

function drawOf({ key, weighted, min, max, canBeUnavailable }: UnknownRow, chance: number): DrawInput {
  const value = weighted && Number.isFinite(max - min) ? { uniform: { min, max } } : null;
  return { keys: [key], chanceUnavailable: canBeUnavailable ? chance : 0, value };
}
