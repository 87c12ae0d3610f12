import { type Groups, membersOf } from "../../core/model/groups.js";
import type { ValueInput } from "../../core/model/input.js";
import type { News } from "../../core/model/news/givens.js";
import { readNews } from "../../core/model/news/read-news.js";
import { checkPromises } from "../../core/model/news/resolve-values.js";
import { badInput, quote, Refusal } from "../../core/model/refusal.js";
import { AS_LISTED } from "../../core/model/values.js";
import { subjectAt } from "../../core/revisions/lineage.js";
import type { NewEvent } from "../events.js";
import type { Payload, RecordedValue } from "../payloads.js";
import type { InstantiationState } from "./instantiation.js";
import {
  ALL_DEFAULTS,
  availabilityOf,
  defaultOf,
  factorOf,
  mentionOf,
  type Readings,
  recordedValue,
} from "./readings.js";
import { type Declarations, needItems, resolveReadings } from "./resolve-readings.js";

/** What a command on an instantiation is decided on. */
export interface Situation {
  readonly instantiation: string;
  readonly state: InstantiationState;
  /** The latest revision, as events name it. */
  readonly revision: number;
  readonly revisionSeal: string;
  /** In milliseconds since 1970. */
  readonly now: number;
}

export interface RevealCommand {
  readonly values: readonly ValueInput[];
  readonly useDefaults: boolean;
  readonly allowSurprises?: boolean;
  readonly observedAt?: Date | null;
}

type SnapshotFacts = Pick<Payload<"PLAN_ADOPTED">, "revision" | "revisionSeal" | "observedAt">;
type Said = Pick<Payload<"VALUES_REVEALED">, "subjects" | "values" | "surprises">;

const FURTHEST_AHEAD_MILLISECONDS = 3_600_000;

export function checkVersion({ instantiation, state }: Situation, expectedVersion?: number | null): void {
  if (expectedVersion == null || expectedVersion === state.version) return;
  const message = `instantiation ${quote(instantiation)} is at version ${state.version}, not ${expectedVersion}`;
  throw new Refusal("VERSION_CONFLICT", message, { key: instantiation, currentVersion: state.version });
}

export function checkExists({ instantiation: key, state }: Situation): void {
  if (state.version === 0) throw badInput(`nothing has been revealed to an instantiation ${quote(key)}`, { key });
}

export function decideReveal(
  situation: Situation,
  declarations: Declarations,
  { values, useDefaults, allowSurprises = false, observedAt: given }: RevealCommand,
): NewEvent<"VALUES_REVEALED"> {
  const { unknowns, items } = declarations;
  const { state, now, revision, revisionSeal } = situation;
  const rules = { unknowns, tables: items?.tables ?? null, allowSurprises };
  const news = readNews(values, rules);
  checkPromises(news, unknowns.groups ? resolveReadings(state, declarations).givens : null, rules);
  if (given && given.getTime() > now + FURTHEST_AHEAD_MILLISECONDS) {
    throw badInput(`\`observedAt\` is ${given.toISOString()}, which is more than an hour ahead`);
  }
  const observedAt = given?.getTime() ?? snapshotFacts(situation).observedAt;
  const said = saidBy(news, useDefaults, declarations);
  const payload: Payload<"VALUES_REVEALED"> = { revision, revisionSeal, observedAt, ...said };
  const latest = state.latestObservedAt ?? observedAt;
  if (observedAt < latest) payload.latestObservedAt = latest;
  return { type: "VALUES_REVEALED", payload };
}

/** `restored` are the readings that hold once those of that version are gone. */
export function decideRetraction(
  situation: Situation,
  version: number,
  restored: Readings,
): NewEvent<"REVEAL_RETRACTED"> {
  return {
    type: "REVEAL_RETRACTED",
    payload: { ...snapshotFacts(situation), version, restored: asRecorded(restored) },
  };
}

export function asRecorded(readings: Readings): Payload<"REVEAL_RETRACTED">["restored"] {
  return {
    subjects: [...readings.subject],
    values: Array.from(readings.value, recordedValue),
    observedAt: [...readings.observedAt],
    versions: [...readings.version],
  };
}

export function decideAdoption(situation: Situation, plan: Payload<"PLAN_ADOPTED">["plan"]): NewEvent<"PLAN_ADOPTED"> {
  return { type: "PLAN_ADOPTED", payload: { ...snapshotFacts(situation), plan } };
}

/** Unless it is told otherwise, a snapshot is observed now, and never before an earlier one. */
function snapshotFacts({ revision, revisionSeal, state, now }: Situation): SnapshotFacts {
  return { revision, revisionSeal, observedAt: Math.max(now, state.latestObservedAt ?? now) };
}

function saidBy(news: News, useDefaults: boolean, declarations: Declarations): Said {
  const { unknowns, lineage } = declarations;
  const subjects: number[] = [];
  const values: RecordedValue[] = [];
  const say = (subject: number, value: RecordedValue): void => {
    subjects.push(subject);
    values.push(value);
  };
  for (let at = 0; at < news.unknowns.length; at++) {
    say(lineage.unknownSubject[news.unknowns[at]], recordedValue(news.values[at]));
  }
  const surprises: number[] = [];
  for (const { kind, item, value } of news.surprises) {
    const subject = subjectAt(needItems(declarations).subjects, kind, item);
    say(subject, recordedValue(value));
    if (value !== AS_LISTED) surprises.push(subject);
  }
  const members = new Set<number>();
  for (const { group, available, factor } of news.groups) {
    const subject = lineage.groupSubject[group];
    say(mentionOf(subject), "default");
    if (available !== null) say(availabilityOf(subject), available ? "default" : "unavailable");
    if (factor !== null) say(factorOf(subject), factor);
    for (const member of membersOf(unknowns.groups as Groups, group)) members.add(member);
  }
  // The members are named, since a later revision may give the group others.
  for (const member of members) say(defaultOf(lineage.unknownSubject[member]), "default");
  if (useDefaults) say(ALL_DEFAULTS, "default");
  return surprises.length > 0 ? { subjects, values, surprises } : { subjects, values };
}
