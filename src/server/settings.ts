import { availableParallelism } from "node:os";
import { z } from "zod";
import type { AppSettings } from "../app/settings.js";
import { Refusal } from "../core/model/refusal.js";

export interface Settings extends AppSettings {
  readonly host: string;
  readonly port: number;
  readonly logLevel: string;
  readonly bodyBytes: number;
  readonly uploadBytes: number;
  /** Null where the server asks for none. */
  readonly credentials: Credentials | null;
  readonly metricsToken?: string;
  readonly allowedOrigins: readonly string[];
  readonly queryLimits: QueryLimits;
  /** Open at once, for each workspace. */
  readonly subscriptions: number;
  /** For each actor of each workspace. */
  readonly requestsPerSecond: number;
  readonly drainSeconds: number;
  readonly idleSeconds: number;
}

/** Where a token says what it grants. A claim is given by its name or by a dotted path. */
export interface ClaimNames {
  readonly workspaceClaim: string;
  readonly scopeClaim: string;
  readonly scopePrefix: string;
}

/** Holds a secret, a URL or both. */
export interface Credentials extends ClaimNames {
  readonly secret?: string;
  readonly jwksUrl?: string;
  readonly issuer?: string;
  readonly audience?: string;
}

export interface QueryLimits {
  readonly characters: number;
  readonly depth: number;
  readonly fields: number;
  readonly aliases: number;
  readonly cost: number;
}

type Variables = Readonly<Record<string, string | undefined>>;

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

/** RFC 7518 wants an HS256 key to be as long as its hash. */
const secret = z.string().min(32, { error: "must be at least 32 characters long: try `openssl rand -hex 32`" });

const origins = z
  .string()
  .transform((list) => list.split(/[\s,]+/).filter(Boolean))
  .refine((list) => list.every((origin) => URL.canParse(origin) && new URL(origin).origin === origin), {
    error: "must list origins such as https://maps.example.com, each with no path and no wildcard",
  });

export const Environment = z.object({
  HOST: z.string().default("127.0.0.1"),
  PORT: whole(4000, 0, 65_535),
  DATABASE_URL: postgresUrl.optional(),
  FORESOLVE_LISTEN_URL: postgresUrl.optional(),
  FORESOLVE_POOL_SIZE: whole(10, 1, 1000),
  FORESOLVE_DATA_DIR: z.string().default(".foresolve"),
  FORESOLVE_LOG_LEVEL: z.enum(["debug", "info", "warn", "error", "silent"]).default("info"),
  FORESOLVE_DRAIN_SECONDS: seconds(20),
  // Longer than load balancers keep an idle connection, so that they never send into one that is being closed.
  FORESOLVE_IDLE_SECONDS: seconds(620),
  FORESOLVE_JWT_SECRET: secret.optional(),
  FORESOLVE_JWKS_URL: z.url({ protocol: /^https?$/, error: "must be an https:// or http:// URL" }).optional(),
  FORESOLVE_JWT_ISSUER: z.string().optional(),
  FORESOLVE_JWT_AUDIENCE: z.string().optional(),
  FORESOLVE_JWT_WORKSPACE_CLAIM: z.string().default("workspace"),
  FORESOLVE_JWT_SCOPE_CLAIM: z.string().default("scope"),
  FORESOLVE_JWT_SCOPE_PREFIX: z.string().regex(/^\S+$/, { error: "must hold no space" }).optional(),
  FORESOLVE_METRICS_TOKEN: secret.optional(),
  FORESOLVE_ALLOWED_ORIGINS: origins.optional(),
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
  FORESOLVE_MAX_BATCH: whole(1000),
  FORESOLVE_MAX_VALUES: whole(2_000_000),
  FORESOLVE_MAX_GROUP_MEMBERS: whole(1_000_000),
  FORESOLVE_MAX_SAMPLES: whole(1_000_000, 1, 100_000_000),
  FORESOLVE_MAX_CONTINGENCY_SOLVES: whole(1_000_000),
  FORESOLVE_MAX_QUERY_KB: whole(1024),
  FORESOLVE_MAX_DEPTH: whole(25, 1, 200),
  FORESOLVE_MAX_FIELDS: whole(2000),
  FORESOLVE_MAX_ALIASES: whole(200, 0),
  FORESOLVE_MAX_COST: whole(2_000_000),
  FORESOLVE_MAX_SUBSCRIPTIONS: whole(10_000, 0),
  FORESOLVE_MAX_REQUESTS_PER_SECOND: whole(20_000),
});

const TOKEN_KEYS = ["FORESOLVE_JWT_SECRET", "FORESOLVE_JWKS_URL"];

/** Settings that would do nothing without one of some others. */
const NEEDS: Partial<Record<keyof typeof Environment.shape, readonly string[]>> = {
  FORESOLVE_LISTEN_URL: ["DATABASE_URL"],
  FORESOLVE_JWT_ISSUER: TOKEN_KEYS,
  FORESOLVE_JWT_AUDIENCE: TOKEN_KEYS,
  FORESOLVE_JWT_WORKSPACE_CLAIM: TOKEN_KEYS,
  FORESOLVE_JWT_SCOPE_CLAIM: TOKEN_KEYS,
  FORESOLVE_JWT_SCOPE_PREFIX: TOKEN_KEYS,
};

/** Variables that look like settings, but that nothing reads. The tests and the command line's client have their own. */
export function unknownSettings(environment: Variables): string[] {
  return Object.keys(environment).filter(
    (name) => /^FORESOLVE_(?!TEST_|URL$|TOKEN$)/i.test(name) && !(name in Environment.shape),
  );
}

export function badSetting(name: string, fault: string): Refusal {
  return new Refusal("BAD_USER_INPUT", `the setting ${name}: ${fault}`);
}

/** An empty variable counts as not set. A refusal names the variable but never its value, which may be a secret. */
export function readSettings(environment: Variables): Settings {
  const parsed = Environment.safeParse(Object.fromEntries(Object.entries(environment).filter(([, value]) => value)));
  if (!parsed.success) {
    const [{ path, message }] = parsed.error.issues;
    throw badSetting(String(path[0]), message);
  }
  for (const [name, others] of Object.entries(NEEDS)) {
    if (environment[name] && !others.some((other) => environment[other])) {
      throw badSetting(name, `needs ${others.join(" or ")}`);
    }
  }
  const env = parsed.data;
  const credentials = {
    secret: env.FORESOLVE_JWT_SECRET,
    jwksUrl: env.FORESOLVE_JWKS_URL,
    issuer: env.FORESOLVE_JWT_ISSUER,
    audience: env.FORESOLVE_JWT_AUDIENCE,
    workspaceClaim: env.FORESOLVE_JWT_WORKSPACE_CLAIM,
    scopeClaim: env.FORESOLVE_JWT_SCOPE_CLAIM,
    scopePrefix: env.FORESOLVE_JWT_SCOPE_PREFIX ?? "",
  };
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
    credentials: credentials.secret || credentials.jwksUrl ? credentials : null,
    metricsToken: env.FORESOLVE_METRICS_TOKEN,
    allowedOrigins: env.FORESOLVE_ALLOWED_ORIGINS ?? [],
    subscriptions: env.FORESOLVE_MAX_SUBSCRIPTIONS,
    requestsPerSecond: env.FORESOLVE_MAX_REQUESTS_PER_SECOND,
    drainSeconds: env.FORESOLVE_DRAIN_SECONDS,
    idleSeconds: env.FORESOLVE_IDLE_SECONDS,
    queryLimits: {
      characters: env.FORESOLVE_MAX_QUERY_KB * 1024,
      depth: env.FORESOLVE_MAX_DEPTH,
      fields: env.FORESOLVE_MAX_FIELDS,
      aliases: env.FORESOLVE_MAX_ALIASES,
      cost: env.FORESOLVE_MAX_COST,
    },
    limits: {
      unpackedBytes: env.FORESOLVE_MAX_UNPACKED_MB * MB,
      edges: env.FORESOLVE_MAX_EDGES,
      vertices: env.FORESOLVE_MAX_VERTICES,
      unknowns: env.FORESOLVE_MAX_UNKNOWNS,
      scenarios: env.FORESOLVE_MAX_SCENARIOS,
      revealsInBatch: env.FORESOLVE_MAX_BATCH,
      values: env.FORESOLVE_MAX_VALUES,
      groupMembers: env.FORESOLVE_MAX_GROUP_MEMBERS,
      samples: env.FORESOLVE_MAX_SAMPLES,
      contingencySolves: env.FORESOLVE_MAX_CONTINGENCY_SOLVES,
      buildSeconds: env.FORESOLVE_BUILD_SECONDS,
      buildBytes: env.FORESOLVE_BUILD_MB * MB,
      workSeconds: env.FORESOLVE_WORK_SECONDS,
    },
  };
}
