import type { Unit } from "../targets.js";

export function threeDigits(value: number): string {
  return value.toLocaleString("en", { maximumSignificantDigits: 3 });
}

export function twoDigits(value: number): string {
  return value.toLocaleString("en", { maximumSignificantDigits: 2 });
}

export function whole(value: number): string {
  return value.toLocaleString("en", { maximumFractionDigits: 0 });
}

export function duration(milliseconds: number): string {
  const rounded = Number(milliseconds.toPrecision(3));
  if (rounded >= 1000) return `${threeDigits(rounded / 1000)} s`;
  if (rounded >= 1) return `${threeDigits(rounded)} ms`;
  return rounded >= 0.001 ? `${threeDigits(rounded * 1000)} µs` : `${threeDigits(rounded * 1e6)} ns`;
}

export function quantity(value: number, unit: Unit = "time"): string {
  if (unit === "time") return duration(value);
  if (unit === "bytes") return `${whole(value / 1e6)} MB`;
  return unit === "rate" ? `${whole(value)} a second` : whole(value);
}
