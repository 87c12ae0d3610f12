import { formatNumber } from "./format.js";

export const AXIS = {
  stroke: "var(--border)",
  tick: { fill: "var(--muted)", fontSize: 11 },
  tickLine: false,
};

const COMPACT = new Intl.NumberFormat("en", { notation: "compact", maximumSignificantDigits: 6 });

export const NUMBER_AXIS = {
  ...AXIS,
  type: "number",
  tickFormatter: (value: number): string => (Math.abs(value) < 1e7 ? formatNumber(value) : COMPACT.format(value)),
} as const;

export const TOOLTIP = {
  isAnimationActive: false,
  cursor: { fill: "var(--wash)", stroke: "var(--border)" },
  contentStyle: { background: "var(--surface)", border: "1px solid var(--border)", borderRadius: 6, fontSize: 12 },
  itemStyle: { color: "var(--text)", padding: 0 },
};

export const CHART = { responsive: true, className: "chart", margin: { top: 8, right: 28, bottom: 2, left: 10 } };
