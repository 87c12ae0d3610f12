import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { availableParallelism, cpus, totalmem, type } from "node:os";
import { join } from "node:path";
import type { Finding } from "../findings.js";
import type { Settings } from "../settings.js";
import { CHARTS, drawChart } from "./charts.js";
import { tablesOf } from "./tables.js";

/** Replaces what stands between a part's markers in benchmarks.md, and draws its chart if it has one. */
export async function writePart(
  docs: string,
  part: string,
  findings: readonly Finding[],
  settings: Settings,
): Promise<void> {
  const path = join(docs, "benchmarks.md");
  const page = readFileSync(path, "utf8");
  const [opening, closing] = [`<!-- bench:${part} -->`, `<!-- /bench:${part} -->`];
  const [start, end] = [page.indexOf(opening), page.indexOf(closing)];
  if (start < 0 || end < start) throw new Error(`${path} needs the markers ${opening} and ${closing}`);

  const blocks = [tablesOf(findings), provenance(part, settings)];
  const chart = CHARTS[part];
  if (chart) {
    const solves = findings.filter((finding) => finding.kind === "solves");
    mkdirSync(join(docs, "charts"), { recursive: true });
    writeFileSync(join(docs, "charts", `${part}.svg`), await drawChart(chart, solves));
    blocks.unshift(`![${chart.title}](charts/${part}.svg)`);
  }
  writeFileSync(path, [page.slice(0, start) + opening, ...blocks, page.slice(end)].join("\n\n"));
}

function provenance(part: string, { cases, smoke, against }: Settings): string {
  const peer = part === "against" ? ` --against ${against?.name}` : "";
  const command = `npm run bench -- --only ${part}${peer}${cases ? " --cases DIR" : ""}${smoke ? " --smoke" : ""}`;
  const processor = `${availableParallelism()} cores of ${cpus()[0]?.model.trim() ?? "an unknown processor"}`;
  return `From \`${command}\` on ${processor}, ${Math.round(totalmem() / 2 ** 30)} GiB, ${type()}, Node ${process.versions.node}.`;
}
