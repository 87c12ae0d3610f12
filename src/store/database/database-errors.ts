export const READ_ONLY = "25006";

const UNAVAILABLE = new Set([
  // The driver's.
  "CANCEL_UNANSWERED",
  "CONNECT_TIMEOUT",
  "CONNECTION_CLOSED",
  "CONNECTION_DESTROYED",
  "CONNECTION_ENDED",
  "QUERY_TIMEOUT",
  "QUEUE_TIMEOUT",
  // The network's.
  "EAI_AGAIN",
  "ECONNABORTED",
  "ECONNREFUSED",
  "ECONNRESET",
  "EHOSTUNREACH",
  "ENETUNREACH",
  "ENOTFOUND",
  "EPIPE",
  "ETIMEDOUT",
  // PostgreSQL's.
  READ_ONLY,
  "25P03", // idle_in_transaction_session_timeout
  "25P04", // transaction_timeout
  "55P03", // lock_not_available
]);

/** PostgreSQL's classes: connection exception, insufficient resources, operator intervention, system error. */
const UNAVAILABLE_CLASSES = /^(08|53|57|58)[0-9A-Z]{3}$/;
/** PostgreSQL's class for a role that may not log in, and the driver's codes for a login that it broke off. */
const LOGIN_REFUSED = /^(28[0-9A-Z]{3}$|AUTH|SASL_|CHANNEL_BINDING_)/;
/** The driver's, Node's and OpenSSL's. */
const TLS_FAILED = /^(SSL_NOT_SUPPORTED|ERR_TLS_|ERR_SSL_|CERT_|CRL_|UNABLE_TO_)|SELF_SIGNED_CERT/;
const PROTOCOL_VIOLATION = "08P01";
const UNIQUE_VIOLATION = "23505";

/** Whether the database is at fault, and not the statement. A write that failed this way may have been committed. */
export function isUnavailable(error: unknown): boolean {
  const { code, severity, syscall, routine } = errorFields(error);
  if (typeof code !== "string") return false;
  // PgBouncer reports its lost servers under this code. From PostgreSQL, which names a routine, it is a bad statement.
  if (code === PROTOCOL_VIOLATION) return routine === undefined;
  const endedSession = severity === "FATAL" || severity === "PANIC";
  const neverConnected = syscall === "connect" || isTurnedAway(error);
  return UNAVAILABLE.has(code) || UNAVAILABLE_CLASSES.test(code) || endedSession || neverConnected;
}

/** Whether a server was reached, but TLS or the login failed. */
export function isTurnedAway(error: unknown): boolean {
  const { code, message } = errorFields(error);
  // PgBouncer has one code for all its errors.
  if (code === PROTOCOL_VIOLATION) return /authentication failed|SSL required|login rejected/.test(String(message));
  return typeof code === "string" && (LOGIN_REFUSED.test(code) || TLS_FAILED.test(code));
}

/** The name of the unique constraint or index that a statement violated, if that is why it failed. */
export function violatedConstraint(error: unknown): string | null {
  const { code, constraint_name } = errorFields(error);
  return code === UNIQUE_VIOLATION && typeof constraint_name === "string" ? constraint_name : null;
}

/** Says where `cause` happened. It keeps the code, so that `isUnavailable` still knows it. */
export function explained(context: string, cause: unknown): Error {
  const { code, syscall, routine } = errorFields(cause);
  const error = new Error(`${context}: ${describeFault(cause)}`, { cause });
  return Object.assign(error, code ? { code } : {}, syscall ? { syscall } : {}, routine ? { routine } : {});
}

/** Node gives no message where each of a name's addresses failed. */
export function describeFault(error: unknown): string {
  const { message, code } = errorFields(error);
  return String(message || code || error);
}

export function errorFields(error: unknown): Record<string, unknown> {
  return typeof error === "object" && error !== null ? (error as Record<string, unknown>) : {};
}
