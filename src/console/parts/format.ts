const USUAL = new Intl.NumberFormat("en", { maximumFractionDigits: 3 });
const SMALL = new Intl.NumberFormat("en", { maximumSignificantDigits: 3 });
const EXTREME = new Intl.NumberFormat("en", { notation: "scientific", maximumSignificantDigits: 4 });
const TIME = new Intl.DateTimeFormat(undefined, { dateStyle: "medium", timeStyle: "medium" });

export interface ShownOutcome {
  readonly status: string;
  readonly objective: number | null;
}

export function formatNumber(value: number | null | undefined): string {
  if (value == null || !Number.isFinite(value)) return "–";
  const size = Math.abs(value);
  const format = size >= 1e15 || (size > 0 && size < 1e-6) ? EXTREME : size < 1 ? SMALL : USUAL;
  return format.format(value + 0).replace("-", "−");
}

/** For an estimate, whose further decimals would be noise. */
export function formatRoughly(value: number | null | undefined): string {
  return formatNumber(value && (Math.abs(value) < 1000 ? Number(value.toPrecision(4)) : Math.round(value)));
}

export function formatChange(change: number): string {
  return change > 0 ? `+${formatNumber(change)}` : formatNumber(change);
}

export function formatRange(min: number, max: number): string {
  if (Number.isFinite(min))
    return `${formatNumber(min)} ${Number.isFinite(max) ? `to ${formatNumber(max)}` : "or more"}`;
  return Number.isFinite(max) ? `up to ${formatNumber(max)}` : "any value";
}

export function formatOutcome(outcome: ShownOutcome | null | undefined): string {
  if (!outcome) return "Pending";
  if (outcome.status === "OPTIMAL") return outcome.objective === null ? "Solved" : formatNumber(outcome.objective);
  return outcome.status === "UNBOUNDED" ? "Unbounded" : "Infeasible";
}

export function formatShare(share: number): string {
  return `${formatNumber(Number((100 * share).toPrecision(share < 0.1 ? 2 : 3)))}%`;
}

export function formatDuration(milliseconds: number): string {
  const [size, unit] = milliseconds < 1 ? [1e-3, "µs"] : milliseconds < 1000 ? [1, "ms"] : [1000, "s"];
  return `${SMALL.format(milliseconds / size)} ${unit}`;
}

export function formatBytes(bytes: number): string {
  const [size, unit] = bytes < 1e3 ? [1, "bytes"] : bytes < 1e6 ? [1e3, "kB"] : [1e6, "MB"];
  return `${SMALL.format(bytes / size)} ${unit}`;
}

export function formatTime(time: string | number): string {
  return TIME.format(new Date(time));
}

/** For a message of the server's that starts with its own words, never with a key or a file's name. */
export function asSentence(message: string): string {
  return `${message.charAt(0).toUpperCase()}${message.slice(1)}${message.endsWith(".") ? "" : "."}`;
}

export function counted(count: number, one: string, many = `${one}s`): string {
  return `${formatNumber(count)} ${count === 1 ? one : many}`;
}
