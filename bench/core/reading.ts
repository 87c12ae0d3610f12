import { gunzipSync } from "node:zlib";
import type { FileInput } from "#dist/core/model/input.js";
import { fileSources } from "#dist/formats/file-sources.js";
import { disagreement } from "../agreement.js";
import { caseNamed } from "../cases/catalogue.js";
import { type Finding, figure } from "../findings.js";
import { type Settings, sizesOf } from "../settings.js";
import { median, timed } from "../timing.js";

export async function measureReading(subject: string, settings: Settings): Promise<Finding[]> {
  const { problem } = await caseNamed(subject, settings);
  const { graph: input } = problem.shortestPath as { graph: { file: FileInput } };
  const read = async (): Promise<number> =>
    (await fileSources().graph(input, { weights: "length", direction: "directed" })).graph.edges.count;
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
  return [figure("reading", subject, median(reads), median(gunzips))];
}
