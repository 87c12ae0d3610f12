import type { Size } from "#dist/core/model/problem.js";
import { type Figure, type Finding, figure, type Solves } from "../findings.js";
import { meets, scoreOf, targetOf, YARDSTICKS, type Yardstick } from "../targets.js";
import { duration, quantity, threeDigits, whole } from "./quantities.js";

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

function solvesTable(rows: readonly Solves[]): string {
  const sizeOf = ({ vertices, items }: Size): string =>
    (vertices === null ? "" : `${whole(vertices)} / `) + whole(items);
  const header = ["case", "size", "unknowns", "full solve", "kernel size", "kernel solve", "times as fast", "build"];
  return table(
    [...header, "in full solves", "pays after"],
    rows.map(({ subject, size, unknowns, full, kernel }) => {
      const instance = [subject, sizeOf(size), whole(unknowns), duration(full)];
      if (!kernel) return [...instance, "none"];
      const { solve, build } = kernel;
      const paysAfter = solve < full ? whole(Math.ceil(build / (full - solve))) : "never";
      const gain = threeDigits(full / solve);
      return [
        ...instance,
        sizeOf(kernel.size),
        duration(solve),
        gain,
        duration(build),
        threeDigits(build / full),
        paysAfter,
      ];
    }),
  );
}

function figuresTable(figures: readonly Figure[]): string {
  return table(
    ["ours / peer", "on", "ours", "peer", "ratio", "target", "verdict"],
    figures.map((row) => {
      const { label, unit, isGain, bound }: Yardstick = YARDSTICKS[row.measure];
      const { subject, ours, peer } = row;
      const score = (value: number): string =>
        peer === undefined ? quantity(value, unit) : `${threeDigits(value)}×${isGain ? " as fast" : ""}`;
      const target = targetOf(row);
      const compared = peer === undefined ? ["", ""] : [quantity(peer, unit), score(scoreOf(row))];
      const goal = target === undefined ? "" : `${bound} ${score(target)}`;
      return [label, subject, quantity(ours, unit), ...compared, goal, verdictOn(row)];
    }),
  );
}

function table(header: readonly string[], rows: readonly (readonly string[])[]): string {
  if (rows.length === 0) return "";
  const widths = header.map((title, column) => Math.max(title.length, ...rows.map((row) => row[column]?.length ?? 0)));
  const isNumeric = header.map((_, column) => rows.every((row) => /^(\d|none$|never$|$)/.test(row[column] ?? "")));
  const line = (row: readonly string[]): string =>
    `| ${widths.map((width, column) => (row[column] ?? "")[isNumeric[column] ? "padStart" : "padEnd"](width)).join(" | ")} |`;
  const rule = widths.map((width, column) => (isNumeric[column] ? ":" : "").padStart(width, "-"));
  return [header, rule, ...rows].map(line).join("\n");
}
