import { randomUUID } from "node:crypto";
import type { ProblemInput } from "../../core/model/input.js";
import { badInput } from "../../core/model/refusal.js";
import { problemFor } from "../../core/problems/problems.js";
import type { RevealFlags, ServerFlags } from "../flags/options.js";
import { valuesFile } from "../flags/read-file.js";
import { roadValues } from "../flags/road-values.js";
import { asksForTable, noRouteTable } from "../flags/table-flags.js";
import { withFileNotes } from "../output/file-notes.js";
import { withProgress } from "../output/progress.js";
import { adoptRevealed } from "./adopt.js";
import { send, write } from "./connection.js";
import { printRecorded } from "./recorded.js";
import { servedRoads } from "./served-map.js";
import { FILE_NOTES, type FileNotes, noteFiles } from "./server-notes.js";
import { SNAPSHOT, type Snapshot } from "./snapshot.js";

const REVEAL = `mutation($input: RevealInput!) {
  reveal(input: $input) { ${FILE_NOTES} ... on Snapshot ${SNAPSHOT} }
}`;
const DEFINITION = "query($key: ID!) { instance(key: $key) { definition } }";

export async function reveal(instance: string, instantiation: string | undefined, flags: RevealFlags): Promise<void> {
  if (instantiation === undefined) throw badInput("give an instantiation after the instance's key");
  const { skipCertain, useDefaults, allowSurprises, observedAt, expectedVersion, expectedRevision } = flags;
  // One key serves the reveal and its adoption, so that the command can be run again whichever answer is lost.
  const keyed = { ...flags, idempotencyKey: flags.idempotencyKey ?? randomUUID() };
  const snapshot = await withFileNotes(flags, (report) =>
    withProgress("Revealing", async () => {
      if (asksForTable(flags)) await needRouteTable(instance, flags);
      const values = flags.road
        ? [...(flags.set ?? []), ...(await roadValues(flags.road, servedRoads(instance, flags)))]
        : flags.set;
      const input = {
        ...{ instance, instantiation, values, valuesFile: await valuesFile(flags), strict: flags.strict },
        ...{ skipCertain, useDefaults, allowSurprises, observedAt, expectedVersion, expectedRevision },
      };
      const { warnings, readings, ...recorded } = (await write<{ reveal: Snapshot & FileNotes }>(keyed, REVEAL, input))
        .reveal;
      noteFiles(report, { warnings, readings }, input);
      return recorded;
    }),
  );
  await printRecorded("reveal", flags.adopt ? await adoptRevealed(keyed, instance, snapshot) : snapshot, flags);
}

/** Asked first, so that a refusal records nothing. An instance that is missing is left for the reveal to refuse. */
async function needRouteTable(key: string, flags: ServerFlags): Promise<void> {
  const { instance } = await send<{ instance: { definition: ProblemInput } | null }>(flags, DEFINITION, { key });
  // A definition also cites the table of unknowns, which is no part of the problem.
  if (instance && !problemFor({ ...instance.definition, unknownsFile: null }).presentation.questions)
    throw noRouteTable();
}
