import { availableParallelism } from "node:os";
import { z } from "zod";
import type { AppSettings } from "../app/settings.js";
import { Refusal } from "../core/refusal.js";

export interface Settings extends AppSettings {
  readonly host: string;
  readonly port: number;
  readonly logLevel: string;
  readonly bodyBytes: number;
  readonly uploadBytes: number;
}

const MB = 2 ** 20;

function whole(byDefault: number, least = 1, most = 2 ** 31 - 1): z.ZodType<number> {
  const error = `must be a whole number from ${least} to ${most}`;
  return z.coerce.number({ error }).int({ error }).min(least, { error }).max(most, { error }).default(byDefault);
}

function seconds(byDefault: number): z.ZodType<number> {
  const error = "must be a number of seconds above 0, and at most a day";
  return z.coerce.number({ error }).positive({ error }).max(86_400, { error }).default(byDefault);
}

const postgresUrl = z.string().regex(/^postgres(ql)?:\/\//, { error: "must start with postgres://" });

const Environment = z.object({
  HOST: z.string().default("127.0.0.1"),
  PORT: whole(4000, 0, 65_535),
  DATABASE_URL: postgresUrl.optional(),
  FORESOLVE_LISTEN_URL: postgresUrl.optional(),
  FORESOLVE_POOL_SIZE: whole(10, 1, 1000),
  FORESOLVE_DATA_DIR: z.string().default(".foresolve"),
  FORESOLVE_LOG_LEVEL: z.enum(["debug", "info", "warn", "error", "silent"]).default("info"),
  FORESOLVE_CACHE_MB: whole(512, 0),
  FORESOLVE_THREADS: whole(Math.max(2, availableParallelism()), 1, 256),
  FORESOLVE_BUILDERS: whole(2, 0, 256),
  FORESOLVE_BUILD_SECONDS: seconds(900),
  FORESOLVE_BUILD_MB: whole(8192),
  FORESOLVE_WORK_SECONDS: seconds(120),
  FORESOLVE_MAX_BODY_MB: whole(32, 1, 500),
  FORESOLVE_MAX_UPLOAD_MB: whole(1024, 1, 2047),
  FORESOLVE_MAX_UNPACKED_MB: whole(2048),
  FORESOLVE_MAX_EDGES: whole(20_000_000),
  FORESOLVE_MAX_VERTICES: whole(20_000_000),
  FORESOLVE_MAX_UNKNOWNS: whole(50_000),
  FORESOLVE_MAX_SCENARIOS: whole(1000),
  FORESOLVE_MAX_SAMPLES: whole(1_000_000, 1, 100_000_000),
});

/** An empty variable counts as not set. A refusal names the variable but never its value, which may be a secret. */
export function readSettings(environment: Readonly<Record<string, string | undefined>>): Settings {
  const parsed = Environment.safeParse(Object.fromEntries(Object.entries(environment).filter(([, value]) => value)));
  if (!parsed.success) {
    const [{ path, message }] = parsed.error.issues;
    throw new Refusal("BAD_USER_INPUT", `the setting ${String(path[0])}: ${message}`);
  }
  const env = parsed.data;
  return {
    host: env.HOST,
    port: env.PORT,
    logLevel: env.FORESOLVE_LOG_LEVEL,
    database: env.DATABASE_URL
      ? { url: env.DATABASE_URL, listenUrl: env.FORESOLVE_LISTEN_URL, poolSize: env.FORESOLVE_POOL_SIZE }
      : { dataDir: env.FORESOLVE_DATA_DIR },
    cacheBytes: env.FORESOLVE_CACHE_MB * MB,
    threads: env.FORESOLVE_THREADS,
    builders: env.FORESOLVE_BUILDERS,
    bodyBytes: env.FORESOLVE_MAX_BODY_MB * MB,
    uploadBytes: env.FORESOLVE_MAX_UPLOAD_MB * MB,
    limits: {
      unpackedBytes: env.FORESOLVE_MAX_UNPACKED_MB * MB,
      edges: env.FORESOLVE_MAX_EDGES,
      vertices: env.FORESOLVE_MAX_VERTICES,
      unknowns: env.FORESOLVE_MAX_UNKNOWNS,
      scenarios: env.FORESOLVE_MAX_SCENARIOS,
      samples: env.FORESOLVE_MAX_SAMPLES,
      buildSeconds: env.FORESOLVE_BUILD_SECONDS,
      buildBytes: env.FORESOLVE_BUILD_MB * MB,
      workSeconds: env.FORESOLVE_WORK_SECONDS,
    },
  };
}
