import { disagreement } from "../agreement.js";
import { caseNamed } from "../cases/catalogue.js";
import { type Finding, figure } from "../findings.js";
import type { Settings } from "../settings.js";
import { median, timed } from "../timing.js";
import type { Client } from "./client.js";
import { createDatabase } from "./database.js";
import { Revealer } from "./revealer.js";
import { awaitKernel, register, startServer } from "./server.js";

const REVISE = "mutation($input: ReviseInstanceInput!) { reviseInstance(input: $input) { number } }";
const ROUTE = "solution { objective ... on Route { edges { key from to weight } } }";
const DRAWS = 3;

interface Route {
  readonly objective: number;
  readonly edges: readonly {
    readonly key: string;
    readonly from: string;
    readonly to: string;
    readonly weight: number;
  }[];
}

/** Each draw is on a new database, so that no registration finds its data stored already. */
export async function measureRevising(name: string, settings: Settings): Promise<Finding[]> {
  const given = await caseNamed(name, settings);
  const revealer = await Revealer.of("large", given);
  const draws: [revising: number, registering: number][] = [];
  const meanwhile: number[] = [];
  for (let draw = 0; draw < DRAWS; draw++) {
    await using database = await createDatabase(settings);
    await using server = await startServer(database);
    const { client } = server;
    await warmUp(client);
    const [registering] = await timed(() => register(client, "large", given));
    await awaitKernel(client, "large");
    await revealer.check(client);

    const before = await listedRoute(client);
    const unknown = new Set(given.unknowns.map(({ edge }) => edge));
    const certain = before.edges.filter(({ key, weight }) => !unknown.has(key) && weight > 0);
    const edge = certain[Math.floor((draw * certain.length) / DRAWS)];
    let isRecorded = false;
    const input = { instance: "large", setEdges: [{ ...edge, weight: edge.weight / 2 }] };
    const revised = timed(() => client.call(REVISE, { input })).finally(() => {
      isRecorded = true;
    });
    const revealing = async (): Promise<void> => {
      do meanwhile.push((await timed(() => revealer.reveal(client, "meanwhile")))[0]);
      while (!isRecorded);
    };
    const [[revising]] = await Promise.all([revised, revealing()]);
    draws.push([revising, registering]);

    const [{ objective }, expected] = [await listedRoute(client), before.objective - edge.weight / 2];
    if (Math.abs(objective - expected) > 1e-9 * expected) throw disagreement("The revised route", objective, expected);
  }
  const [worst, middle] = draws.sort((a, b) => b[0] / b[1] - a[0] / a[1]);
  return [
    figure("revising", name, ...middle),
    figure("revisingAtWorst", name, ...worst),
    figure("revealWhileRevising", name, median(meanwhile)),
    figure("revealWhileRevisingAtWorst", name, Math.max(...meanwhile)),
  ];
}

/** Starts the server's threads, so that neither time includes that. */
async function warmUp(client: Client): Promise<void> {
  const graph = { file: { text: "from,to,weight\na,b,1\n" } };
  await register(client, "tiny", { problem: { spanningTree: { graph } }, unknowns: [] });
  await awaitKernel(client, "tiny");
}

async function listedRoute(client: Client): Promise<Route> {
  const input = '{ instance: "large", instantiation: "listed", useDefaults: true }';
  return (await client.call<{ solution: Route }>(`mutation { reveal(input: ${input}) { ${ROUTE} } }`)).solution;
}
