import type { ReactNode } from "react";
import { Bar, BarChart, ReferenceLine, Tooltip, XAxis, YAxis } from "recharts";
import { graphql } from "../api/graphql.js";
import { useRead } from "../api/use-read.js";
import type { Subject, ViewProps } from "../frame/subject.js";
import { Card } from "../parts/card.js";
import { AXIS, CHART, NUMBER_AXIS, TOOLTIP } from "../parts/chart-style.js";
import { formatChange, type ShownOutcome } from "../parts/format.js";
import { Empty, Failed, Loading } from "../parts/states.js";

const SENSITIVITY = graphql(`
  query Sensitivity($id: ID!, $returns: [ScenarioInput!]!, $hasReturns: Boolean!) {
    node(id: $id) {
      id
      ... on Snapshot {
        solution { status objective }
        evaluate(scenarios: $returns) @include(if: $hasReturns) { status objective }
        sensitivity {
          unknown { key }
          atMin { status objective }
          atMax { status objective }
          ifUnavailable { status objective }
        }
      }
    }
  }
`);

interface Swing {
  readonly key: string;
  /** The least and the greatest change of the objective. */
  readonly range: [number, number];
  /** Whether some value of it leaves no optimum. */
  readonly isCritical: boolean;
}

const MOST_BARS = 8;
const MOST_RETURNS = 100;

export function Sensitivity({ subject, onPick }: ViewProps & { onPick(key: string): void }): ReactNode {
  const { latest } = subject;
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
    const now = snapshot?.solution?.objective;
    if (!snapshot || now == null) return <Loading>Varying each unknown…</Loading>;
    const returned = new Map(returning.map((key, at) => [key, snapshot.evaluate?.[at] ?? null]));
    const swings = (snapshot.sensitivity ?? [])
      .map(({ unknown: { key }, atMin, atMax, ifUnavailable }) =>
        swingOf(key, [atMin, atMax, ifUnavailable, returned.get(key) ?? null], now),
      )
      .filter((swing) => swing.isCritical || widthOf(swing) > 1e-9 * Math.abs(now))
      .sort((a, b) => Number(b.isCritical) - Number(a.isCritical) || widthOf(b) - widthOf(a))
      .slice(0, MOST_BARS);
    if (swings.length === 0)
      return <Empty title="No single unknown matters">Each alone leaves the optimum where it is.</Empty>;
    const rows = swings.map((swing) => ({ ...swing, name: `${swing.isCritical ? "✕ " : ""}${swing.key}` }));
    return (
      <>
        <BarChart
          {...CHART}
          layout="vertical"
          data={rows}
          aria-label="How far each unknown alone can move the objective"
        >
          <XAxis {...NUMBER_AXIS} domain={["auto", "auto"]} height={22} tickFormatter={formatChange} />
          <YAxis
            {...AXIS}
            type="category"
            dataKey="name"
            width="auto"
            interval={0}
            axisLine={false}
            tickFormatter={shortened}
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
        {swings.some(({ isCritical }) => isCritical) && <p className="legend">✕ can leave no optimum at all</p>}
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

function swingOf(key: string, outcomes: readonly (ShownOutcome | null)[], now: number): Swing {
  const changes = outcomes.map((outcome) => (outcome?.objective ?? now) - now);
  const isCritical = outcomes.some((outcome) => outcome !== null && outcome.status !== "OPTIMAL");
  return { key, range: [Math.min(0, ...changes), Math.max(0, ...changes)], isCritical };
}

function widthOf({ range: [least, most] }: Swing): number {
  return most - least;
}

/** With unbreakable spaces, as the chart would wrap a label at any other. */
function shortened(name: string): string {
  return (name.length > 18 ? `${name.slice(0, 17)}…` : name).replaceAll(" ", "\u00a0");
}
