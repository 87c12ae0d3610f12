import { isDeepStrictEqual } from "node:util";
import { Random } from "#dist/core/algorithms/random.js";
import type { ValueInput } from "#dist/core/model/input.js";
import { disagreement } from "../agreement.js";
import { sample } from "../cases/plausible-unknowns.js";
import { routeCase } from "../cases/road-cases.js";
import { type Finding, figure } from "../findings.js";
import { whole } from "../report/quantities.js";
import { type Settings, type Sizes, sizesOf } from "../settings.js";
import { median, timed } from "../timing.js";
import type { Client } from "./client.js";
import { createDatabase, withSql } from "./database.js";
import { timeInTurns } from "./interleave.js";
import { Revealer } from "./revealer.js";
import { startServer } from "./server.js";

const ANSWER = "version solution { objective }";
const REVEAL = `mutation($input: RevealInput!) { reveal(input: $input) { ${ANSWER} } }`;
const REVEAL_MANY = `mutation($inputs: [RevealInput!]!) { revealMany(inputs: $inputs) { ${ANSWER} } }`;
const RETRACT = `mutation($input: RetractRevealInput!) { retractReveal(input: $input) { ${ANSWER} } }`;
const AS_OF = `query($key: ID!, $time: DateTime!) {
  instance(key: "town") { instantiation(key: $key) { asOf(time: $time) { values { key value available } solution { objective } } } }
}`;
const START = Date.UTC(2020, 0, 1);
const MOST_AT_ONCE = 1000;

interface Reading {
  readonly instance: string;
  readonly instantiation: string;
  readonly values: readonly ValueInput[];
  readonly useDefaults: boolean;
  readonly observedAt: string;
}

export async function measureFeeds(_: string, settings: Settings): Promise<Finding[]> {
  const sizes = sizesOf(settings);
  const revealer = await Revealer.of("town", await routeCase(sizes.town));
  const [few, many] = sizes.feedReveals;
  await using database = await createDatabase(settings);
  const feeds = [new Feed("long", many, revealer), new Feed("short", few, revealer)];
  {
    await using filler = await startServer(database);
    await revealer.register(filler.client);
    for (const feed of feeds) await feed.fill(filler.client);
  }
  // A log that grew over time would have had this already.
  if (database.name === "PostgreSQL") await withSql(database.env.DATABASE_URL, (sql) => sql`vacuum analyze`);

  // This server is new, so it remembers nothing of either history.
  await using server = await startServer(database);
  const { client } = server;
  await revealer.check(client);
  const subject = `${whole(many)} / ${whole(few)} reveals`;
  const findings: Finding[] = [];
  for (const measure of ["asOf", "lateReading", "retraction"] as const) {
    const requests = feeds.map((feed) => () => feed[measure](client));
    const [long, short] = await timeInTurns(requests, { ...sizes, revealsPerRound: sizes.feedTurns });
    findings.push(figure(measure, subject, median(long), median(short)));
    findings.push(figure(`${measure}AtWorst`, subject, Math.max(...long), Math.max(...short)));
  }
  for (const feed of feeds) await feed.check(client);
  return [...findings, ...(await measureBatches(client, revealer, sizes))];
}

async function measureBatches(client: Client, revealer: Revealer, { batchedReveals }: Sizes): Promise<Finding[]> {
  const draws: [atOnce: number, inTurn: number][] = [];
  for (let draw = 0; draw < 3; draw++) {
    const readings = Array.from({ length: batchedReveals }, (_, at) => readingOf(revealer, `at once ${draw}`, at));
    const [atOnce, batched] = await timed(() => client.call(REVEAL_MANY, { inputs: readings }));
    const single: unknown[] = [];
    const [inTurn] = await timed(async () => {
      for (const reading of readings) {
        single.push(await client.call(REVEAL, { input: { ...reading, instantiation: `in turn ${draw}` } }));
      }
    });
    if (!isDeepStrictEqual(batched, single)) throw disagreement("revealMany", batched, single);
    draws.push([atOnce, inTurn]);
  }
  const [worst, middle] = draws.sort((a, b) => a[1] / a[0] - b[1] / b[0]);
  const subject = `${whole(batchedReveals)} reveals`;
  return [figure("revealMany", subject, ...middle), figure("revealManyAtWorst", subject, ...worst)];
}

/** Only the first uses defaults, so an unknown that no later one names goes back to the very start. */
function readingOf(revealer: Revealer, instantiation: string, second: number): Reading {
  const observedAt = new Date(START + 1000 * second).toISOString();
  return { instance: "town", instantiation, values: revealer.nextValues(), useDefaults: second === 0, observedAt };
}

/** An instantiation with a reading each second, and the calls that reach into its past, at random places. */
class Feed {
  readonly #key: string;
  readonly #length: number;
  readonly #revealer: Revealer;
  readonly #random = new Random(1);
  /** By version. A retraction, and what it retracted, are null. */
  readonly #readings: (Reading | null)[] = [];
  readonly #unretracted: number[];

  constructor(key: string, length: number, revealer: Revealer) {
    this.#key = key;
    this.#length = length;
    this.#revealer = revealer;
    const versions = Array.from({ length: length - 1 }, (_, at) => at + 2);
    this.#unretracted = sample(versions, versions.length, this.#random);
  }

  async fill(client: Client): Promise<void> {
    while (this.#readings.length < this.#length) {
      const length = Math.min(MOST_AT_ONCE, this.#length - this.#readings.length);
      const inputs = Array.from({ length }, (_, at) => this.#reading(this.#readings.length + at));
      await client.call(REVEAL_MANY, { inputs });
      this.#readings.push(...inputs);
    }
  }

  asOf(
    client: Client,
    second = this.#random.below(this.#length),
  ): Promise<{ instantiation: { asOf: { values: { key: string }[] } } }> {
    return client.call(AS_OF, { key: this.#key, time: new Date(START + 1000 * second).toISOString() });
  }

  lateReading(client: Client): Promise<unknown> {
    const input = this.#reading(1 + this.#random.below(this.#length - 1));
    this.#readings.push(input);
    return client.call(REVEAL, { input });
  }

  retraction(client: Client): Promise<unknown> {
    const version = this.#unretracted.pop() as number;
    this.#readings[version - 1] = null;
    this.#readings.push(null);
    return client.call(RETRACT, { input: { instance: "town", instantiation: this.#key, version } });
  }

  /** That `asOf` gives each unknown its last reading, after all that was timed. */
  async check(client: Client): Promise<void> {
    const standing = this.#readings.filter((reading) => reading !== null);
    standing.sort((a, b) => Date.parse(a.observedAt) - Date.parse(b.observedAt));
    for (const second of [this.#length >> 1, this.#length]) {
      const earlier = standing.filter(({ observedAt }) => Date.parse(observedAt) <= START + 1000 * second);
      const { values } = (await this.asOf(client, second)).instantiation.asOf;
      const last = new Map(earlier.flatMap((reading) => reading.values.map((value) => [value.key, value])));
      for (const { key, value = null, available = true } of last.values()) {
        const [given, expected] = [values.find((other) => other.key === key), { key, value, available }];
        if (!isDeepStrictEqual(given, expected)) throw disagreement("asOf", given, expected);
      }
    }
  }

  /** About half of the unknowns fall silent early, so that their last readings lie far back. */
  #reading(second: number): Reading {
    const reading = readingOf(this.#revealer, this.#key, second);
    const speaks = ({ key }: ValueInput): boolean => second < 10 || key.charCodeAt(key.length - 1) % 2 === 0;
    return { ...reading, values: reading.values.filter(speaks) };
  }
}
