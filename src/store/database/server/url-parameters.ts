/** A connection's parameters under libpq's names. None is empty. */
export type UrlParameters = ReadonlyMap<string, string>;

const HOST = String.raw`(\[[^\]@/]*\]|[^:/?@,]*)(?::(\d*))?`;
/** As in libpq, the user and the password reach up to an @ before the first slash. */
const URL_PARTS = new RegExp(
  "^postgres(?:ql)?://(?:(?<user>[^:/]*)(?::(?<password>[^/]*))?@)?" +
    String.raw`(?<hosts>${HOST}(?:,${HOST})*)(?:/(?<dbname>[^?@]*))?(?:\?(?<query>.*))?$`,
);

/** The driver reads the variables for the user, the password and the database by itself. */
const VARIABLES = {
  host: "PGHOST",
  hostaddr: "PGHOSTADDR",
  port: "PGPORT",
  options: "PGOPTIONS",
  connect_timeout: "PGCONNECT_TIMEOUT",
  gssencmode: "PGGSSENCMODE",
  sslmode: "PGSSLMODE",
  sslcert: "PGSSLCERT",
  sslkey: "PGSSLKEY",
  sslrootcert: "PGSSLROOTCERT",
  sslcrl: "PGSSLCRL",
  sslsni: "PGSSLSNI",
  ssl_min_protocol_version: "PGSSLMINPROTOCOLVERSION",
  ssl_max_protocol_version: "PGSSLMAXPROTOCOLVERSION",
};

/** Takes a URL apart as psql does, and fills in from the environment what it leaves out. No error quotes it. */
export function readUrlParameters(url: string, environment: NodeJS.ProcessEnv): UrlParameters {
  const parts = URL_PARTS.exec(url)?.groups;
  if (!parts) {
    throw new Error(
      "it must have the form postgres://user:password@host:port/database, with any / or @ inside a part percent-encoded",
    );
  }
  const hosts = parts.hosts.split(",").map((host) => new RegExp(`^${HOST}$`).exec(host) ?? []);
  const inUrl = new Map<string, string | undefined>([
    ["user", decoded(parts.user)],
    ["password", decoded(parts.password)],
    ["dbname", decoded(parts.dbname)],
    ["host", hosts.map(([, name]) => decoded(name.replace(/^\[|\]$/g, ""))).join()],
    ["port", hosts.some(([, , port]) => port) ? hosts.map(([, , port]) => port || "5432").join() : ""],
    ...(parts.query?.split("&") ?? []).map(parameterOf),
  ]);
  const inEnvironment = Object.entries(VARIABLES).map(([name, variable]) => [name, environment[variable]] as const);
  const isSet = (entry: readonly [string, string | undefined]): entry is [string, string] => Boolean(entry[1]);
  const parameters = new Map([...inEnvironment, ...inUrl].filter(isSet));

  // Whoever names a certificate in the URL wants TLS. `ssl` and PGSSL are the driver's own, where true verifies.
  const namesFile = ["sslrootcert", "sslcert"].some((name) => inUrl.get(name));
  const implied = parameters.get("sslrootcert") === "system" ? "verify-full" : namesFile ? "require" : "prefer";
  const required = inUrl.get("requiressl") === "1" ? "require" : undefined;
  const mode = inUrl.get("sslmode") || inUrl.get("ssl") || required || environment.PGSSLMODE || environment.PGSSL;
  return parameters.set("sslmode", mode === "true" ? "verify-full" : mode === "false" ? "disable" : mode || implied);
}

/** libpq takes a plus for itself. In settings, where a plus means nothing, it is the space that forms write so. */
function parameterOf(pair: string): [string, string] {
  const [name, ...value] = pair.split("=");
  const keepsPlus = /^(user|password|dbname|host|ssl.*)$/.test(name);
  return [name, decoded(keepsPlus ? value.join("=") : value.join("=").replaceAll("+", " "))];
}

/** A stray percent sign stands for itself. */
function decoded(text = ""): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}
