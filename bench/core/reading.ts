import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { gunzipSync } from "node:zlib";
import type { FileInput } from "#dist/core/model/input.js";
import { fileSources } from "#dist/formats/file-sources.js";
import { disagreement } from "../agreement.js";
import { caseNamed } from "../cases/catalogue.js";
import { type Finding, figure } from "../findings.js";
import { type Settings, sizesOf } from "../settings.js";
import { median, timed } from "../timing.js";

const NEEDS = { weights: "length", direction: "directed" } as const;

export async function measureReading(subject: string, settings: Settings): Promise<Finding[]> {
  const { problem } = await caseNamed(subject, settings);
  const { graph: input } = problem.shortestPath as { graph: { file: FileInput } };
  const read = async (): Promise<number> => (await fileSources().graph(input, NEEDS)).graph.edges.count;
  const text = gunzipSync(input.file.bytes);
  const [arcs, declared] = [await read(), Number(/^p sp \d+ (\d+)/m.exec(text.toString("latin1"))?.[1])];
  if (arcs !== declared) throw disagreement("Counting the arcs that were read", arcs, declared);

  // At its best: with room for all of its output, gunzip has no chunks to join.
  const gunzip = (): Buffer => gunzipSync(input.file.bytes, { chunkSize: text.length + 1 });
  const [reads, gunzips]: number[][] = [[], []];
  for (let batch = 0; batch < sizesOf(settings).batches; batch++) {
    reads.push((await timed(read))[0]);
    gunzips.push((await timed(gunzip))[0]);
  }
  const others = settings.against
    ? await againstOtherCommit(subject, input.file, text, settings.against.folder, settings)
    : [];
  return [figure("reading", subject, median(reads), median(gunzips)), ...others];
}

/** The same file, and the same edges as CSV, read in turns by this commit and by the other. */
async function againstOtherCommit(
  subject: string,
  dimacs: FileInput,
  text: Buffer,
  folder: string,
  settings: Settings,
): Promise<Finding[]> {
  const theirs: { fileSources: typeof fileSources } = await import(
    pathToFileURL(join(folder, "dist/formats/file-sources.js")).href
  );
  const rows = Array.from(text.toString("latin1").matchAll(/^a (.*)$/gm), ([, arc]) => arc.replaceAll(" ", ","));
  const csv = { name: "edges.csv", bytes: Buffer.from(`from,to,weight\n${rows.join("\n")}\n`) };
  const findings: Finding[] = [];
  for (const [format, file] of Object.entries({ DIMACS: dimacs, CSV: csv })) {
    const times: number[][] = [[], []];
    // The first round only warms both up.
    for (let batch = -1; batch < sizesOf(settings).batches; batch++) {
      for (const [side, sources] of [fileSources, theirs.fileSources].entries()) {
        const [time, { graph }] = await timed(() => sources().graph({ file }, NEEDS));
        if (graph.edges.count !== rows.length) throw disagreement("Counting the edges", graph.edges.count, rows.length);
        if (batch >= 0) times[side].push(time);
      }
    }
    findings.push(figure("readingAgainst", `${subject} as ${format}`, median(times[0]), median(times[1])));
  }
  return findings;
}
