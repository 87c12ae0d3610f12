import { destination, pino } from "pino";
import { type Access, type Operator, openOperator } from "../../app/audit/operator.js";
import { rebuildLog, remakeMissingKernels } from "../../app/audit/rebuild-log.js";
import { type Verdict, type VerifyRequest, verifyLog } from "../../app/audit/verify-log.js";
import { readSettings } from "../../server/settings.js";
import { explained } from "../../store/database/database-errors.js";
import { exportLog } from "../../store/transfer/export-log.js";
import { importLog } from "../../store/transfer/import-log.js";

interface Options {
  readonly json?: boolean;
}

interface VerifyOptions extends Options {
  readonly until?: string;
  readonly cursor?: string;
  readonly digest?: string;
}

export async function exportTo(file: string, options: Options): Promise<void> {
  const rows = await operate(options, ({ sql }) => exportLog(sql, file).catch(failing(`cannot export to ${file}`)));
  print(options, { ok: true, file, rows }, `Exported ${rows.events} events to ${file}`);
}

export async function importFrom(file: string, options: Options): Promise<void> {
  const rows = await operate({ ...options, access: "create" }, async (operator) => {
    const imported = await importLog(operator.sql, file).catch(failing(`cannot import ${file}`));
    await remakeMissingKernels(operator).catch(failing(`${file} is imported, but its kernels could not be checked`));
    return imported;
  });
  print(options, { ok: true, file, rows }, `Imported ${rows.events} events from ${file}`);
}

export async function verify(options: VerifyOptions): Promise<void> {
  const verdict = await operate({ ...options, access: "read" }, (operator) => verifyLog(operator, requestOf(options)));
  if (verdict.ok || options.json) print(options, verdict, inWords(verdict));
  if (verdict.ok) return;
  const more = verdict.faultCount > 1 ? ` (and ${verdict.faultCount - 1} more: see --json)` : "";
  throw new Error(`${verdict.faults[0].message}${more}`);
}

export async function rebuild(options: Options): Promise<void> {
  const rebuilt = await operate(options, rebuildLog);
  const { kernelsLeft, ...made } = rebuilt;
  const left =
    kernelsLeft > 0 ? `\nLeft as they were: ${kernelsLeft} kernels that this release does not reproduce` : "";
  print(options, { ok: true, ...rebuilt }, `Rebuilt the projections, with ${counted(made)}${left}`);
}

async function operate<Result>(
  { json, access }: Options & { access?: Access },
  work: (operator: Operator) => Promise<Result>,
): Promise<Result> {
  try {
    const settings = readSettings(process.env);
    const operator = await openOperator(settings, pino({ level: settings.logLevel }, destination(2)), access);
    return await work(operator).finally(operator.close);
  } catch (error) {
    if (json) console.log(JSON.stringify({ ok: false, error: (error as Error).message }));
    throw error;
  }
}

function requestOf({ until, cursor, digest }: VerifyOptions): VerifyRequest {
  if (cursor === undefined && digest === undefined) return { until };
  if (cursor === undefined || digest === undefined) {
    throw new Error("--cursor and --digest go together; to stop at a cursor, use --until");
  }
  if (!/^[0-9a-f]{64}$/i.test(digest)) throw new Error("--digest must be 64 hexadecimal digits");
  return { until, earlier: { cursor, digest: digest.toLowerCase() } };
}

function inWords({ checked, earlierHolds, cursor, digest }: Verdict): string {
  const earlier = earlierHolds ? "The earlier history is unaltered\n" : "";
  return `Verified ${counted(checked)}\n${earlier}cursor ${cursor}\ndigest ${digest}`;
}

function counted(counts: Record<string, number>): string {
  return Object.entries(counts)
    .map(([things, count]) => `${count} ${count === 1 ? things.slice(0, -1) : things}`)
    .join(", ");
}

function failing(context: string): (error: unknown) => never {
  return (error) => {
    throw explained(context, error);
  };
}

function print({ json }: Options, result: object, words: string): void {
  console.log(json ? JSON.stringify(result) : words);
}
