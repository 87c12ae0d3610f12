import { type GraphQLNamedType, OperationTypeNode } from "graphql";
import type { Scope } from "../../domain/viewer.js";
import { demandsOf } from "../../graphql/field-demands.js";
import type { SelectedField } from "../limits/selected-fields.js";

/** Each scope that an operation needs, with the first field that needs it. */
export function neededScopes(roots: readonly SelectedField[], operation: OperationTypeNode): Map<Scope, string> {
  const needed = new Map<Scope, string>();
  const need = (scope: Scope, field: SelectedField): void => {
    if (!needed.has(scope)) needed.set(scope, nameOf(field));
  };
  const checkResult = (fields: readonly SelectedField[], scope: Scope): void => {
    for (const field of fields) {
      if (isOpenTo(scope, field)) checkResult(field.children, scope);
      else need("read", field);
    }
  };
  for (const root of roots) {
    const { scope } = demandsOf(root.definition);
    if (operation === OperationTypeNode.MUTATION) {
      if (!scope || scope === "none") throw new Error(`${nameOf(root)} declares no scope, so nobody may run it`);
      need(scope, root);
      checkResult(root.children, scope);
    } else if (scope !== "none") need(scope ?? "read", root);
  }
  return needed;
}

/** Every way from a mutation's result to other history leads through a Node, so a Node's new field starts closed. */
function isOpenTo(scope: Scope, { parent, definition }: SelectedField): boolean {
  const openTo = demandsOf(definition).openTo ?? demandsOf(parent).openTo;
  return openTo ? openTo.includes(scope) : !isNode(parent);
}

function isNode(type: GraphQLNamedType): boolean {
  return "getInterfaces" in type && type.getInterfaces().some(({ name }) => name === "Node");
}

function nameOf({ parent, definition }: SelectedField): string {
  return `${parent.name}.${definition.name}`;
}
