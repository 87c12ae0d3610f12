import type { Scope } from "../../domain/viewer.js";
import type { SelectedField } from "../limits/selected-fields.js";

const NAME = ["id", "key"];

/**
 * What a mutation's own scope may read of its result. Every way from a result to other history is a field of one of
 * these types, so a field that is added to them needs `read` until it is listed here.
 */
const OWN_RESULT: Record<"reveal" | "admin", Record<string, readonly string[]>> = {
  reveal: {
    Snapshot: "id instantiation version cursor recordedAt events values pending solution bestCase worstCase".split(" "),
    Instantiation: [...NAME, "instance"],
    Instance: NAME,
    Kernel: [],
  },
  admin: {
    Snapshot: [],
    Instantiation: [],
    Instance: [...NAME, ..."problem size registeredAt archived definition unknownCount unknowns kernel".split(" ")],
    Kernel: "id status size errorBound reduced buildMilliseconds solveMicroseconds reason".split(" "),
  },
};

/** Each scope that an operation needs, with the first field that needs it. */
export function neededScopes(roots: readonly SelectedField[]): Map<Scope, string> {
  const needed = new Map<Scope, string>();
  const need = (scope: Scope, { parent, definition }: SelectedField): void => {
    if (!needed.has(scope)) needed.set(scope, `${parent.name}.${definition.name}`);
  };
  const checkResult = (field: SelectedField, open: Record<string, readonly string[]>): void => {
    if (open[field.parent.name]?.includes(field.definition.name) === false) need("read", field);
    else for (const child of field.children) checkResult(child, open);
  };
  for (const root of roots) {
    if (root.parent.name === "Mutation") {
      const scope = root.definition.name === "reveal" ? "reveal" : "admin";
      need(scope, root);
      checkResult(root, OWN_RESULT[scope]);
    } else if (root.definition.name === "preview") need("admin", root);
    else if (root.definition.name !== "viewer") need("read", root);
  }
  return needed;
}
