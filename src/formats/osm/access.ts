import type { Profile } from "../../core/model/input.js";
import type { Tags } from "./osm-file.js";

/** Along a way's nodes, and against them. */
export type Directions<Value> = readonly [forward: Value, backward: Value];

/** The kinds of traffic that a profile is, from the narrowest. */
export const MODES: Readonly<Record<Profile, readonly string[]>> = {
  CAR: ["motorcar", "motor_vehicle", "vehicle"],
  BICYCLE: ["bicycle", "vehicle"],
  FOOT: ["foot"],
};

const OPENING = ["yes", "permissive", "designated", "official", "public", "destination", "customers", "dismount"];
const CYCLEWAYS = ["cycleway", "cycleway:left", "cycleway:right"];
const PASSED_BY_CAR = [
  ...["gate", "lift_gate", "swing_gate", "toll_booth", "border_control"],
  ...["cattle_grid", "entrance", "height_restrictor", "kerb", "no"],
];
const STOPS_BY_DEFAULT: Readonly<Record<Profile, (barrier: string) => boolean>> = {
  CAR: (barrier) => !PASSED_BY_CAR.includes(barrier),
  BICYCLE: (barrier) => ["wall", "fence", "stile", "turnstile", "kissing_gate"].includes(barrier),
  FOOT: (barrier) => ["wall", "fence"].includes(barrier),
};

/** The tags to try, in order. They are spelled out once, as every way is asked for them. */
const KEYS = { CAR: keysOf("CAR"), BICYCLE: keysOf("BICYCLE"), FOOT: keysOf("FOOT") };

interface ProfileKeys {
  readonly forward: readonly string[];
  readonly backward: readonly string[];
  readonly oneway: readonly string[];
}

function keysOf(profile: Profile): ProfileKeys {
  const modes = MODES[profile];
  return {
    forward: modes.flatMap((mode) => [`${mode}:forward`, mode]),
    backward: modes.flatMap((mode) => [`${mode}:backward`, mode]),
    oneway: modes.map((mode) => `oneway:${mode}`),
  };
}

/** A way that `needsMode` is closed unless a mode opens it, which `access` cannot. */
export function accessOf(tags: Tags, profile: Profile, needsMode: boolean): Directions<boolean> {
  const { forward, backward } = KEYS[profile];
  const access = tags.get("access");
  return [
    isOpen(firstOf(tags, forward), tags.get("access:forward") ?? access, needsMode),
    isOpen(firstOf(tags, backward), tags.get("access:backward") ?? access, needsMode),
  ];
}

export function directionsOf(tags: Tags, profile: Profile): Directions<boolean> {
  const oneway = firstOf(tags, KEYS[profile].oneway) ?? (isExempt(tags, profile) ? "no" : generalOneway(tags));
  if (oneway === "yes" || oneway === "true" || oneway === "1") return [true, false];
  return [oneway !== "-1" && oneway !== "reversible", oneway !== "reversible"];
}

export function isBlocking(tags: Tags, profile: Profile): boolean {
  const barrier = tags.get("barrier");
  if (barrier === undefined) return false;
  return !isOpen(firstOf(tags, MODES[profile]), tags.get("access"), STOPS_BY_DEFAULT[profile](barrier));
}

export function firstOf(tags: Tags, keys: readonly string[]): string | undefined {
  for (const key of keys) {
    const value = tags.get(key);
    if (value !== undefined) return value;
  }
  return undefined;
}

/** Whether one of a value's `;`-separated parts is among the words. */
export function listsAny(value: string, words: readonly string[]): boolean {
  return value.split(";").some((part) => words.includes(part.trim()));
}

function isOpen(byMode: string | undefined, access: string | undefined, needsMode: boolean): boolean {
  if (byMode !== undefined) return listsAny(byMode, OPENING);
  return !needsMode && (access === undefined || listsAny(access, OPENING));
}

function isExempt(tags: Tags, profile: Profile): boolean {
  return (
    profile === "FOOT" || (profile === "BICYCLE" && CYCLEWAYS.some((key) => tags.get(key)?.startsWith("opposite")))
  );
}

function generalOneway(tags: Tags): string {
  const junction = tags.get("junction");
  const isImplied = tags.get("highway") === "motorway" || junction === "roundabout" || junction === "circular";
  return tags.get("oneway") ?? (isImplied ? "yes" : "no");
}
