import type { ReactNode } from "react";
import { Bar, BarChart, Tooltip, XAxis, YAxis } from "recharts";
import { AXIS, CHART, NUMBER_AXIS, TOOLTIP } from "../parts/chart-style.js";
import { formatNumber } from "../parts/format.js";

const MOST_BINS = 28;

export function Histogram({ sorted }: { sorted: readonly number[] }): ReactNode {
  const [least, most] = [sorted[0], sorted[sorted.length - 1]];
  const width = binWidth(most - least, sorted.every(Number.isInteger));
  const first = Math.floor(least / width);
  const bins = Array.from({ length: Math.floor(most / width) - first + 1 }, (_, bin) => ({
    start: (first + bin) * width,
    cases: 0,
  }));
  for (const objective of sorted) bins[Math.floor(objective / width) - first].cases++;
  return (
    <BarChart {...CHART} data={bins} barCategoryGap={1} aria-label="How often each objective came up">
      <XAxis {...AXIS} dataKey="start" height={22} minTickGap={24} tickFormatter={NUMBER_AXIS.tickFormatter} />
      <YAxis {...NUMBER_AXIS} width="auto" axisLine={false} allowDecimals={false} />
      <Tooltip
        {...TOOLTIP}
        labelFormatter={(start) => `${formatNumber(Number(start))} to under ${formatNumber(Number(start) + width)}`}
      />
      <Bar
        dataKey="cases"
        name="Cases"
        fill="var(--solution)"
        maxBarSize={56}
        minPointSize={(cases) => (cases ? 2 : 0)}
        isAnimationActive={false}
      />
    </BarChart>
  );
}

/** 1, 2 or 5 times a power of ten, and whole where the objectives are. */
function binWidth(span: number, isWhole: boolean): number {
  const least = Math.max(span / MOST_BINS, isWhole || span === 0 ? 1 : 1e-9);
  const power = 10 ** Math.floor(Math.log10(least));
  return power * ([1, 2, 5].find((factor) => factor * power >= least) ?? 10);
}
