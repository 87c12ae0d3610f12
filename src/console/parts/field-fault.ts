/** A fault that belongs beside one field of a form. */
export class FieldFault extends Error {
  readonly field: string;

  constructor(field: string, message: string) {
    super(message);
    this.field = field;
  }
}

/** Null for an empty field. A comma is refused, as it might be either a decimal mark or a separator of thousands. */
export function numberIn(text: string, field: string): number | null {
  const typed = text.trim().replace("−", "-");
  if (typed === "") return null;
  if (/^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(typed) && Number.isFinite(Number(typed))) return Number(typed);
  throw new FieldFault(field, `"${typed}" is not a number such as 1234.5`);
}
