import { X } from "lucide-react";
import type { ReactNode } from "react";
import { groupsHolding } from "../../core/model/groups.js";
import { keyAt } from "../../core/model/keys.js";
import type { ViewProps } from "../frame/subject.js";
import { cellOfValue, describeChange, describeGroup, describeValue } from "../model/unknown-rows.js";
import { Check } from "../parts/field.js";
import { counted, listed } from "../parts/format.js";
import { ItemName } from "../parts/item-name.js";
import { Caution, FaultNote } from "../parts/states.js";
import type { Review } from "./edits.js";
import type { Editing } from "./use-edits.js";

const MOST_LISTED = 200;

/** Whether the edits can be sent as they stand. */
export function isSendable({ reviews, draft }: Editing): boolean {
  return reviews.every(({ fault, breach, isOvertaken }) => !fault && !isOvertaken && (!breach || draft.allowSurprises));
}

/** Each value that would be recorded, beside the one that it replaces, and whatever stands in its way. */
export function Proposed({ subject, editing }: ViewProps & { editing: Editing }): ReactNode {
  const { draft, reviews, change } = editing;
  if (reviews.length + draft.groups.size === 0) return null;
  const { mayReveal: mayRecord, latest, model } = subject;
  const { groups } = model.instance.unknowns;
  const held = new Set(
    reviews
      .flatMap(({ row }) => groupsHolding(groups, row?.index ?? -1))
      .map((group) => groups && keyAt(groups.keys, group)),
  );
  const overruled = (latest?.groups ?? [])
    .filter(({ key, available, factor }) => held.has(key) && (!available || factor !== 1))
    .map((group) => `the group ${group.key} (${describeGroup(group)})`);
  const overtaken = mayRecord ? reviews.filter(({ isOvertaken }) => isOvertaken) : [];
  const breaches = reviews.flatMap(({ edit, breach }) => (breach ? `${edit.key} is ${breach}` : []));
  const surprises = reviews.filter(({ row }) => row?.index === -1).length;
  const faulty = reviews.find(({ fault }) => fault);

  function settle(chosen: readonly Review[], isKept: boolean): void {
    const edits = new Map(draft.edits);
    for (const { id, edit } of chosen) {
      if (isKept) edits.set(id, { ...edit, seen: null });
      else edits.delete(id);
    }
    change({ edits });
  }

  function entryOf(review: Review): ReactNode {
    const { id, edit, row, fault } = review;
    const weighted = !!row?.weighted;
    const [before, after] = describeChange(cellOfValue(review.before, weighted), cellOfValue(review.after, weighted));
    return (
      <li key={id}>
        <span className="what">
          <ItemName name={edit.key} about={row && (row.index < 0 || model.graph?.roads) ? row.about : null} />
        </span>
        <span className="change">
          <span className="note">{before} →</span> {fault ? "?" : after}
        </span>
        <button
          type="button"
          className="quiet"
          aria-label={`Leave ${edit.key} as it is`}
          onClick={() => settle([review], false)}
        >
          <X size={13} />
        </button>
      </li>
    );
  }

  const newer = overtaken.map(({ edit, before, row }) => `${edit.key} (now ${describeValue(before, !!row?.weighted)})`);
  const choices = (
    <span className="row wraps">
      <button type="button" onClick={() => settle(overtaken, false)}>
        Keep theirs
      </button>
      <button type="button" onClick={() => settle(overtaken, true)}>
        Use mine
      </button>
    </span>
  );
  return (
    <>
      <ul className="proposed" aria-label="Not yet recorded">
        {Array.from(draft.groups, ([key, { available, factor }]) => (
          <li key={key}>
            <span className="what">
              {key} <small>a group</small>
            </span>
            <span className="change">
              {[available !== undefined && (available ? "available" : "unavailable"), factor && `×${factor}`]
                .filter(Boolean)
                .join(", ")}
            </span>
            <button
              type="button"
              className="quiet"
              aria-label={`Leave ${key} as it is`}
              onClick={() => change({ groups: new Map([...draft.groups].filter(([other]) => other !== key)) })}
            >
              <X size={13} />
            </button>
          </li>
        ))}
        {reviews.slice(0, MOST_LISTED).map(entryOf)}
        {reviews.length > MOST_LISTED && <li className="note">and {counted(reviews.length - MOST_LISTED, "other")}</li>}
      </ul>
      {surprises > 0 && mayRecord && (
        <small>{counted(surprises, "surprise")}: news of items that are no unknowns.</small>
      )}
      <FaultNote fault={faulty && `${faulty.edit.key}: ${faulty.fault}`} />
      {overtaken.length > 0 && (
        <Caution action={choices}>Since you began, a newer value was recorded for {listed(newer)}.</Caution>
      )}
      <Caution>
        {mayRecord && overruled.length > 0 && `The state of ${listed(overruled)} applies on top of these values.`}
      </Caution>
      {breaches.length > 0 && <Caution>{listed(breaches)}.</Caution>}
      {breaches.length > 0 && mayRecord && (
        <Check checked={draft.allowSurprises} onChange={(allowSurprises) => change({ allowSurprises })}>
          Record it all the same, as a surprise
        </Check>
      )}
    </>
  );
}
