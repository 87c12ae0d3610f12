import { disagreement } from "../agreement.js";
import { allocationNamed } from "../cases/allocation-cases.js";
import { type Finding, figure } from "../findings.js";
import { type Settings, sizesOf } from "../settings.js";
import { createDatabase } from "./database.js";
import { interleave } from "./interleave.js";
import { awaitKernel, register, startServer } from "./server.js";

interface Roster {
  readonly objective: number;
  readonly method: string;
  readonly pairs: number;
}

const ROSTER = "{ objective method ... on Assignment { pairs edges { from to } } }";
const ADOPT = 'mutation { adoptPlan(input: { instance: "planned", instantiation: "today" }) { version } }';

/**
 * One reviewer after another drops out, as the one before comes back. With a plan, the answer keeps the most of it. The
 * peer has no plan and no unknowns, so that each drop-out is a surprise, and is solved in full.
 */
export async function measureReplanning(subject: string, settings: Settings): Promise<Finding[]> {
  const given = allocationNamed(subject, settings);
  const reviewers = given.unknowns.flatMap(({ key, left }) => (left ? [{ key: key ?? left, left }] : []));
  await using database = await createDatabase(settings);
  await using server = await startServer(database);
  const { client } = server;
  const reveal = async (instance: string, input: object, field: string): Promise<Roster> => {
    const mutation = `mutation($input: RevealInput!) { reveal(input: $input) { roster: ${field} ${ROSTER} } }`;
    const variables = { input: { instance, instantiation: "today", ...input } };
    return (await client.call<{ roster: Roster }>(mutation, variables)).roster;
  };
  for (const [key, unknowns] of Object.entries({ planned: given.unknowns, certain: [] })) {
    await register(client, key, { ...given, unknowns });
    await awaitKernel(client, key);
    await reveal(key, { useDefaults: true }, "solution");
  }
  await client.call(ADOPT);

  const dropper = (instance: string, field: string): (() => Promise<Roster>) => {
    const isSurprise = instance === "certain";
    return () => {
      const turn = turns[instance]++;
      const values = [turn, turn + 1].map((at) => {
        const { key, left } = reviewers[at % reviewers.length];
        return { ...(isSurprise ? { key: left, kind: "LEFT" } : { key }), available: at === turn };
      });
      return reveal(instance, { values, allowSurprises: isSurprise }, field);
    };
  };
  const turns: Record<string, number> = { planned: 0, certain: 0 };
  const requests = [
    dropper("planned", "solution"),
    dropper("planned", "replan(movePenalty: 0.5)"),
    dropper("certain", "solution"),
  ];
  for (let checks = 0; checks < 3; checks++) {
    const [kept, full] = [await requests[0](), await requests[2]()];
    if (kept.objective !== full.objective || kept.pairs !== full.pairs)
      throw disagreement("The replanned roster", kept.objective, full.objective);
    if (full.method !== "FULL") throw disagreement("The peer's method", full.method, "FULL");
  }
  const sizes = sizesOf(settings);
  const [kept, penalised, full] = await interleave(requests, {
    ...sizes,
    revealsPerRound: Math.ceil(sizes.revealsPerRound / 4),
  });
  return [figure("dropOut", subject, kept, full), figure("replan", subject, penalised, full)];
}
