import { request } from "../client/request.js";
import { subscribe } from "../client/subscribe.js";
import { loadInstance, loadKernel, type Route, type ValueInput } from "../core/index.js";
import type { Size } from "../core/model/problem.js";
import { city } from "../core/samples/city.js";
import { registrationOf, type Sample } from "../core/samples/sample.js";
import { counted, print } from "./output/print.js";
import { withProgress } from "./output/progress.js";
import { sizeText } from "./output/solution-text.js";
import { history } from "./remote/history.js";

interface Tour {
  readonly url: string;
  readonly sample: Sample;
  ask<Data>(query: string, variables?: object): Promise<Data>;
}

type File = { url: string; bytes: number };
type Registered = { size: Size; download: File; kernel: { size: Size; buildMilliseconds: number; download: File } };

const ROUTE = "{ objective ... on Route { edges { key } } }";
const LIVE_REVEALS = 4;
const MEASURED_SOLVES = 50;

/** All of it goes through the API, as any client's work would. */
export async function tour(serverUrl: string, blocks: number): Promise<void> {
  const url = `${serverUrl}/graphql`;
  const state: Tour = { url, sample: city(blocks), ask: (query, variables) => request({ url }, { query, variables }) };
  const registered = await registerCity(state);
  await revealLive(state);
  await recommend(state);
  await print("\n5. The history: every reveal and every answer, in a log that is only ever added to");
  await history("city", { url, instantiation: "tuesday" });
  await measureGain(state, registered);
}

async function registerCity({ sample, ask }: Tour): Promise<Registered> {
  const query = `mutation($input: RegisterInstanceInput!) { city: registerInstance(input: $input) {
    size { vertices items } download { url bytes }
    kernel(waitSeconds: 60) { size { vertices items } buildMilliseconds download { url bytes } } } }`;
  const { city: registered } = await withProgress("Registering the city", () =>
    ask<{ city: Registered }>(query, { input: registrationOf(sample, "city") }),
  );
  const { size, kernel } = registered;
  await print(`1. A generated city: ${sizeText(size)}`);
  await print(
    `   An ambulance crosses the river to the hospital. ${counted(sample.unknowns.length, "bridge")} may jam or close.`,
  );
  await print(`\n2. Its kernel: ${sizeText(kernel.size)}, built once in ${Math.ceil(kernel.buildMilliseconds)} ms`);
  await print("   Whatever the bridges turn out to take, it gives the same answer as the whole city.");
  return registered;
}

async function revealLive(state: Tour): Promise<void> {
  await print("\n3. Live reveals, as a subscriber hears them");
  const feed = await subscribe<{ solved: { version: number; solution: Route } }>({
    url: state.url,
    query: `subscription { solved: instantiationSolved(instance: "city") { version solution ${ROUTE} } }`,
  });
  for (let occasion = 0; occasion < LIVE_REVEALS; occasion++) {
    const values = state.sample.values(occasion);
    await reveal(state, "monday", values, "version");
    const { version, solution } = (await feed.next()).value.data.solved;
    const closed = values.filter(({ available }) => available === false).map(({ key }) => key);
    await print(
      `   monday v${version}: ${routeText(solution)}${closed.length > 0 ? ` (closed: ${closed.join(", ")})` : ""}`,
    );
  }
  await feed.return?.();
}

async function recommend(state: Tour): Promise<void> {
  type Advice = { solution: Route; maxRegret: number | null; askNext: { key: string }[] };
  const values = state.sample.values(LIVE_REVEALS);
  const { recommendation } = await reveal<{ recommendation: Advice }>(
    state,
    "tuesday",
    values.slice(0, 3),
    `recommendation { solution ${ROUTE} maxRegret askNext(first: 1) { key } }`,
  );
  const { solution, maxRegret, askNext } = recommendation;
  await print(`\n4. A recommendation, with only 3 of the ${values.length} bridges reported`);
  await print(
    `   Expect ${routeText(solution)}.${maxRegret === null ? "" : ` No route can beat it by more than ${maxRegret} s.`}`,
  );
  if (askNext.length > 0) await print(`   The report to ask for next is that of ${askNext[0].key}.`);
  const complete = await reveal<{ solution: Route }>(state, "tuesday", values.slice(3), `solution ${ROUTE}`);
  await print(`   With all reports in, the best is ${routeText(complete.solution)}.`);
}

async function measureGain({ url, sample }: Tour, { download, kernel: built }: Registered): Promise<void> {
  const bytesOf = async (file: File): Promise<ArrayBuffer> => (await fetch(new URL(file.url, url))).arrayBuffer();
  const [instance, kernel] = [
    await loadInstance(await bytesOf(download)),
    await loadKernel(await bytesOf(built.download)),
  ];
  const scenarios = Array.from({ length: MEASURED_SOLVES }, (_, occasion) => sample.values(occasion));
  const [full, quick] = await withProgress("Measuring", () =>
    [instance, kernel].map((solver) => measure(scenarios, (values) => solver.solve(values).objective)),
  );
  const agreed = full.answers.filter((answer, index) => answer === quick.answers[index]).length;
  if (agreed < scenarios.length) throw new Error("the kernel and the whole city gave different answers");
  await print(
    `\n6. The gain, measured here on the downloaded files: the median of ${agreed} solves, with equal answers`,
  );
  await print(`   Dijkstra on the whole city (${counted(download.bytes, "byte")}): ${full.microseconds.toFixed(0)} µs`);
  await print(`   The kernel (${counted(built.download.bytes, "byte")}): ${quick.microseconds.toFixed(0)} µs`);
  await print(`   That is ${(full.microseconds / quick.microseconds).toFixed(0)} times as fast.`);
}

/** The first round gives the answers, and warms the solver up. */
function measure(
  scenarios: readonly ValueInput[][],
  solve: (values: ValueInput[]) => number | null,
): { answers: (number | null)[]; microseconds: number } {
  const answers = scenarios.map(solve);
  const times = scenarios.map((values) => {
    const started = performance.now();
    solve(values);
    return 1000 * (performance.now() - started);
  });
  return { answers, microseconds: times.sort((a, b) => a - b)[times.length >> 1] };
}

async function reveal<Data>(
  { ask }: Tour,
  instantiation: string,
  values: ValueInput[],
  selection: string,
): Promise<Data> {
  const query = `mutation($input: RevealInput!) { reveal(input: $input) { ${selection} } }`;
  return (await ask<{ reveal: Data }>(query, { input: { instance: "city", instantiation, values } })).reveal;
}

function routeText({ objective, edges }: Route): string {
  const bridges = edges.map(({ key }) => key).filter((key) => key.endsWith("-bridge"));
  return `${objective} s over ${bridges.join(" and ")}`;
}
