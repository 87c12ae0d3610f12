import type { Profile } from "../../core/model/input.js";
import { accessOf, type Directions, directionsOf } from "./access.js";
import type { Tags } from "./osm-file.js";

/** How a profile travels a way. */
export interface Travel {
  /** 0 in a direction that is closed. */
  readonly kmh: Directions<number>;
  /** What a ferry takes for its whole length; else 0. */
  readonly seconds: number;
}

/** In km/h. A profile that is left out may not use the way. */
interface Speeds extends Partial<Record<Profile, number>> {
  /** Cars need a tag for their mode that lets them in. */
  readonly carsByLeave?: true;
}

const street = (CAR: number): Speeds => ({ CAR, BICYCLE: 15, FOOT: 5 });
const WALKWAY: Speeds = { BICYCLE: 5, FOOT: 5 };
const FERRY: Speeds = { CAR: 10, carsByLeave: true, BICYCLE: 10, FOOT: 10 };
const HIGHWAYS = new Map<string | undefined, Speeds>(
  Object.entries<Speeds>({
    motorway: { CAR: 90 },
    motorway_link: { CAR: 45 },
    trunk: street(85),
    trunk_link: street(40),
    primary: street(65),
    primary_link: street(30),
    secondary: street(55),
    secondary_link: street(25),
    tertiary: street(40),
    tertiary_link: street(20),
    unclassified: street(25),
    residential: street(25),
    road: street(25),
    service: street(15),
    living_street: { CAR: 10, BICYCLE: 10, FOOT: 5 },
    track: { CAR: 10, carsByLeave: true, BICYCLE: 12, FOOT: 5 },
    pedestrian: { CAR: 10, carsByLeave: true, BICYCLE: 5, FOOT: 5 },
    cycleway: { BICYCLE: 15, FOOT: 5 },
    path: { BICYCLE: 12, FOOT: 5 },
    footway: WALKWAY,
    bridleway: WALKWAY,
    platform: WALKWAY,
    corridor: WALKWAY,
    steps: { FOOT: 3 },
    elevator: { FOOT: 3 },
  }),
);

const SHARE_OF_LIMIT = 0.8;
const KMH_PER_MPH = 1.609344;
const NAMED_LIMITS: readonly (readonly [RegExp, number])[] = [
  [/^none$|:motorway$/, 130],
  [/:rural$/, 90],
  [/:urban$/, 50],
  [/^walk$/, 7],
];
const PUSHING_KMH = 5;
const SHARED_PATH_KMH = 12;

/** Null where the profile can use the way in neither direction. */
export function travelOf(tags: Tags, profile: Profile): Travel | null {
  const isFerry = tags.get("route") === "ferry";
  const speeds = isFerry ? FERRY : HIGHWAYS.get(tags.get("highway"));
  const usual = speeds?.[profile];
  if (!speeds || !usual || (profile === "CAR" && tags.get("area") === "yes")) return null;
  const needsMode = profile === "CAR" ? speeds.carsByLeave === true : tags.get("motorroad") === "yes";
  const access = accessOf(tags, profile, needsMode);
  const directions = directionsOf(tags, profile);
  const speedIn = (direction: 0 | 1, limitKey: string): number => {
    if (!access[direction] || !directions[direction]) return 0;
    if (isFerry || profile === "FOOT") return usual;
    if (profile === "BICYCLE") return cyclingSpeed(tags.get("bicycle"), usual);
    return SHARE_OF_LIMIT * limitOf(tags.get(limitKey) ?? tags.get("maxspeed")) || usual;
  };
  const kmh = [speedIn(0, "maxspeed:forward"), speedIn(1, "maxspeed:backward")] as const;
  return kmh[0] > 0 || kmh[1] > 0 ? { kmh, seconds: isFerry ? secondsOf(tags.get("duration") ?? "") : 0 } : null;
}

function cyclingSpeed(bicycle: string | undefined, usual: number): number {
  if (bicycle === "dismount") return PUSHING_KMH;
  return usual === PUSHING_KMH && (bicycle === "yes" || bicycle === "designated") ? SHARED_PATH_KMH : usual;
}

/** In km/h, and 0 where the value gives none. */
function limitOf(maxspeed: string | undefined): number {
  if (maxspeed === undefined) return 0;
  const [, number, unit] = /^(\d+(?:\.\d+)?) ?(km\/h|mph)?$/.exec(maxspeed) ?? /:zone:?(\d+)$/.exec(maxspeed) ?? [];
  if (number !== undefined) return Number(number) * (unit === "mph" ? KMH_PER_MPH : 1);
  return NAMED_LIMITS.find(([pattern]) => pattern.test(maxspeed))?.[1] ?? 0;
}

/** Of minutes, H:MM or H:MM:SS, and 0 for anything else. */
function secondsOf(duration: string): number {
  if (/^\d+(\.\d+)?$/.test(duration)) return 60 * Number(duration);
  const [, hours = 0, minutes = 0, seconds = 0] = /^(\d+):(\d\d)(?::(\d\d))?$/.exec(duration) ?? [];
  return 3600 * Number(hours) + 60 * Number(minutes) + Number(seconds);
}
