import type { ReactNode } from "react";
import { CartesianGrid, Line, LineChart, ReferenceLine, Tooltip, XAxis, YAxis } from "recharts";
import { AXIS, CHART, NUMBER_AXIS, TOOLTIP } from "../parts/chart-style.js";
import { formatNumber, formatTime } from "../parts/format.js";
import { Loading } from "../parts/states.js";
import type { Reveal } from "./use-reveals.js";

interface ObjectiveChartProps {
  /** Absent until they have been read. */
  readonly reveals: readonly Reveal[] | undefined;
  readonly version: number;
  onChoose(version: number): void;
}

/** Reveals come in bursts, so they are spaced evenly and the time is in each one's label. */
export function ObjectiveChart({ reveals, version, onChoose }: ObjectiveChartProps): ReactNode {
  if (!reveals) return <Loading>Reading the reveals…</Loading>;
  const points = reveals.map((reveal) => ({ ...reveal, objective: reveal.solution?.objective ?? null }));
  const timeOf = (at: unknown): string => formatTime(reveals.find((reveal) => reveal.version === at)?.recordedAt ?? 0);
  const isWhole = points.every(({ objective }) => Number.isInteger(objective ?? 0));
  return (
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
        formatter={(value) => formatNumber(Number(value))}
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
    </LineChart>
  );
}
