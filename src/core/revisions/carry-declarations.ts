import { ItemFinder, selectorOf } from "../model/declaring/item-finder.js";
import { type GroupOptions, resolveWithGroups } from "../model/declaring/resolve-groups.js";
import type { GroupInput, UnknownInput } from "../model/input.js";
import { type ItemTable, tableOf } from "../model/items.js";
import { checkKey } from "../model/key.js";
import { indexOfKey, keyAt } from "../model/keys.js";
import { badInput, quote } from "../model/refusal.js";
import { possibleRange } from "../model/scenario.js";
import { kindOf, type Unknowns } from "../model/unknowns.js";
import type { ItemMap } from "./match-items.js";

export interface DeclarationEdits {
  readonly removeGroups: readonly string[];
  readonly removeUnknowns: readonly string[];
  readonly setUnknowns: readonly UnknownInput[];
  readonly setGroups: readonly GroupInput[];
}

export interface Carrying {
  readonly unknowns: Unknowns;
  readonly before: readonly ItemTable[];
  readonly after: readonly ItemTable[];
  /** Each earlier item's number now. */
  readonly successors: ItemMap;
}

/** Stands for a declaration that names an item which is gone. */
const ORPHAN = null;
const MOST_KEYS_NAMED = 10;

/** The unknowns and groups of the next revision: the earlier ones, which follow their items, with the edits made. */
export function carryDeclarations(
  carrying: Carrying,
  edits: DeclarationEdits,
  { warn, mostMembers }: Required<Pick<GroupOptions, "warn" | "mostMembers">>,
): Unknowns {
  const { unknowns: earlier, after, successors } = carrying;
  const firstDeclared = earlier.groups?.firstDeclared ?? earlier.count;
  const groups = new Map(earlier.groups?.definitions.map((group) => [group.key, carriedGroup(carrying, group)]));
  const unknowns = new Map<string, UnknownInput | null>();
  for (let unknown = 0; unknown < firstDeclared; unknown++) {
    unknowns.set(keyAt(earlier.keys, unknown), carriedUnknown(carrying, unknown));
  }
  for (const key of keysToRemove(edits.removeGroups, "group", (key) => groups.has(key))) groups.delete(key);
  const removed = keysToRemove(edits.removeUnknowns, "unknown", (key) => indexOfKey(earlier.keys, key) >= 0);
  for (const key of removed) unknowns.delete(key);
  const finder = new ItemFinder(after);
  setEach(unknowns, edits.setUnknowns, "setUnknowns", (input) => input.key ?? finder.find(input, input.place).name);
  setEach(groups, edits.setGroups, "setGroups", ({ key }) => key);
  refuseOrphans(unknowns, groups);

  const keptKeys = new Map<number, string>();
  for (let unknown = firstDeclared; unknown < earlier.count; unknown++) {
    keptKeys.set(successors.EDGE?.[earlier.item[unknown]] ?? -1, keyAt(earlier.keys, unknown));
  }
  const inputs = [...unknowns.values()] as UnknownInput[];
  const revised = resolveWithGroups(inputs, [...groups.values()] as GroupInput[], after, {
    keptKeys,
    warn,
    mostMembers,
  });
  for (const key of removed) {
    if (indexOfKey(revised.keys, key) < inputs.length) continue;
    warn({ message: `${quote(key)} stays an unknown, as a group holds it`, key });
  }
  return revised;
}

/** With the promises that were stated. Those that the problem implies follow the new data. */
function carriedUnknown({ unknowns, before, after, successors }: Carrying, unknown: number): UnknownInput | null {
  const kind = kindOf(unknowns, unknown);
  const item = successors[kind]?.[unknowns.item[unknown]] ?? -1;
  if (item < 0) return ORPHAN;
  const table = tableOf(before, kind);
  const [least, most] = possibleRange(table, unknowns.item[unknown]);
  const [min, max] = [unknowns.min[unknown], unknowns.max[unknown]];
  const isListed = table.unknown?.maxIsListed && max === unknowns.defaults[unknown] && !unknowns.statedMax?.[unknown];
  return {
    key: keyAt(unknowns.keys, unknown),
    [selectorOf(kind)]: keyAt(tableOf(after, kind).keys, item),
    of: kind === "CAPACITY" ? kind : null,
    min: min === least ? null : min,
    max: max === most || isListed ? null : max,
    canBeUnavailable: unknowns.canBeUnavailable[unknown] === 1,
    place: { label: "an earlier declaration" },
  };
}

/** Its `edges` follow their items, whose keys may be rows' numbers. */
function carriedGroup({ before, after, successors }: Carrying, group: GroupInput): GroupInput | null {
  if (!group.edges?.length) return group;
  const [old, now] = [tableOf(before, "EDGE").keys, tableOf(after, "EDGE").keys];
  const edges = group.edges.map((key) => successors.EDGE?.[indexOfKey(old, key.normalize())] ?? -1);
  return edges.includes(-1) ? ORPHAN : { ...group, edges: edges.map((edge) => keyAt(now, edge)) };
}

function keysToRemove(texts: readonly string[], noun: string, exists: (key: string) => boolean): string[] {
  return texts.map((text) => {
    const key = checkKey(text, `the ${noun} to remove`);
    if (!exists(key)) throw badInput(`there is no ${noun} ${quote(key)} to remove`, { key });
    return key;
  });
}

function setEach<Input extends UnknownInput | GroupInput>(
  declarations: Map<string, Input | null>,
  inputs: readonly Input[],
  field: string,
  keyOf: (input: Input & Required<Pick<UnknownInput, "place">>) => string,
): void {
  const isSet = new Set<string>();
  inputs.forEach((given, at) => {
    const input = { ...given, place: given.place ?? { label: `${field}[${at}]` } };
    const key = checkKey(keyOf(input), "the key", input.place);
    if (isSet.has(key)) throw badInput(`${quote(key)} is set twice`, { key, place: input.place });
    isSet.add(key);
    declarations.set(key, input);
  });
}

function refuseOrphans(unknowns: ReadonlyMap<string, unknown>, groups: ReadonlyMap<string, unknown>): void {
  const orphansOf = (declarations: ReadonlyMap<string, unknown>): string[] =>
    [...declarations].flatMap(([key, declaration]) => (declaration === ORPHAN ? [key] : []));
  const [lostUnknowns, lostGroups] = [orphansOf(unknowns), orphansOf(groups)];
  const inWords = (keys: readonly string[], noun: string): string[] => {
    const more = keys.length > MOST_KEYS_NAMED ? ` and ${keys.length - MOST_KEYS_NAMED} more` : "";
    const named = keys.slice(0, MOST_KEYS_NAMED).map(quote).join(", ");
    return keys.length === 0 ? [] : [`the ${noun}${keys.length > 1 ? "s" : ""} ${named}${more}`];
  };
  const lost = [...inWords(lostUnknowns, "unknown"), ...inWords(lostGroups, "group")];
  if (lost.length === 0) return;
  const message = `${lost.join(" and ")} would name items that are gone: remove or set them in the same revision`;
  throw badInput(message, { key: lostUnknowns[0] ?? lostGroups[0] });
}
