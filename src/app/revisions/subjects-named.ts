import { asKey } from "../../core/model/key.js";
import { indexOfKey } from "../../core/model/keys.js";
import { itemsWithKey } from "../../core/model/news/value-targets.js";
import { badInput, quote } from "../../core/model/refusal.js";
import { subjectAt } from "../../core/revisions/lineage.js";
import type { InstanceState } from "../../domain/instance/instance.js";
import { mentionOf } from "../../domain/instantiation/readings.js";
import type { Opening } from "../services.js";
import { loadDeclarations, loadItems } from "./open-revision.js";

/** The unknowns and groups that have had a key in any revision; else the items that have it in the last one that has any. */
export async function subjectsNamed(app: Opening, { revisions }: InstanceState, text: string): Promise<number[]> {
  const key = asKey(text) ?? "";
  const declared = new Set<number>();
  for (const revision of revisions) {
    const { unknowns, lineage } = await loadDeclarations(app, revision);
    const [unknown, group] = [
      indexOfKey(unknowns.keys, key),
      unknowns.groups ? indexOfKey(unknowns.groups.keys, key) : -1,
    ];
    if (unknown >= 0) declared.add(lineage.unknownSubject[unknown]);
    if (group >= 0) declared.add(mentionOf(lineage.groupSubject[group]));
  }
  if (declared.size > 0) return [...declared];
  for (const revision of revisions.toReversed()) {
    const { tables, subjects } = await loadItems(app, revision);
    const items = itemsWithKey(tables, key);
    if (items.length > 0) return items.map(({ table, item }) => subjectAt(subjects, table.kind, item));
  }
  throw badInput(`${quote(text)} has never been the key of an unknown, a group or an item of this instance`, {
    key: text.slice(0, 200),
  });
}
