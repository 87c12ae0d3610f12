import type { ReactNode } from "react";
import { Bar, BarChart, ReferenceLine, Tooltip, XAxis, YAxis } from "recharts";
import { indexOfKey } from "../../core/model/keys.js";
import type { Optimum } from "../../core/model/optimum.js";
import type { Problem } from "../../core/model/problem.js";
import { graphql } from "../api/graphql.js";
import { useRead } from "../api/use-read.js";
import { OUTCOME } from "../frame/operations.js";
import type { Subject, ViewProps } from "../frame/subject.js";
import { leadingMeasureOf, type MeasuredSolution, measuredOptimum, shiftBetween } from "../model/outcome.js";
import { SHIFT_WORDS } from "../model/wording.js";
import { Card } from "../parts/card.js";
import { AXIS, CHART, NUMBER_AXIS, TOOLTIP } from "../parts/chart-style.js";
import { formatChange } from "../parts/format.js";
import { namesOf } from "../parts/item-name.js";
import { Empty, Failed, Loading } from "../parts/states.js";

const SENSITIVITY = graphql(
  `query Sensitivity($id: ID!, $returns: [ScenarioInput!]!, $hasReturns: Boolean!) {
    node(id: $id) {
      id
      ... on Snapshot {
        evaluate(scenarios: $returns) @include(if: $hasReturns) { ...Outcome }
        sensitivity {
          unknown { key }
          atMin { ...Outcome }
          atMax { ...Outcome }
          ifUnavailable { ...Outcome }
        }
      }
    }
  }`,
  [OUTCOME],
);

interface Swing {
  readonly key: string;
  /** The least and the greatest change of the objective. */
  readonly range: [number, number];
  /** Whether some value of it leaves no optimum or a worse measure, such as more components; or a better measure. */
  readonly isCritical: boolean;
  readonly isRemedy: boolean;
}

const MOST_BARS = 8;
const MOST_RETURNS = 100;

export function Sensitivity({ subject, onPick }: ViewProps & { onPick(key: string): void }): ReactNode {
  const {
    latest,
    model: { problem, instance },
  } = subject;
  const returning = returningKeys(subject);
  const returns = returning.map((key) => ({ values: [{ key, available: true }] }));
  const isSolved = latest?.solution?.objective != null;
  const { data, error, refresh } = useRead({
    query: SENSITIVITY,
    variables: { id: latest?.id ?? "", returns, hasReturns: returns.length > 0 },
    pause: !isSolved,
  });

  function content(): ReactNode {
    if (!isSolved)
      return <Empty title="Needs a recorded optimum">It ranks the unknowns by how far each alone can move it.</Empty>;
    if (error) return <Failed title="The sensitivity could not be worked out" error={error} retry={refresh} />;
    const snapshot = data?.node && "sensitivity" in data.node ? data.node : null;
    if (!snapshot || !latest?.solution) return <Loading>Varying each unknown…</Loading>;
    const now = measuredOptimum(problem, latest.solution);
    const returned = new Map(returning.map((key, at) => [key, snapshot.evaluate?.[at] ?? null]));
    const swings = (snapshot.sensitivity ?? [])
      .map(({ unknown: { key }, atMin, atMax, ifUnavailable }) =>
        swingOf(problem, key, [atMin, atMax, ifUnavailable, returned.get(key) ?? null], now),
      )
      .filter((swing) => rankOf(swing) > 0 || widthOf(swing) > 1e-9 * Math.abs(now.objective ?? 0))
      .sort((a, b) => rankOf(b) - rankOf(a) || widthOf(b) - widthOf(a))
      .slice(0, MOST_BARS);
    if (swings.length === 0)
      return <Empty title="No single unknown matters">Each alone leaves the optimum where it is.</Empty>;
    const rows = swings.map((swing) => ({ ...swing, name: `${["", "✓ ", "✕ "][rankOf(swing)]}${swing.key}` }));
    const labels = new Map(
      rows.map(({ key, name }) => [
        name,
        name.replace(key, () => namesOf(key, subject.unknowns[indexOfKey(instance.unknowns.keys, key)]?.about)[0]),
      ]),
    );
    const ends = rows.flatMap(({ range }) => range);
    const [isWhole, span] = [ends.every(Number.isInteger), Math.max(...ends) - Math.min(...ends)];
    const [loss, gain] = SHIFT_WORDS[leadingMeasureOf(problem) ?? ""] ?? ["no optimum at all", "an optimum"];
    return (
      <>
        <BarChart
          {...CHART}
          layout="vertical"
          data={rows}
          aria-label="How far each unknown alone can move the objective"
        >
          <XAxis
            {...NUMBER_AXIS}
            allowDecimals={!isWhole}
            tickCount={isWhole ? Math.max(2, Math.min(5, span + 1)) : 5}
            domain={["auto", "auto"]}
            height={22}
            tickFormatter={formatChange}
          />
          <YAxis
            {...AXIS}
            type="category"
            dataKey="name"
            width="auto"
            interval={0}
            axisLine={false}
            tickFormatter={(name) => shortened(labels.get(name) ?? name)}
          />
          <ReferenceLine x={0} stroke="var(--muted)" />
          <Tooltip {...TOOLTIP} formatter={(range) => [(range as number[]).map(formatChange).join(" to "), "Change"]} />
          <Bar
            dataKey="range"
            fill="var(--unknown)"
            radius={2}
            maxBarSize={14}
            isAnimationActive={false}
            onClick={(_, at) => onPick(rows[at].key)}
          />
        </BarChart>
        <p className="legend">
          {swings.some(({ isCritical }) => isCritical) && <strong>✕ can mean {loss}</strong>}
          {swings.some((swing) => rankOf(swing) === 1) && <span>✓ can mean {gain}</span>}
        </p>
      </>
    );
  }

  return (
    <Card
      title="Sensitivity"
      aside={isSolved && <span className="note">each unknown alone, from version {latest?.version}</span>}
    >
      {content()}
    </Card>
  );
}

/** The unavailable unknowns whose coming back no `min` and `max` stand for, such as an absent nurse. */
function returningKeys({ unknowns, latest }: Subject): string[] {
  const absent = new Set(latest?.values.filter(({ available }) => !available).map(({ key }) => key));
  return unknowns
    .filter(({ key, byDefault }) => absent.has(key) && !Number.isNaN(byDefault))
    .filter(({ weighted, min, max }) => !weighted || !Number.isFinite(max - min))
    .slice(0, MOST_RETURNS)
    .map(({ key }) => key);
}

/** An objective that goes with another measure is no gain or loss, so it has no part in the range. */
function swingOf(problem: Problem, key: string, outcomes: readonly (MeasuredSolution | null)[], now: Optimum): Swing {
  const optima = outcomes.flatMap((outcome) => (outcome ? measuredOptimum(problem, outcome) : []));
  const shifts = optima.map((optimum) => shiftBetween(problem, now, optimum));
  const changes = optima.map(({ objective }, at) =>
    objective === null || shifts[at] ? 0 : objective - (now.objective ?? 0),
  );
  return {
    key,
    range: [Math.min(0, ...changes), Math.max(0, ...changes)],
    isCritical: optima.some(({ status }, at) => status !== "OPTIMAL" || shifts[at]?.isWorse),
    isRemedy: shifts.some((shift) => shift?.isWorse === false),
  };
}

function rankOf({ isCritical, isRemedy }: Swing): number {
  return isCritical ? 2 : Number(isRemedy);
}

function widthOf({ range: [least, most] }: Swing): number {
  return most - least;
}

/** Keys tend to differ at their ends. The spaces are unbreakable, as the chart would wrap a label at any other. */
function shortened(name: string): string {
  return (name.length > 28 ? `${name.slice(0, 14)}…${name.slice(-13)}` : name).replaceAll(" ", "\u00a0");
}
