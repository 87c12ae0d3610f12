import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { availableParallelism, cpus, totalmem, type } from "node:os";
import { join } from "node:path";
import type { Finding } from "../findings.js";
import type { Settings } from "../settings.js";
import { CHARTS, drawChart } from "./charts.js";
import { solvesTable, tablesOf } from "./tables.js";

/** The README repeats these rows of the generated `kernels`, from the same run. */
const HEADLINES = ["shortest-path/city", "spanning-tree/city"];

/**
 * Replaces what stands between a part's markers in benchmarks.md: its chart if it has one, and else its tables. A run on
 * conformance cases has markers of its own, `PART:cases`, where the page shows both.
 */
export async function writePart(
  docs: string,
  part: string,
  findings: readonly Finding[],
  settings: Settings,
): Promise<void> {
  const [path, readme] = [join(docs, "benchmarks.md"), join(docs, "../README.md")];
  const solves = findings.filter((finding) => finding.kind === "solves");
  const chart = CHARTS[part];
  if (chart) {
    mkdirSync(join(docs, "charts"), { recursive: true });
    writeFileSync(join(docs, "charts", `${part}.svg`), await drawChart(chart, solves));
  }
  const marker = settings.cases && hasMarker(path, `${part}:cases`) ? `${part}:cases` : part;
  const shown = chart ? `![${chart.title}](charts/${part}.svg)` : tablesOf(findings);
  writeBetween(path, marker, [shown, provenance(part, settings)]);
  if (settings.cases || !hasMarker(readme, part)) return;
  writeBetween(readme, part, [solvesTable(solves.filter(({ subject }) => HEADLINES.includes(subject)))]);
}

function hasMarker(path: string, marker: string): boolean {
  return existsSync(path) && readFileSync(path, "utf8").includes(`<!-- bench:${marker} -->`);
}

function writeBetween(path: string, marker: string, blocks: readonly string[]): void {
  const page = readFileSync(path, "utf8");
  const [opening, closing] = [`<!-- bench:${marker} -->`, `<!-- /bench:${marker} -->`];
  const [start, end] = [page.indexOf(opening), page.indexOf(closing)];
  if (start < 0 || end < start) throw new Error(`${path} needs the markers ${opening} and ${closing}`);
  writeFileSync(path, [page.slice(0, start) + opening, ...blocks, page.slice(end)].join("\n\n"));
}

function provenance(part: string, { cases, smoke, against }: Settings): string {
  const peer = part === "against" ? ` --against ${against?.name}` : "";
  const command = `npm run bench -- --only ${part}${peer}${cases ? " --cases DIR" : ""}${smoke ? " --smoke" : ""}`;
  const processor = `${availableParallelism()} cores of ${cpus()[0]?.model.trim() ?? "an unknown processor"}`;
  return `From \`${command}\` on ${processor}, ${Math.round(totalmem() / 2 ** 30)} GiB, ${type()}, Node ${process.versions.node}.`;
}
