import { type ReactNode, useState } from "react";
import type { Optimum } from "../../core/model/optimum.js";
import type { Problem } from "../../core/model/problem.js";
import { type ConditionInput, type DrawInput, graphql } from "../api/graphql.js";
import { useRead } from "../api/use-read.js";
import type { ViewProps } from "../frame/subject.js";
import { measuredOptimum } from "../model/outcome.js";
import type { UnknownRow } from "../model/unknown-rows.js";
import { Card } from "../parts/card.js";
import { formatNumber, formatRoughly, formatShare, listed } from "../parts/format.js";
import { Empty, Failed, Loading } from "../parts/states.js";
import { Histogram } from "./histogram.js";

const SIMULATE = graphql(`
  query Simulate($id: ID!, $input: SimulationInput!, $at: [Float!]!, $worse: ConditionInput!) {
    node(id: $id) { id ... on Snapshot { simulate(input: $input) { mean quantiles(at: $at) chance(of: $worse) { value } } } }
  }
`);

const SAMPLES = 1000;
/** The quantile in the middle of each rank is that sample itself. */
const RANKS = Array.from({ length: SAMPLES }, (_, rank) => (rank + 0.5) / SAMPLES);
const CHANCES = [0, 0.01, 0.05, 0.1, 0.25];
const FROM_HISTORY = "history";
const MOST_WHOLE_VALUES = 1000;

export function SimulationCard({ subject: { latest, unknowns, model } }: ViewProps): ReactNode {
  const [source, setSource] = useState("0.05");
  const [asked, setAsked] = useState<{ id: string; source: string; seed: number } | null>(null);
  const isAsked = asked?.id === latest?.id && asked?.source === source;
  const fromHistory = source === FROM_HISTORY;
  const draws = isAsked && !fromHistory ? unknowns.map((row) => drawOf(row, Number(source))) : [];
  const input = { samples: SAMPLES, seed: asked?.seed ?? 0, fromHistory, draws };
  const worse = worseThan(model.problem, latest?.solution && measuredOptimum(model.problem, latest.solution));
  const { data, error, refresh } = useRead({
    query: SIMULATE,
    variables: { id: asked?.id ?? "", input, at: RANKS, worse: worse?.condition ?? { status: "INFEASIBLE" } },
    pause: !isAsked,
  });
  const fixed = fromHistory ? [] : unknowns.filter((row) => row.weighted && !distributionOf(row)).map(({ key }) => key);
  const caveat = fixed.length > 0 && `Not varied, for want of a min and a max: ${listed(fixed, 2)}.`;

  function content(): ReactNode {
    if (!latest)
      return <Empty title="Needs a first reveal">It shows the odds of the optimum over random values.</Empty>;
    if (!isAsked) {
      return (
        <Empty title={asked ? "Simulate again for these values" : "What are the odds?"}>
          Solves {formatNumber(SAMPLES)} random cases:{" "}
          {fromHistory ? "the values of past snapshots." : "each value anywhere between its min and max."} {caveat}
        </Empty>
      );
    }
    if (error) return <Failed title="The simulation failed" error={error} retry={refresh} />;
    const simulation = data?.node && "simulate" in data.node ? data.node.simulate : null;
    if (!simulation) return <Loading>Solving {formatNumber(SAMPLES)} cases…</Loading>;
    const objectives = simulation.quantiles?.filter((objective) => objective !== null) ?? [];
    if (objectives.length === 0) return <Empty title="No case had an optimum" />;
    const unsolved = SAMPLES - objectives.length;
    const isHighGood = model.problem.traits(model.instance.data).goal === "MAXIMIZE";
    // The unlucky end, beyond which lie those without an optimum too.
    const bound = (isHighGood ? objectives.toReversed() : objectives).at(0.95 * SAMPLES - 1);
    const worseShare = (worse && simulation.chance?.value) ?? 0;
    return (
      <>
        <Histogram sorted={objectives} />
        <p className="legend">
          <span>Mean {formatRoughly(simulation.mean)}</span>
          {bound !== undefined && (
            <span>
              95% {isHighGood ? "at least" : "up to"} {formatRoughly(bound)}
            </span>
          )}
          {unsolved > 0 && <strong>No optimum in {formatShare(unsolved / SAMPLES)}</strong>}
          {worseShare > 0 && (
            <strong>
              {worse?.words} in {formatShare(worseShare)}
            </strong>
          )}
          {caveat && <small>{caveat}</small>}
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

/** The cases whose objective flatters them, because they leave more undone than the recorded solution does. */
function worseThan(
  { presentation: { measures = {} } }: Problem,
  now?: Optimum | null,
): { condition: ConditionInput; words: string } | null {
  if ("components" in measures) return { condition: { componentsAbove: now?.count || 1 }, words: "Falls apart" };
  if ("pairs" in measures && now) return { condition: { pairsBelow: now.count }, words: "Fewer pairs" };
  return "unserved" in measures ? { condition: { unservedAbove: now?.unserved ?? 0 }, words: "Serves less" } : null;
}

function distributionOf({ weighted, isWhole, min, max }: UnknownRow): DrawInput["value"] {
  if (!weighted || !Number.isFinite(max - min)) return null;
  if (!isWhole) return { uniform: { min, max } };
  const count = Math.floor(max) - Math.ceil(min) + 1;
  return count > MOST_WHOLE_VALUES
    ? null
    : { among: Array.from({ length: count }, (_, step) => Math.ceil(min) + step) };
}

function drawOf(row: UnknownRow, chance: number): DrawInput {
  return { keys: [row.key], chanceUnavailable: row.canBeUnavailable ? chance : 0, value: distributionOf(row) };
}
