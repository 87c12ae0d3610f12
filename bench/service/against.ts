import { isDeepStrictEqual } from "node:util";
import { disagreement } from "../agreement.js";
import { caseNamed, largeCaseName } from "../cases/catalogue.js";
import { type Finding, figure, note } from "../findings.js";
import { type Settings, sizesOf } from "../settings.js";
import { median, quantile } from "../timing.js";
import { createDatabase } from "./database.js";
import { timeInTurns } from "./interleave.js";
import { Revealer } from "./revealer.js";
import { startServer } from "./server.js";

/** A foreseen reveal here and in another commit, each on a database of its own. The subject is the kind of database. */
export async function measureAgainst(subject: string, settings: Settings): Promise<Finding[]> {
  if (subject === "PostgreSQL" && !settings.postgresUrl)
    return [note("Skipped on PostgreSQL, which is not installed.")];
  const name = largeCaseName(settings);
  const given = await caseNamed(name, settings);
  const place = subject === "PGlite" ? { ...settings, postgresUrl: undefined } : settings;
  await using ourDatabase = await createDatabase(place);
  await using theirDatabase = await createDatabase(place);
  await using ours = await startServer(ourDatabase);
  await using theirs = await startServer(theirDatabase, settings.against?.folder);

  const answers: unknown[][] = [[], []];
  const requests = await Promise.all(
    [ours, theirs].map(async ({ client }, side) => {
      const revealer = await Revealer.of("large", given);
      await revealer.register(client);
      await revealer.check(client);
      return async () => answers[side].push(await revealer.reveal(client, "timed"));
    }),
  );
  const sizes = sizesOf(settings);
  // A tenth is little beside the noise, so the rounds are many and short.
  const [here, there] = await timeInTurns(requests, { ...sizes, rounds: 4 * sizes.rounds });
  const differing = answers[0].findIndex((answer, turn) => !isDeepStrictEqual(answer, answers[1][turn]));
  if (differing >= 0) throw disagreement("A reveal", answers[0][differing], answers[1][differing]);

  const where = `${name} on ${subject}`;
  return [
    figure("foreseenReveal", where, median(here), median(there)),
    figure("slowForeseenReveal", where, quantile(here, 0.99), quantile(there, 0.99)),
  ];
}
