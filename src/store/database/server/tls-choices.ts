import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { type ConnectionOptions, checkServerIdentity, type SecureVersion } from "node:tls";
import { explained } from "../database-errors.js";
import type { UrlParameters } from "./url-parameters.js";

export type TlsChoice = ConnectionOptions | "prefer" | false;

/** Where libpq looks, in ~/.postgresql, for a file that no parameter names. */
const DEFAULT_FILES = {
  sslrootcert: "root.crt",
  sslcrl: "root.crl",
  sslcert: "postgresql.crt",
  sslkey: "postgresql.key",
};

/** What libpq would try for these parameters, in its order. */
export function tlsChoices(parameters: UrlParameters, home: string | undefined): TlsChoice[] {
  const mode = parameters.get("sslmode");
  switch (mode) {
    case "disable":
      return [false];
    case "allow":
      return [false, tlsOptions(parameters, home)];
    case "prefer": {
      const options = tlsOptions(parameters, home);
      // The driver's own mode takes no files, but goes on working if the server later gives up TLS.
      const isPlain = Object.keys(options).length === 1 && !options.rejectUnauthorized;
      return [isPlain ? "prefer" : options, false];
    }
    case "require":
    case "verify-ca":
    case "verify-full":
      return [tlsOptions(parameters, home)];
    default:
      throw new Error(`sslmode must be disable, allow, prefer, require, verify-ca or verify-full, not ${mode}`);
  }
}

/** In every mode a root certificate is checked against. Without one, the verifying modes trust what Node trusts. */
function tlsOptions(parameters: UrlParameters, home: string | undefined): ConnectionOptions {
  const read = (name: keyof typeof DEFAULT_FILES): Buffer | undefined => {
    const named = parameters.get(name);
    const usual = home && join(home, ".postgresql", DEFAULT_FILES[name]);
    try {
      return named ? readFileSync(named) : usual && existsSync(usual) ? readFileSync(usual) : undefined;
    } catch (error) {
      throw explained(`cannot read its ${name}`, error);
    }
  };
  const mode = parameters.get("sslmode") as string;
  const trustsSystem = parameters.get("sslrootcert") === "system";
  const ca = trustsSystem ? undefined : read("sslrootcert");
  const cert = parameters.get("sslcertmode") === "disable" ? undefined : read("sslcert");
  // Anyone can get a certificate from a public authority, so there only the name proves anything.
  const checksName = mode === "verify-full" || trustsSystem || (mode === "verify-ca" && !ca);
  const name = parameters.has("hostaddr") ? parameters.get("host") : undefined;
  const options: ConnectionOptions = {
    rejectUnauthorized: checksName || ca !== undefined,
    ca,
    crl: ca && read("sslcrl"),
    cert,
    key: cert && read("sslkey"),
    passphrase: parameters.get("sslpassword"),
    minVersion: parameters.get("ssl_min_protocol_version") as SecureVersion | undefined,
    maxVersion: parameters.get("ssl_max_protocol_version") as SecureVersion | undefined,
    servername: parameters.get("sslsni") === "0" ? "" : name,
  };
  if (options.rejectUnauthorized) {
    options.checkServerIdentity = (host, peer) => (checksName ? checkServerIdentity(name ?? host, peer) : undefined);
  }
  return Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined));
}
