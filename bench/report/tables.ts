import { type Figure, type Finding, figure, type Solves } from "../findings.js";
import { meets, scoreOf, targetOf, YARDSTICKS, type Yardstick } from "../targets.js";
import { median } from "../timing.js";
import { duration, quantity, threeDigits, twoDigits, whole } from "./quantities.js";

/** As Markdown that also reads well in a terminal. */
export function tablesOf(findings: readonly Finding[]): string {
  const solves = findings.filter((finding) => finding.kind === "solves");
  const blocks = [
    solvesTable(solves),
    figuresTable(figuresOf(findings)),
    ...findings.flatMap((finding) => (finding.kind === "note" ? finding.text : [])),
  ];
  return blocks.filter(Boolean).join("\n\n");
}

export function summaryOf(findings: readonly Finding[]): string {
  const verdicts = figuresOf(findings).map((candidate) => ({ candidate, verdict: verdictOn(candidate) }));
  const missed = verdicts.filter(({ verdict }) => verdict === "missed").map(({ candidate }) => candidate);
  const metCount = verdicts.filter(({ verdict }) => verdict === "met").length;
  const failures = findings.flatMap((finding) =>
    finding.kind === "note" && finding.text.startsWith("FAILED") ? finding.text : [],
  );
  const counts = `Targets: ${metCount} met, ${missed.length} missed, in ${duration(performance.now())}.`;
  return [counts, figuresTable(missed), ...failures].filter(Boolean).join("\n\n");
}

function figuresOf(findings: readonly Finding[]): Figure[] {
  const order = Object.keys(YARDSTICKS);
  const builds = findings.filter((finding) => finding.kind === "build").sort((a, b) => b.milliseconds - a.milliseconds);
  return [
    ...findings.filter((finding) => finding.kind === "figure"),
    ...builds.slice(0, 1).map(({ subject, milliseconds }) => figure("slowestBuild", subject, milliseconds)),
  ].sort((a, b) => order.indexOf(a.measure) - order.indexOf(b.measure));
}

function verdictOn(candidate: Figure): "met" | "missed" | "" {
  const target = targetOf(candidate);
  if (target === undefined) return "";
  return meets(candidate, target) ? "met" : "missed";
}

/** Each time is the median of the draws. Each gain is how many times as fast as the full solver: the median, and the worst. */
export function solvesTable(rows: readonly Solves[]): string {
  const hasKeys = rows.some(({ draws }) => draws[0].kernel?.byKey !== undefined);
  const calls = hasKeys ? (["solve", "byKey", "lift"] as const) : (["solve"] as const);
  const titles = { solve: "`solve` by array", byKey: "`solve` by key", lift: "`lift` by key" };
  return table(
    ["case", "size", "unknowns", "full solve", "kernel size", ...calls.map((call) => titles[call]), "build"],
    rows.map(({ subject, size, unknowns, draws }) => {
      const instance = [subject, whole(size.items), whole(unknowns), duration(median(draws.map(({ full }) => full)))];
      const kernels = draws.flatMap(({ full, kernel }) => (kernel ? { ...kernel, full } : []));
      if (kernels.length === 0) return [...instance, "none"];
      const gains = calls.map((call) => {
        const ratios = kernels.map((kernel) => kernel.full / kernel[call]);
        return `${twoDigits(median(ratios))}× (${twoDigits(Math.min(...ratios))})`;
      });
      const build = duration(median(kernels.map((kernel) => kernel.build)));
      return [...instance, whole(median(kernels.map((kernel) => kernel.size.items))), ...gains, build];
    }),
  );
}

/** Columns that would be empty are left out. */
function figuresTable(figures: readonly Figure[]): string {
  const header = ["ours / peer", "on", "ours", "peer", "ratio", "worst draw", "target"];
  const rows = figures.map((row) => {
    const { label, unit, isGain, bound }: Yardstick = YARDSTICKS[row.measure];
    const { subject, ours, peer, worst } = row;
    const score = (value: number): string =>
      peer === undefined ? quantity(value, unit) : `${threeDigits(value)}×${isGain ? " as fast" : ""}`;
    const target = targetOf(row);
    const compared = peer === undefined ? ["", ""] : [quantity(peer, unit), score(scoreOf(row))];
    const atWorst = worst ? `${threeDigits(scoreOf({ ...row, ...worst }))}×` : "";
    const goal = target === undefined ? "" : `${bound} ${score(target)}: ${verdictOn(row)}`;
    return [label, subject, quantity(ours, unit), ...compared, atWorst, goal];
  });
  const isFilled = (_: string, column: number): boolean => rows.some((row) => row[column] !== "");
  return table(
    header.filter(isFilled),
    rows.map((row) => row.filter(isFilled)),
  );
}

function table(header: readonly string[], rows: readonly (readonly string[])[]): string {
  if (rows.length === 0) return "";
  const widths = header.map((title, column) => Math.max(title.length, ...rows.map((row) => row[column]?.length ?? 0)));
  const isNumeric = header.map((_, column) => rows.every((row) => /^(\d|none$|$)/.test(row[column] ?? "")));
  const line = (row: readonly string[]): string =>
    `| ${widths.map((width, column) => (row[column] ?? "")[isNumeric[column] ? "padStart" : "padEnd"](width)).join(" | ")} |`;
  const rule = widths.map((width, column) => (isNumeric[column] ? ":" : "").padStart(width, "-"));
  return [header, rule, ...rows].map(line).join("\n");
}
