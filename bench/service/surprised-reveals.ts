import { setTimeout as pause } from "node:timers/promises";
import { isDeepStrictEqual } from "node:util";
import { Random } from "#dist/core/algorithms/random.js";
import type { ValueInput } from "#dist/core/model/input.js";
import { disagreement } from "../agreement.js";
import { caseNamed, largeCaseName } from "../cases/catalogue.js";
import { sample } from "../cases/plausible-unknowns.js";
import { type Finding, figure, note } from "../findings.js";
import { type Settings, sizesOf } from "../settings.js";
import type { Client } from "./client.js";
import { createDatabase } from "./database.js";
import { interleave } from "./interleave.js";
import { Revealer } from "./revealer.js";
import { startServer } from "./server.js";

const SURPRISES = 10;
const ROUTE = "solution { ... on Route { edges { key } } }";
const MOST_WAITS = 600;

interface Routed {
  readonly solution: { readonly edges: readonly { readonly key: string }[] };
}

/** On the large route: reveals that make one of its certain edges worse, and the memory that many such take. */
export async function measureSurprisedReveals(name: string, settings: Settings): Promise<Finding[]> {
  const sizes = sizesOf(settings);
  const given = await caseNamed(largeCaseName(settings), settings);
  const revealer = await Revealer.of("large", given);
  await using database = await createDatabase(settings);
  await using server = await startServer(database);
  const { client } = server;
  await revealer.register(client);

  const random = new Random(1);
  const unknowns = new Set(given.unknowns.map(({ edge }) => edge));
  const { solution } = await reveal<Routed>(client, "listed", [], ROUTE);
  const onRoute = solution.edges.map(({ key }) => key).filter((key) => !unknowns.has(key));
  const worse = (key: string): ValueInput => ({ key, factor: 1.1 + 3 * random.fraction() });
  await awaitHierarchy(client, worse(onRoute[0]));

  let last = -1;
  const surprise = (): Promise<unknown> => {
    const ended = last < 0 ? [] : [{ key: onRoute[last], available: true }];
    last = (last + 1 + random.below(onRoute.length - 1)) % onRoute.length;
    return reveal(client, "surprised", [...ended, worse(onRoute[last])], "version solution { objective }");
  };
  const [surprised, foreseen] = await interleave([surprise, () => revealer.reveal(client, "foreseen")], sizes);
  for (let number = 0; number < sizes.surprisedInstantiations; number++) {
    await reveal(client, `busy-${number}`, sample(onRoute, SURPRISES, random).map(worse), ROUTE);
  }
  const peak = server.peakBytes();
  const where = `${name} on ${database.name}`;
  return [
    figure("surprisedReveal", where, surprised, foreseen),
    peak === null ? note("Peak memory is measured only on Linux.") : figure("surprisedMemory", where, peak),
  ];
}

function reveal<Answer>(client: Client, instantiation: string, values: ValueInput[], select: string): Promise<Answer> {
  const input = { instance: "large", instantiation, values, useDefaults: true, allowSurprises: true };
  return client.call(`mutation($input: RevealInput!) { reveal(input: $input) { ${select} } }`, { input });
}

/** The first surprise starts its build. Its answers must then agree with the full solver's. */
async function awaitHierarchy(client: Client, surprise: ValueInput): Promise<void> {
  const expected = { solution: { method: "HIERARCHY" }, verify: { ok: true } };
  let answer: unknown;
  for (let waits = 0; waits < MOST_WAITS; waits++) {
    answer = await reveal(client, "checked", [surprise], "solution { method } verify { ok }");
    if (isDeepStrictEqual(answer, expected)) return;
    await pause(100);
  }
  throw disagreement("A surprise", answer, expected);
}
