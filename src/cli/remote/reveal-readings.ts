import { createHash, randomUUID } from "node:crypto";
import { badInput, Refusal } from "../../core/model/refusal.js";
import { readTimedValues, type TimedValues } from "../../formats/timed-values-table.js";
import type { RevealFlags } from "../flags/options.js";
import { readFile } from "../flags/read-file.js";
import { withFileNotes } from "../output/file-notes.js";
import { counted, plain, print } from "../output/print.js";
import { withProgress } from "../output/progress.js";
import { headline, type Shown } from "../output/solution-text.js";
import { send } from "./connection.js";

interface Recorded {
  readonly instantiation: { readonly key: string };
  readonly version: number;
  readonly solution: Shown | null;
}

const REVEAL_MANY = `mutation($inputs: [RevealInput!]!) {
  revealMany(inputs: $inputs) { id instantiation { key } version cursor observedAt solution { status objective method } }
}`;
const MOST_REVEALS = 1000;
/** Keeps a request well within the least that a server takes. */
const MOST_VALUES = 40_000;

/** Records a table of timed readings, with one reveal for each time and instantiation, oldest first. */
export async function revealReadings(
  instance: string,
  byDefault: string | undefined,
  path: string,
  flags: RevealFlags,
): Promise<void> {
  const { note, useDefaults, allowSurprises, expectedRevision, idempotencyKey = randomUUID() } = flags;
  const readings = await withFileNotes(flags, async (report) => {
    const read = await readTimedValues(
      await readFile(path, flags, { columns: flags.valuesColumns }),
      undefined,
      report,
    );
    if (flags.strict) report.refuseWarnings();
    return read;
  });
  const unplaced = byDefault === undefined && readings.find(({ instantiation }) => instantiation === null);
  if (unplaced) {
    const { place } = unplaced.values[0];
    throw badInput("there is no instantiation: give one after the instance's key, or in a column", { place });
  }
  const inputOf = ({ observedAt, instantiation, values }: TimedValues): object => ({
    instance,
    instantiation: instantiation ?? byDefault,
    observedAt,
    values: values.map(({ place, ...value }) => value),
    ...{ note, useDefaults, allowSurprises, expectedRevision },
    // By time and not by row, so that the file may be mended or grow before it is sent again.
    idempotencyKey: digestOf([idempotencyKey, observedAt, instantiation, instantiation === null && byDefault]),
  });

  const recorded: Recorded[] = [];
  await withProgress("Revealing", async (tell) => {
    for (const batch of batchesOf(readings)) {
      const data = await send<{ revealMany: Recorded[] }>(flags, REVEAL_MANY, { inputs: batch.map(inputOf) }).catch(
        (error: unknown) => {
          throw error instanceof Refusal ? placed(error, batch, recorded.length, idempotencyKey) : error;
        },
      );
      recorded.push(...data.revealMany);
      tell(recorded.length / readings.length);
    }
  });
  await print(flags.json ? JSON.stringify(recorded) : summaryOf(recorded));
}

function* batchesOf(readings: readonly TimedValues[]): Generator<TimedValues[]> {
  let [start, values] = [0, 0];
  for (const [at, reading] of readings.entries()) {
    if (at - start === MOST_REVEALS || (at > start && values + reading.values.length > MOST_VALUES)) {
      yield readings.slice(start, at);
      [start, values] = [at, 0];
    }
    values += reading.values.length;
  }
  if (start < readings.length) yield readings.slice(start);
}

/** A refusal with the file's line in place of the batch's index, and with what is recorded already. */
function placed(refusal: Refusal, batch: readonly TimedValues[], recorded: number, idempotencyKey: string): Refusal {
  const { index = -1, key } = refusal.details as { index?: number; key?: string };
  const values = batch[index]?.values ?? [];
  const place = (values.find((value) => value.key === key) ?? values[0])?.place;
  const parts = [
    place ? `${place.label}: ${refusal.message.replace(/^inputs\[\d+\]: /, "")}` : refusal.message,
    recorded > 0 && `recorded before it: ${counted(recorded, "reveal")}`,
    (recorded > 0 || refusal.code === "UNAVAILABLE") && `to try again safely, add --idempotency-key ${idempotencyKey}`,
  ];
  return new Refusal(refusal.code, parts.filter(Boolean).join("; "));
}

function summaryOf(recorded: readonly Recorded[]): string {
  const latest = new Map(recorded.map((snapshot) => [snapshot.instantiation.key, snapshot]));
  const lines = Array.from(
    latest,
    ([key, { version, solution }]) => `${plain(key)} v${version}  ${solution ? headline(solution) : "values pending"}`,
  );
  return [`Recorded ${counted(recorded.length, "reveal")}`, ...lines].join("\n");
}

function digestOf(parts: readonly unknown[]): string {
  return createHash("sha256").update(JSON.stringify(parts)).digest("base64url");
}
