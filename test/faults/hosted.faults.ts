import { execFileSync, spawnSync } from "node:child_process";
import { chmodSync, chownSync, cpSync, mkdirSync, readFileSync, realpathSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { connect } from "../../src/store/database/connect.js";
import { reachServer } from "../../src/store/database/server/check-server.js";
import { askOnce } from "../../src/store/database/server/connect-promptly.js";
import { endpointsOf } from "../../src/store/database/server/endpoint.js";
import { findPostgres, type PostgresServer, serverOwner, startPostgres } from "../support/postgres-server.js";
import { startReplica } from "./cluster.js";

// An imitation of a hosted database: a PostgreSQL with a private authority's certificate for "localhost".

const HBA = `
  local all all scram-sha-256
  hostssl all certified 127.0.0.1/32 cert
  hostssl all hosted 127.0.0.1/32 scram-sha-256
  hostnossl all plain 127.0.0.1/32 scram-sha-256
  host all postgres,either,"odd@name" 127.0.0.1/32 scram-sha-256`;
const SESSION = `
  select case when ssl then 'tls' else 'plain' end || ' ' || current_user || ' ' || current_setting('work_mem') as how
  from pg_stat_ssl where pid = pg_backend_pid()`;

let postgres: PostgresServer;
let folder = "";

function certify(name, subject, ...flags) {
  const key = ["-newkey", "ec", "-pkeyopt", "ec_paramgen_curve:prime256v1", "-nodes", "-keyout", `${name}.key`];
  const words = ["req", "-x509", ...key, "-out", `${name}.crt`, "-subj", `/CN=${subject}`, ...flags];
  execFileSync("openssl", words, { cwd: folder, stdio: "pipe" });
  chmodSync(join(folder, `${name}.key`), 0o600);
}

beforeAll(async () => {
  postgres = await startPostgres();
  folder = dirname(postgres.data);
  const client = connect(postgres.url, { max: 1 });
  await client.unsafe(`
    create role hosted login password 'pw'; create role plain login password 'pw'; create role certified login;
    create role either login password 'pw'; create role "odd@name" login password 'a+b?c#d';
    grant create on schema public to hosted`);
  await client.unsafe("checkpoint").finally(() => client.end());

  const signed = ["-CA", "ca.crt", "-CAkey", "ca.key", "-addext", "basicConstraints=CA:FALSE"];
  certify("ca", "An authority");
  certify("other", "Another authority");
  certify("server", "localhost", ...signed, "-addext", "subjectAltName=DNS:localhost");
  certify("client", "certified", ...signed);
  const owner = serverOwner();
  if (owner) chownSync(join(folder, "server.key"), owner.uid, owner.gid);
  mkdirSync(join(folder, "home/.postgresql"), { recursive: true });
  cpSync(join(folder, "ca.crt"), join(folder, "home/.postgresql/root.crt"));
  writeFileSync(join(postgres.data, "pg_hba.conf"), HBA);
  await postgres.crash();
  await postgres.start({
    ssl: "on",
    ssl_ca_file: join(folder, "ca.crt"),
    ssl_cert_file: join(folder, "server.crt"),
    ssl_key_file: join(folder, "server.key"),
    unix_socket_directories: folder,
  });
});
afterAll(() => postgres?.stop());

const filledIn = (text) => text.replaceAll("PORT", new URL(postgres.url).port).replaceAll("DIR", folder);

function byPsql(url, environment) {
  const words = [url, "--no-psqlrc", "--no-password", "-Atc", SESSION];
  const psql = join(dirname(realpathSync(join(findPostgres(), "initdb"))), "psql");
  const { status, stdout, error } = spawnSync(psql, words, { env: environment, encoding: "utf8" });
  if (error) throw error;
  return status === 0 ? stdout.trim() : "refused";
}

async function byUs(url, environment) {
  const ways = endpointsOf(url, "DATABASE_URL", environment);
  return reachServer(ways).then(
    async ({ endpoint }) => (await askOnce(endpoint, SESSION)).how,
    () => "refused",
  );
}

test.each([
  ["either:pw@localhost:PORT/postgres", {}, "tls either 4MB"],
  ["either:pw@localhost:PORT/postgres?sslmode=disable", {}, "plain either 4MB"],
  ["either:pw@localhost:PORT/postgres?sslmode=allow", {}, "plain either 4MB"],
  ["either:pw@localhost:PORT/postgres", { PGSSLMODE: "disable" }, "plain either 4MB"],
  ["either:wrong@localhost:PORT/postgres", {}, "refused"],
  ["plain:pw@localhost:PORT/postgres", {}, "plain plain 4MB"],
  ["plain:pw@localhost:PORT/postgres?sslmode=require", {}, "refused"],
  ["hosted:pw@localhost:PORT/postgres?sslmode=allow", {}, "tls hosted 4MB"],
  ["hosted:pw@localhost:PORT/postgres?sslmode=require&channel_binding=require", {}, "tls hosted 4MB"],
  ["hosted:pw@localhost:PORT/postgres?sslmode=require&sslrootcert=DIR/other.crt", {}, "refused"],
  ["hosted:pw@localhost:PORT/postgres?sslmode=verify-full", {}, "refused"],
  ["hosted:pw@localhost:PORT/postgres?sslmode=verify-full", { PGSSLROOTCERT: "DIR/ca.crt" }, "tls hosted 4MB"],
  ["hosted:pw@localhost:PORT/postgres?sslmode=verify-full", { PGSSLROOTCERT: "DIR/other.crt" }, "refused"],
  ["hosted:pw@localhost:PORT/postgres?sslmode=verify-full", { HOME: "DIR/home" }, "tls hosted 4MB"],
  ["hosted:pw@127.0.0.1:PORT/postgres?sslmode=verify-full&sslrootcert=DIR/ca.crt", {}, "refused"],
  ["hosted:pw@127.0.0.1:PORT/postgres?sslmode=verify-ca&sslrootcert=DIR/ca.crt", {}, "tls hosted 4MB"],
  ["hosted:pw@localhost:PORT/postgres?hostaddr=127.0.0.1&sslmode=verify-full", { HOME: "DIR/home" }, "tls hosted 4MB"],
  ["hosted:pw@db.invalid:PORT/postgres?hostaddr=127.0.0.1&sslmode=verify-full", { HOME: "DIR/home" }, "refused"],
  ["hosted:pw@localhost:PORT/postgres?sslsni=0&ssl_min_protocol_version=TLSv1.3", {}, "tls hosted 4MB"],
  ["certified@localhost:PORT/postgres?sslcert=DIR/client.crt&sslkey=DIR/client.key", {}, "tls certified 4MB"],
  [
    "certified@localhost:PORT/postgres",
    { PGSSLCERT: "DIR/client.crt", PGSSLKEY: "DIR/client.key" },
    "tls certified 4MB",
  ],
  ["certified@localhost:PORT/postgres", {}, "refused"],
  ["either:pw@localhost:PORT/postgres?keepalives=1&keepalives_idle=30&keepalives_count=3", {}, "tls either 4MB"],
  ["either:pw@localhost:PORT/postgres?gssencmode=disable&target_session_attrs=any", {}, "tls either 4MB"],
  [
    "either:pw@localhost:PORT/postgres?tcp_user_timeout=9000&connect_timeout=20&client_encoding=auto",
    {},
    "tls either 4MB",
  ],
  ["either:pw@localhost:PORT/postgres?target_session_attrs=standby", {}, "refused"],
  ["either:pw@localhost:PORT/postgres?options=-c%20work_mem%3D7MB", {}, "tls either 7MB"],
  ["either:pw@localhost:PORT/postgres", { PGOPTIONS: "-c work_mem=7MB" }, "tls either 7MB"],
  ["either:pw@localhost:PORT,127.0.0.1:PORT/postgres?target_session_attrs=read-write", {}, "tls either 4MB"],
  ["odd%40name:a+b?c#d@localhost:PORT/postgres", {}, "tls odd@name 4MB"],
  ["/postgres?host=localhost&port=PORT&user=odd@name&password=a+b?c#d", {}, "tls odd@name 4MB"],
  ["either:pw@:PORT/postgres?host=DIR&sslmode=require", {}, "plain either 4MB"],
])("%s with %o is as in psql: %s", async (rest, variables, expected) => {
  const url = filledIn(`postgresql://${rest}`);
  const environment = JSON.parse(filledIn(JSON.stringify({ HOME: "DIR", ...variables })));
  expect([byPsql(url, environment), await byUs(url, environment)]).toEqual([expected, expected]);
});

test("the manual's URL for a hosted database serves, and a certificate that fails is named", async () => {
  const manual = readFileSync(new URL("../../docs/running.md", import.meta.url), "utf8");
  const { search } = new URL(/DATABASE_URL='(postgres:.*sslmode.*)'/.exec(manual)[1]);
  const DATABASE_URL = filledIn(`postgres://hosted:pw@localhost:PORT/postgres${search}`);
  await expect(startReplica({ DATABASE_URL, PGSSLROOTCERT: join(folder, "other.crt") })).rejects.toThrow(
    /Cannot connect to PostgreSQL: .*certificate/,
  );
  const replica = await startReplica({
    DATABASE_URL,
    PGSSLROOTCERT: join(folder, "ca.crt"),
    PGTARGETSESSIONATTRS: "any",
  });
  expect(await replica.reveal(await replica.register(), { bridge: 9, ferry: 9 })).toMatchObject({ version: 1 });
});
