import type { LineSeriesOption } from "echarts";
import type { Draw, Solves } from "../findings.js";
import { median } from "../timing.js";
import { duration, whole } from "./quantities.js";

export interface Chart {
  readonly title: string;
  readonly axis: string;
  position(solves: Solves): number;
}

/** By the name of the part whose findings they show. */
export const CHARTS: Readonly<Record<string, Chart | undefined>> = {
  size: { title: "Time of one solve as the instance grows", axis: "edges", position: ({ size }) => size.items },
  unknowns: { title: "Time of one solve as the unknowns grow", axis: "unknowns", position: ({ unknowns }) => unknowns },
};

const INK = "#1f2328";
const RULE = "#d8dee4";
/** Told apart with any kind of colour blindness. */
const COLOURS = ["#0072b2", "#d55e00"];

/** An SVG with logarithmic axes. It brings its own background, and so reads the same on light and dark pages. */
export async function drawChart({ title, axis, position }: Chart, rows: readonly Solves[]): Promise<string> {
  const { init } = await import("echarts");
  const series = [...new Set(rows.map(({ subject }) => subject))].flatMap((subject, index) => {
    const line = (name: string, type: "solid" | "dashed", time: (draw: Draw) => number): LineSeriesOption => ({
      type: "line",
      name: `${subject}, ${name}`,
      color: COLOURS[index],
      lineStyle: { type, width: 2.5 },
      symbol: type === "solid" ? "circle" : "emptyCircle",
      symbolSize: 7,
      data: rows.filter((row) => row.subject === subject).map((row) => [position(row), median(row.draws.map(time))]),
    });
    return [
      line("in full", "dashed", ({ full }) => full),
      line("on the kernel", "solid", ({ kernel }) => kernel?.solve ?? Number.NaN),
    ];
  });
  const logarithmic = (formatter: (value: number) => string): object => ({
    type: "log",
    axisLabel: { formatter, color: INK, fontSize: 13 },
    axisLine: { lineStyle: { color: RULE } },
    splitLine: { lineStyle: { color: RULE } },
  });
  const chart = init(null, null, { renderer: "svg", ssr: true, width: 760, height: 440 });
  chart.setOption({
    animation: false,
    backgroundColor: "#ffffff",
    textStyle: { fontFamily: "sans-serif", color: INK },
    title: { text: title, top: 12, textStyle: { color: INK, fontSize: 16 } },
    legend: { bottom: 10, itemWidth: 36, itemGap: 18, textStyle: { color: INK, fontSize: 13 } },
    grid: { left: 72, right: 48, top: 56, bottom: 92 },
    xAxis: { ...logarithmic(whole), name: axis, nameLocation: "middle", nameGap: 30, nameTextStyle: { fontSize: 13 } },
    yAxis: logarithmic(duration),
    series,
  });
  const svg = chart.renderToSVGString();
  chart.dispose();
  return `${svg}\n`;
}
