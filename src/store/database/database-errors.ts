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
  "25006", // read_only_sql_transaction
  "25P03", // idle_in_transaction_session_timeout
  "25P04", // transaction_timeout
  "55P03", // lock_not_available
]);

/** PostgreSQL's classes: connection exception, insufficient resources, operator intervention, system error. */
const UNAVAILABLE_CLASSES = /^(08|53|57|58)[0-9A-Z]{3}$/;
const PROTOCOL_VIOLATION = "08P01";
const UNIQUE_VIOLATION = "23505";

/** Whether the database is at fault, and not the statement. A write that failed this way may have been committed. */
export function isUnavailable(error: unknown): boolean {
  const { code, severity, syscall, routine } = fieldsOf(error);
  if (typeof code !== "string") return false;
  // PgBouncer reports its lost servers under this code. From PostgreSQL, which names a routine, it is a bad statement.
  if (code === PROTOCOL_VIOLATION) return routine === undefined;
  return UNAVAILABLE.has(code) || UNAVAILABLE_CLASSES.test(code) || severity === "PANIC" || syscall === "connect";
}

/** The name of the unique constraint or index that a statement violated, if that is why it failed. */
export function violatedConstraint(error: unknown): string | null {
  const { code, constraint_name } = fieldsOf(error);
  return code === UNIQUE_VIOLATION && typeof constraint_name === "string" ? constraint_name : null;
}

/** Says where `cause` happened. It keeps the code, so that `isUnavailable` still knows it. */
export function explained(context: string, cause: unknown): Error {
  const { message, code, syscall, routine } = fieldsOf(cause);
  const error = new Error(`${context}: ${message || code || cause}`, { cause });
  return Object.assign(error, code ? { code } : {}, syscall ? { syscall } : {}, routine ? { routine } : {});
}

export function fieldsOf(error: unknown): Record<string, unknown> {
  return typeof error === "object" && error !== null ? (error as Record<string, unknown>) : {};
}
