import { type Item, itemAt, tableOf } from "../../core/model/items.js";
import { badInput } from "../../core/model/refusal.js";
import { itemOfSubject } from "../../core/revisions/lineage.js";
import type { Revision } from "../../domain/instance/instance.js";
import { surpriseCounts } from "../../store/stored-readings.js";
import { loadDeclarations, loadItems } from "../revisions/open-revision.js";
import type { Opening } from "../services.js";

export interface SurpriseCount {
  readonly item: Item;
  readonly reveals: number;
}

/** Of a revision's items that are no unknowns, those that the most unretracted reveals gave a surprise. */
export async function frequentSurprises(app: Opening, revision: Revision, first: number): Promise<SurpriseCount[]> {
  if (first < 0) throw badInput("`first` cannot be negative");
  const counts = await surpriseCounts(app.store.sql, revision);
  if (counts.length === 0) return [];
  const declared = new Set((await loadDeclarations(app, revision)).lineage.unknownSubject);
  const { tables, subjects } = await loadItems(app, revision);
  const frequent: SurpriseCount[] = [];
  for (const { subject, reveals } of counts) {
    if (frequent.length === first) break;
    const found = declared.has(subject) ? null : itemOfSubject(subjects, subject);
    if (found) frequent.push({ item: itemAt(tableOf(tables, found.kind), found.item), reveals });
  }
  return frequent;
}
