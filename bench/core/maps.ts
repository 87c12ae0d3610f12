import { fork } from "node:child_process";
import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { inflateSync } from "node:zlib";
import { type Instance, instanceOf } from "#dist/core/library/instance.js";
import { defineInstance } from "#dist/core/model/declaring/define-instance.js";
import { problemNamed } from "#dist/core/problems/problems.js";
import { fileSources } from "#dist/formats/file-sources.js";
import { PbfBlocks } from "#dist/formats/osm/pbf-blocks.js";
import { ReadingReport } from "#dist/formats/reading-report.js";
import { disagreement } from "../agreement.js";
import { GeneratedMap } from "../cases/generated-map.js";
import { type Finding, figure, note } from "../findings.js";
import { whole } from "../report/quantities.js";
import { type Settings, sizesOf } from "../settings.js";
import { median, race, timed } from "../timing.js";

const ROUNDS = 3;
const POSITIONS = 2000;

export async function measureMaps(_: string, settings: Settings): Promise<Finding[]> {
  const sizes = sizesOf(settings);
  const [small, large] = sizes.mapNodes.map((nodes) => new MeasuredMap(nodes));
  for (let round = 0; round < ROUNDS; round++) for (const map of [small, large]) await map.timeReading();
  const [smallMemory, largeMemory] = [await small.memory(settings), await large.memory(settings)];
  const draws = Array.from({ length: POSITIONS }, (_, draw) => draw);
  const [firstNearest] = await timed(() => large.nearest(0));
  small.nearest(0);
  const [smallNearest, largeNearest] = race([small.nearest, large.nearest], draws, sizes);
  const both = `${whole(large.nodes)} / ${small.subject}`;
  return [
    figure("mapTime", both, median(large.reads), median(small.reads)),
    largeMemory && smallMemory
      ? figure("mapMemory", both, largeMemory, smallMemory)
      : note("Memory is measured on Linux only."),
    ...[small, large].flatMap(({ subject, reads, inflations }) => [
      figure("mapInflating", subject, median(reads), median(inflations)),
      figure("mapInflating", `${subject}, the slowest read`, Math.max(...reads), median(inflations)),
    ]),
    figure("nearest", both, largeNearest, smallNearest),
    figure("firstNearest", large.subject, firstNearest, median(large.reads)),
  ];
}

class MeasuredMap {
  readonly nodes: number;
  readonly subject: string;
  readonly reads: number[] = [];
  readonly inflations: number[] = [];
  readonly #map: GeneratedMap;
  readonly #bytes: Buffer;
  readonly #positions: { lon: number; lat: number }[];
  #instance?: Instance;

  constructor(nodes: number) {
    this.nodes = nodes;
    this.subject = `${whole(nodes)} nodes`;
    this.#map = new GeneratedMap(nodes);
    this.#bytes = this.#map.pbf();
    this.#positions = Array.from({ length: POSITIONS }, () => this.#map.anyPosition());
  }

  readonly nearest = (draw: number): unknown => this.#instance?.nearest(this.#positions[draw]);

  async timeReading(): Promise<void> {
    const [milliseconds, instance] = await timed(() => this.#read());
    const [found, expected] = [instance.size.vertices as number, this.#map.crossings];
    if (found !== expected) throw disagreement("Counting the crossings that were read", found, expected);
    this.#instance = instance;
    this.reads.push(milliseconds);
    // At its best: with room for all of its output, zlib has no chunks to join.
    const { data } = new PbfBlocks("map", this.#bytes, Infinity);
    const inflate = (): void => {
      for (const block of data) inflateSync(block.data, { chunkSize: Math.max(block.size + 1, 64) });
    };
    this.inflations.push((await timed(inflate))[0]);
  }

  async memory({ scratch }: Settings): Promise<number | null> {
    const path = join(scratch as string, "map.osm.pbf");
    writeFileSync(path, this.#bytes);
    const [bytes] = await once(fork(new URL("./map-reader.ts", import.meta.url), [path]), "message");
    return bytes;
  }

  async #read(): Promise<Instance> {
    const [problem, report] = [problemNamed("route-table"), new ReadingReport()];
    const input = { graph: { file: { name: "map", bytes: this.#bytes } } };
    const defined = await defineInstance(problem, input, [], fileSources(undefined, report));
    if (report.warnings.length > 0) throw new Error(report.warnings[0].message);
    return instanceOf({ problem, ...defined, geometry: report.geometry });
  }
}
