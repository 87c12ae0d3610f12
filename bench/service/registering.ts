import { routeCase } from "../cases/road-cases.js";
import { sideFor } from "../cases/road-grid.js";
import { type Finding, figure, note } from "../findings.js";
import { whole } from "../report/quantities.js";
import { type Settings, sizesOf } from "../settings.js";
import { timed } from "../timing.js";
import { createDatabase } from "./database.js";
import { Revealer } from "./revealer.js";
import { awaitKernel, register, startServer } from "./server.js";

interface Registration {
  readonly recorded: number;
  readonly ready: number;
  readonly peak: number | null;
}

export async function measureRegistering(_: string, settings: Settings): Promise<Finding[]> {
  const [few, many] = sizesOf(settings).registeredArcs;
  const [small, large] = [await registerGrid(few, settings), await registerGrid(many, settings)];
  const subject = `${whole(many)} / ${whole(few)} arcs`;
  return [
    figure("registeringTime", subject, large.recorded, small.recorded),
    figure("kernelTime", subject, large.ready, small.ready),
    large.peak && small.peak
      ? figure("registeringMemory", subject, large.peak, small.peak)
      : note("Peak memory is measured only on Linux."),
  ];
}

/** On a server of its own, whose threads a tiny instance has started, so that neither time includes that. */
async function registerGrid(arcs: number, settings: Settings): Promise<Registration> {
  const given = await routeCase({ side: sideFor(arcs), unknowns: sizesOf(settings).city.unknowns });
  const revealer = await Revealer.of("grid", given);
  const tiny = await Revealer.of("tiny", await routeCase({ side: 10, unknowns: 10 }));
  await using database = await createDatabase(settings);
  await using server = await startServer(database);
  await tiny.register(server.client);
  const [recorded] = await timed(() => register(server.client, revealer.instance, given));
  const [building] = await timed(() => awaitKernel(server.client, revealer.instance));
  const peak = server.peakBytes();
  await revealer.check(server.client);
  return { recorded, ready: recorded + building, peak };
}
