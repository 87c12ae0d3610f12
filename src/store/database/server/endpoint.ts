import { existsSync } from "node:fs";
import { type Client, type ClientOptions, connect } from "../connect.js";
import { explained } from "../database-errors.js";
import { tlsChoices } from "./tls-choices.js";
import { readUrlParameters, type UrlParameters } from "./url-parameters.js";

export type SessionSettings = Readonly<Record<string, string>>;

/** One way to reach a server, in the driver's terms. */
export interface Endpoint {
  /** Only a query: the driver's own parameters, and settings for each session. */
  readonly url: string;
  /** What the URL asked for, which goes before a caller's options. */
  readonly options: ClientOptions;
  /** Our settings for each session. */
  readonly settings: SessionSettings;
}

/** libpq's parameters that are translated here, and those that only tune what the driver does in its own way. */
const NOT_FOR_DRIVER =
  /^(host|hostaddr|port|user|password|dbname|connect_timeout|keepalives.*|tcp_user_timeout|ssl(?!negotiation).*|requiressl|gss.*|krbsrvname|client_encoding|fallback_application_name|load_balance_hosts|m(in|ax)_protocol_version|datestyle|timezone)$/i;

/** To pass over one of these would reach another server, or check less than was asked. */
const UNSUPPORTED = new Map([
  ["service", "put the service's parameters in the URL"],
  ["passfile", "set PGPASSFILE"],
  ["sslcrldir", "name one file with sslcrl"],
  ["sslcertmode=require", "let pg_hba.conf demand the certificate"],
  ["requirepeer", "protect the socket's folder"],
  ["gssencmode=require", "use sslmode=verify-full"],
]);

const SOCKET_FOLDERS = ["/var/run/postgresql", "/tmp"];

/** The ways in which psql would try the URL, in order. `setting` names it in errors. */
export function endpointsOf(url: string, setting: string, environment = process.env): Endpoint[] {
  try {
    const parameters = readUrlParameters(url, environment);
    refuseUnsupported(parameters);
    const host = parameters.get("hostaddr") ?? parameters.get("host");
    const port = parameters.get("port") ?? "5432";
    const socket = host ?? SOCKET_FOLDERS.find((folder) => existsSync(`${folder}/.s.PGSQL.${port}`));
    const places: ClientOptions[] = [
      ...(socket?.startsWith("/") ? [{ host: socket, ssl: false }] : []),
      ...(host?.startsWith("/")
        ? []
        : tlsChoices(parameters, environment.HOME).map((ssl) => ({ host: host ?? "localhost", ssl }))),
    ];
    const query = [...parameters].filter(
      ([name, value]) => !NOT_FOR_DRIVER.test(name) && !(name === "target_session_attrs" && value === "any"),
    );
    return places.map((place) => ({
      url: `postgres://?${new URLSearchParams([...query, ["port", port]])}`,
      options: { ...sharedOptions(parameters), ...place },
      settings: {},
    }));
  } catch (error) {
    throw explained(`The setting ${setting}`, error);
  }
}

export function connectTo({ url, options, settings }: Endpoint, defaults: ClientOptions): Client {
  return connect(url, { ...defaults, ...options, connection: settings });
}

function refuseUnsupported(parameters: UrlParameters): void {
  for (const [name, value] of parameters) {
    const refused = [name, `${name}=${value}`].find((form) => UNSUPPORTED.has(form));
    if (refused) throw new Error(`${refused} is not supported: ${UNSUPPORTED.get(refused)}`);
  }
}

function sharedOptions(parameters: UrlParameters): ClientOptions {
  const [timeout, idle] = ["connect_timeout", "keepalives_idle"].map((name) => {
    const seconds = Number(parameters.get(name) ?? 0);
    if (!Number.isInteger(seconds)) throw new Error(`${name} must be a whole number of seconds`);
    return seconds;
  });
  return {
    user: parameters.get("user"),
    pass: parameters.get("password"),
    database: parameters.get("dbname"),
    ...(timeout > 0 && { connect_timeout: timeout }),
    ...(idle > 0 && { keep_alive: idle }),
    ...(parameters.get("keepalives") === "0" && { keep_alive: null }),
  };
}
