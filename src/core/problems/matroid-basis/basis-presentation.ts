import { keyAt } from "../../model/keys.js";
import { type NamedList, type Presentation, type SolutionOfType, weightReader } from "../../model/presentation.js";
import { type MatroidBasisData, type MatroidBasisListing, slotKey, type WeightedElements } from "./basis-data.js";

export interface Basis extends SolutionOfType<"Basis"> {
  rank: number;
  elements: Element[];
}

export interface Element {
  key: string;
  weight: number;
  /** Null unless the matroid is transversal. */
  slot: string | null;
}

const elements: NamedList<WeightedElements, MatroidBasisListing, Element> = {
  fields: { key: "text", weight: "number", slot: "text" },
  of(listed) {
    const { data, listing } = listed;
    const weightOf = weightReader(listed, "ELEMENT", data.elements.weight);
    const at = (index: number): Element => ({
      key: keyAt(data.elements.keys, listing.elements[index]),
      weight: weightOf(listing.elements[index]),
      slot: listing.slots && slotKey(data as MatroidBasisData, listing.slots[index]),
    });
    return { length: listing.elements.length, at };
  },
};

export const basisPresentation = {
  words: { title: "Matroid basis", objective: "Total weight", item: "element", chosen: "Basis" },
  input: {
    matroid: { type: "matroid", required: true },
    elements: { type: "elements", required: true },
    goal: { type: "goal" },
  },
  quantities: { ELEMENT: "Weight" },
  type: "Basis",
  measures: { rank: { of: "count", worse: "lower" } },
  lists: { elements },
  marks(data, { elements: items, slots }) {
    if (!slots) return {};
    const at = (index: number): string => slotKey(data as MatroidBasisData, slots[index]);
    return { detail: { name: "Slot", kind: "ELEMENT", items, at } };
  },
} satisfies Presentation<WeightedElements, MatroidBasisListing>;
