import type { Case } from "../cases/case.js";
import { caseNamed, largeCaseName } from "../cases/catalogue.js";
import { type Finding, figure, note } from "../findings.js";
import { type Settings, sizesOf } from "../settings.js";
import { createDatabase } from "./database.js";
import { interleave } from "./interleave.js";
import { Revealer } from "./revealer.js";
import { startServer } from "./server.js";

const EDGES = ["sa", "sb", "ab", "at", "bt"].map((key, index) => ({
  key,
  from: key[0],
  to: key[1],
  weight: 3 + index,
}));
export const FIVE_EDGES: Case = {
  problem: { shortestPath: { graph: { edges: EDGES }, source: "s", target: "t" } },
  unknowns: EDGES.map(({ key }) => ({ edge: key })),
};

/** The subject is the database. */
export async function measureReveals(subject: string, settings: Settings): Promise<Finding[]> {
  if (subject === "PostgreSQL" && !settings.postgresUrl)
    return [note("Skipped on PostgreSQL, which is not installed.")];
  const name = largeCaseName(settings);
  const [large, tiny] = [
    await Revealer.of("large", await caseNamed(name, settings)),
    await Revealer.of("tiny", FIVE_EDGES),
  ];
  await using database = await createDatabase(
    subject === "PGlite" ? { ...settings, postgresUrl: undefined } : settings,
  );
  await using server = await startServer(database);
  const { client } = server;

  await large.register(client);
  await large.reveal(client, "first", "solution { objective ... on Route { edges { key } } }");
  const peak = server.peakBytes();

  await tiny.register(client);
  for (const revealer of [large, tiny]) await revealer.check(client);
  const requests = [large, tiny].map((revealer) => () => revealer.reveal(client, "timed"));
  const [onLarge, onTiny] = await interleave(requests, sizesOf(settings));
  const whole = await Revealer.of("large", await caseNamed(name, settings), Infinity);
  const [ofAll, ofTen] = await interleave([() => whole.reveal(client, "timed"), requests[0]], sizesOf(settings));
  const where = `${name} on ${database.name}`;
  return [
    figure("reveal", where, onLarge, onTiny),
    figure("wholeReveal", where, ofAll, ofTen),
    peak === null ? note("Peak memory is measured only on Linux.") : figure("memory", where, peak),
  ];
}
