import type { ReactNode } from "react";
import { CartesianGrid, Line, LineChart, ReferenceLine, Tooltip, XAxis, YAxis } from "recharts";
import type { Problem } from "../../core/model/problem.js";
import { describeOptimum, leadingMeasureOf, measuredOptimum, shiftBetween } from "../model/outcome.js";
import { SHIFT_WORDS } from "../model/wording.js";
import { AXIS, CHART, NUMBER_AXIS, TOOLTIP } from "../parts/chart-style.js";
import { formatTime } from "../parts/format.js";
import { Loading } from "../parts/states.js";
import type { LoggedVersion } from "./use-versions.js";

interface ObjectiveChartProps {
  readonly problem: Problem;
  /** Absent until they have been read. */
  readonly reveals: readonly LoggedVersion[] | undefined;
  readonly version: number;
  onChoose(version: number): void;
}

/** Reveals come in bursts, so they are spaced evenly and the time is in each one's label. */
export function ObjectiveChart({ problem, reveals, version, onChoose }: ObjectiveChartProps): ReactNode {
  if (!reveals) return <Loading>Reading the reveals…</Loading>;
  const optima = reveals.map(({ solution }) => solution && measuredOptimum(problem, solution));
  const solved = optima.filter((optimum) => optimum?.status === "OPTIMAL").filter((optimum) => !!optimum);
  const best = solved.reduce((a, b) => (shiftBetween(problem, a, b)?.isWorse === false ? b : a), solved[0]);
  // An objective that goes with a worse measure, such as a forest's that has fallen apart, is marked as no saving.
  const points = optima.map((optimum, at) => ({
    version: reveals[at].version,
    objective: optimum?.objective ?? null,
    said: describeOptimum(problem, optimum),
    lesser: optimum && best && shiftBetween(problem, best, optimum) ? optimum.objective : null,
  }));
  const timeOf = (at: unknown): string => formatTime(reveals.find((reveal) => reveal.version === at)?.recordedAt ?? 0);
  const isWhole = points.every(({ objective }) => Number.isInteger(objective ?? 0));
  const measure = leadingMeasureOf(problem);
  return (
    <>
      <LineChart
        {...CHART}
        data={points}
        aria-label="The objective of each version"
        onClick={({ activeLabel }) => activeLabel && onChoose(Number(activeLabel))}
      >
        <CartesianGrid vertical={false} stroke="var(--wash)" />
        <XAxis
          {...AXIS}
          dataKey="version"
          height={22}
          minTickGap={24}
          padding={{ left: 12, right: 12 }}
          tickFormatter={(at) => `v${at}`}
        />
        <YAxis
          {...NUMBER_AXIS}
          width="auto"
          axisLine={false}
          domain={["auto", "auto"]}
          tickCount={4}
          allowDecimals={!isWhole}
        />
        <ReferenceLine x={version} stroke="var(--text)" strokeDasharray="3 3" />
        <Tooltip
          {...TOOLTIP}
          labelFormatter={(at) => `Version ${at} · ${timeOf(at)}`}
          formatter={(_, __, { payload }) => payload.said}
        />
        <Line
          dataKey="objective"
          name="Objective"
          type="stepAfter"
          stroke="var(--solution)"
          strokeWidth={2}
          dot={{ r: points.length > 80 ? 1 : 3, fill: "var(--solution)" }}
          isAnimationActive={false}
        />
        <Line
          dataKey="lesser"
          stroke="none"
          tooltipType="none"
          dot={{ r: 5, fill: "var(--surface)", stroke: "var(--danger)", strokeWidth: 2 }}
          isAnimationActive={false}
        />
      </LineChart>
      {points.some(({ lesser }) => lesser !== null) && (
        <p className="legend">○ {SHIFT_WORDS[measure ?? ""]?.[0]} than at best</p>
      )}
    </>
  );
}
