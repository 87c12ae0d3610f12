import { badInput } from "../../core/model/refusal.js";
import type { GraphNeeds } from "../../core/model/sources.js";
import { Header } from "../table/header.js";
import type { LineScanner } from "../text/line-scanner.js";
import type { TextFile } from "../text/text-file.js";

const MOST_FIELDS = 100;

/** Reads an edge from each line of a format whose fields go by position, and which `columns` may choose among. */
export class FixedFields {
  from = 0;
  to = 0;
  weight = Number.NaN;
  capacity = Number.NaN;
  readonly #fromField: number;
  readonly #toField: number;
  readonly #weightField: number;
  readonly #capacityField: number;
  readonly #lastField: number;

  /** `names` are the fields' names in order, from the two ends on. */
  constructor(file: TextFile, needs: GraphNeeds, names: readonly string[], defaultWeight: string) {
    const { key, from, to, weight, capacity } = file.columns;
    const place = { label: file.name };
    if (key) throw badInput("this format keys edges by position, so it takes no columns.key", { place });
    const header = new Header(names, place, MOST_FIELDS);
    this.#fromField = header.chosen(from || "1", "from");
    this.#toField = header.chosen(to || "2", "to");
    this.#weightField = needs.weights === "none" ? -1 : header.chosen(weight || defaultWeight, "weight");
    if (new Set([this.#fromField, this.#toField, this.#weightField]).size < 3) {
      throw badInput("columns must name different fields for from, to and weight", { place });
    }
    this.#capacityField = needs.capacities ? header.chosenOr(capacity, "capacity", ["capacity"]) : -1;
    if (this.#capacityField >= 0 && [this.#fromField, this.#toField, this.#weightField].includes(this.#capacityField)) {
      throw badInput("columns must name a field of its own for the capacity", { place });
    }
    header.use("from", this.#fromField);
    header.use("to", this.#toField);
    header.use("weight", this.#weightField);
    header.use("capacity", this.#capacityField);
    const { used, ignored } = header.account();
    Object.assign(file.reading, { used, ignored });
    this.#lastField = Math.max(this.#fromField, this.#toField, this.#weightField, this.#capacityField);
  }

  /** Gives how many fields the line has. */
  read(scanner: LineScanner): number {
    let count = 0;
    for (let field = 0; field <= this.#lastField || scanner.hasField; field++) {
      if (scanner.hasField) count++;
      if (field === this.#fromField) this.from = this.#vertex(scanner);
      else if (field === this.#toField) this.to = this.#vertex(scanner);
      else if (field === this.#weightField) this.weight = scanner.number("weight");
      else if (field === this.#capacityField) this.capacity = scanner.number("capacity");
      else scanner.skipField();
    }
    scanner.endLine();
    return count;
  }

  #vertex(scanner: LineScanner): number {
    const vertex = scanner.wholeNumber("vertex");
    if (!Number.isSafeInteger(vertex)) throw scanner.refusal("a vertex's number is too large to be exact");
    return vertex;
  }
}
