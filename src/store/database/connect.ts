import postgres from "postgres";

export type Client = postgres.Sql;
export type ClientOptions = postgres.Options<Record<string, postgres.PostgresType>>;

const INT8 = 20;

/** A pool of connections, opened as needed, that reads and writes values alike on both databases. */
export function connect(url: string, options: ClientOptions): Client {
  // This is libpq's default, but the driver reads the variable whatever its options say, and refuses that value.
  if (process.env.PGTARGETSESSIONATTRS === "any") delete process.env.PGTARGETSESSIONATTRS;
  return postgres(url, {
    types: { int8: { to: INT8, from: [INT8], parse: Number, serialize: String } },
    // Only built-in types are used, which the driver knows without asking.
    fetch_types: false,
    onnotice: () => {},
    // The default grows to 20 seconds, which a database that is back would spend unused.
    backoff: (retries) => Math.min(0.05 * retries, 0.5),
    ...options,
    connection: { application_name: "foresolve", ...options.connection },
  });
}
