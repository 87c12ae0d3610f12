import type { ReactNode } from "react";

interface ItemNameProps {
  readonly name: string;
  /** Its road or its ends. */
  readonly about?: string | null;
  readonly remark?: ReactNode;
  /** Wraps the first line. */
  lead?(text: string): ReactNode;
}

/** An OpenStreetMap edge's key, which tells people less than its road's name does. */
const BETWEEN_NODES = /^-?\d+->-?\d+(\/|$)/;

/** What people know an item by, and what else identifies it, if that adds anything. */
export function namesOf(key: string, about: string | null | undefined): [first: string, second: string | null] {
  const ends = about?.split(/ [→–] /) ?? [];
  if (about && ends.length === 1 && BETWEEN_NODES.test(key)) return [about, key];
  const isInKey = ends.length === 2 && ends.every((end) => end.length > 3 && key.includes(end));
  return [key, isInKey ? null : (about ?? null)];
}

export function ItemName({ name, about, remark, lead = (text) => text }: ItemNameProps): ReactNode {
  const [first, second] = namesOf(name, about);
  return (
    <span className="item-name">
      <span>{lead(first)}</span> {second && <small>{second}</small>} {remark && <small>{remark}</small>}
    </span>
  );
}
