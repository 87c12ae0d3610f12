import { setTimeout as sleep } from "node:timers/promises";
import { Random } from "#dist/core/algorithms/random.js";
import { bearer, SECRET, tokenFor } from "../../test/support/tokens.js";
import { disagreement } from "../agreement.js";
import { forestCase } from "../cases/road-cases.js";
import { type Finding, figure, note } from "../findings.js";
import { duration } from "../report/quantities.js";
import { type Settings, type Sizes, sizesOf } from "../settings.js";
import { median, timed } from "../timing.js";
import { Client } from "./client.js";
import { createDatabase } from "./database.js";
import { Revealer } from "./revealer.js";
import { FIVE_EDGES } from "./reveals.js";
import { awaitKernel, register, startServer } from "./server.js";

/** Requests that are sent together, and what the answer to each must hold. */
interface Burden {
  readonly queries: readonly string[];
  readonly variables?: object;
  readonly answer: RegExp;
}

type Size = Sizes["neighbour"];

const ROUTE = "solution { ... on Route { vertices } }";

/** Each registers what it needs. */
export const SITUATIONS: Readonly<Record<string, (client: Client, size: Size) => Promise<Burden>>> = {
  "ten batches of what-ifs": tenBatches,
  "six slow covers": sixCovers,
  "a page of values": (client, size) => pageOfValues(client, size, size.unknowns, /^{"data":.*"key"/),
  "a page that is refused": (client, size) => pageOfValues(client, size, size.mostUnknowns, /LIMIT_EXCEEDED/),
};

/** One workspace keeps the server busy, while another reveals on five edges and reads the route. */
export async function measureNeighbours(subject: string, settings: Settings): Promise<Finding[]> {
  const { neighbour: size, revealsPerRound } = sizesOf(settings);
  await using database = await createDatabase(settings);
  const env = { ...database.env, FORESOLVE_JWT_SECRET: SECRET, FORESOLVE_MAX_COST: String(size.cost) };
  await using server = await startServer({ ...database, env });
  const as = async (workspace: string): Promise<Client> =>
    new Client(server.url, bearer(await tokenFor({ workspace })));
  const [busy, other] = [await as("busy"), await as("other")];
  const revealer = await Revealer.of("tiny", FIVE_EDGES);
  await revealer.register(other);
  const timeReveal = async (): Promise<number> => (await timed(() => revealer.reveal(other, "timed", ROUTE)))[0];
  const { queries, variables, answer } = await SITUATIONS[subject](busy, size);

  const [idle, waits]: number[][] = [[], []];
  for (let turn = 0; turn < revealsPerRound; turn++) idle.push(await timeReveal());
  let isBusy = true;
  const working = timed(() => Promise.all(queries.map((query) => busy.unparsed(query, variables)))).finally(() => {
    isBusy = false;
  });
  const revealing = async (): Promise<void> => {
    for (; isBusy; await sleep(10)) waits.push(await timeReveal());
  };
  const [[milliseconds, bodies]] = await Promise.all([working, revealing()]);
  for (const body of bodies) {
    const start = Buffer.concat(body).toString("utf8", 0, 1000);
    if (!answer.test(start)) throw disagreement(`The answer to ${subject}`, start, answer.source);
  }
  return [
    figure("neighbourWorst", subject, Math.max(...waits)),
    figure("neighbourMedian", subject, median(waits), median(idle)),
    note(`With the log in ${database.name}, ${subject} took ${duration(milliseconds)}.`),
  ];
}

async function tenBatches(client: Client, size: Size): Promise<Burden> {
  await registerRoads(client, size, size.unknowns);
  const batches = Array.from({ length: 10 }, (_, batch) => `b${batch}: evaluate(scenarios: $scenarios) { objective }`);
  return {
    queries: [`query($scenarios: [ScenarioInput!]!) { instance(key: "roads") { ${batches.join(" ")} } }`],
    variables: { scenarios: Array.from({ length: size.scenarios }, () => ({ values: [] })) },
    answer: /^{"data":.*"objective"/,
  };
}

/** A ring with random chords, whose cover takes time exponential in its length. */
async function sixCovers(client: Client, { coverVertices: count }: Size): Promise<Burden> {
  const random = new Random(6);
  const edges = Array.from({ length: 3 * count }, (_, edge) => ({
    from: String(edge % count),
    to: String((edge + 1 + (edge < count ? 0 : random.below(count - 1))) % count),
  }));
  const problem = { connectedVertexCover: { graph: { edges }, maxSize: count } };
  await register(client, "cover", { problem, unknowns: [{ vertex: "0" }] });
  const reveal = (day: number): string =>
    `mutation { reveal(input: { instance: "cover", instantiation: "${day}", values: [{ key: "0", available: true }] })
      { solution { objective } } }`;
  return { queries: [1, 2, 3, 4, 5, 6].map(reveal), answer: /^{"data":.*"objective":\d/ };
}

async function pageOfValues(client: Client, size: Size, unknowns: number, answer: RegExp): Promise<Burden> {
  await registerRoads(client, size, unknowns);
  const reveal =
    'mutation { reveal(input: { instance: "roads", instantiation: "day", useDefaults: true }) { version } }';
  for (let version = 0; version < size.snapshots; version++) await client.call(reveal);
  const page = `snapshots(first: ${size.snapshots}) { nodes { values { key } } }`;
  return { queries: [`{ instance(key: "roads") { instantiation(key: "day") { ${page} } } }`], answer };
}

async function registerRoads(client: Client, { side }: Size, unknowns: number): Promise<void> {
  await register(client, "roads", await forestCase({ side, unknowns }));
  await awaitKernel(client, "roads");
}
