const USUAL = new Intl.NumberFormat("en", { maximumFractionDigits: 2 });
const WHOLLY = new Intl.NumberFormat("en", { maximumSignificantDigits: 17 });
const SMALL = new Intl.NumberFormat("en", { maximumSignificantDigits: 3 });
const EXTREME = new Intl.NumberFormat("en", { notation: "scientific", maximumSignificantDigits: 4 });
const TIME = new Intl.DateTimeFormat(undefined, { dateStyle: "medium", timeStyle: "medium" });

export interface ShownOutcome {
  readonly status: string;
  readonly objective: number | null;
}

/** A number with up to ten digits, as people type them, is shown whole. A longer one was computed, and is rounded. */
export function formatNumber(value: number | null | undefined): string {
  if (value == null || !Number.isFinite(value)) return "–";
  const size = Math.abs(value);
  const typed = Number(value.toPrecision(10));
  if (size >= 1e15 || (size > 0 && size < 1e-6)) return signed(EXTREME, value);
  if (Math.abs(typed - value) <= 1e-14 * size) return signed(WHOLLY, size < 1e9 ? typed : value);
  return size < 10 ? signed(WHOLLY, Number(value.toPrecision(4))) : signed(USUAL, value);
}

/** Two numbers that differ never read the same. */
export function formatApart(first: number, second: number): [string, string] {
  const [a, b] = [formatNumber(first), formatNumber(second)];
  return a !== b || first === second ? [a, b] : [signed(WHOLLY, first), signed(WHOLLY, second)];
}

function signed(format: Intl.NumberFormat, value: number): string {
  return format.format(value + 0).replace("-", "−");
}

/** For an estimate, whose further decimals would be noise. */
export function formatRoughly(value: number | null | undefined): string {
  return formatNumber(value && (Math.abs(value) < 1000 ? Number(value.toPrecision(4)) : Math.round(value)));
}

export function formatChange(change: number): string {
  // A difference keeps the rounding errors of both its terms.
  const short = Number(change.toPrecision(6));
  const shown = formatNumber(Math.abs(short - change) < 1e-9 * Math.abs(change) ? short : change);
  return change > 0 ? `+${shown}` : shown;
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

/** For a route on a map, whose weights are seconds. */
export function formatTravelTime(seconds: number): string {
  const whole = Math.round(seconds);
  const parts = [
    [Math.floor(whole / 3600), "h"],
    [Math.floor(whole / 60) % 60, "min"],
    [whole % 60, "s"],
  ] as const;
  return parts.flatMap(([count, unit]) => (count > 0 ? `${count} ${unit}` : [])).join(" ") || "0 s";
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

/** The first few of some keys, and how many more there are. */
export function listed(keys: readonly string[], most = 3): string {
  const more = keys.length - most;
  return `${keys.slice(0, most).join(", ")}${more > 0 ? ` and ${formatNumber(more)} more` : ""}`;
}
