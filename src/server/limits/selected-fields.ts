import {
  type DocumentNode,
  type FieldNode,
  type FragmentDefinitionNode,
  type GraphQLField,
  type GraphQLNamedType,
  type GraphQLObjectType,
  type GraphQLSchema,
  getNamedType,
  Kind,
  type OperationDefinitionNode,
  type SelectionSetNode,
} from "graphql";
import { fragmentsOf } from "./query-shape.js";

export interface SelectedField {
  readonly node: FieldNode;
  /** The type that it is selected on, which is that of the nearest fragment where there is one. */
  readonly parent: GraphQLNamedType;
  readonly definition: GraphQLField<unknown, unknown>;
  readonly children: readonly SelectedField[];
}

/**
 * A valid operation as a tree, with its fragments written out and its introspection left out. `parseWithin` has
 * bounded its size. `@skip` and `@include` are taken to leave everything in.
 */
export function selectedFields(
  schema: GraphQLSchema,
  document: DocumentNode,
  operation: OperationDefinitionNode,
): SelectedField[] {
  const fragments = fragmentsOf(document);

  function fieldsOf(set: SelectionSetNode | undefined, parent: GraphQLNamedType): SelectedField[] {
    return (set?.selections ?? []).flatMap((node) => {
      if (node.kind === Kind.FIELD) {
        if (node.name.value.startsWith("__")) return [];
        const definition = (parent as GraphQLObjectType).getFields()[node.name.value];
        return [{ node, parent, definition, children: fieldsOf(node.selectionSet, getNamedType(definition.type)) }];
      }
      const { selectionSet, typeCondition } =
        node.kind === Kind.INLINE_FRAGMENT ? node : (fragments.get(node.name.value) as FragmentDefinitionNode);
      return fieldsOf(selectionSet, (typeCondition && schema.getType(typeCondition.name.value)) ?? parent);
    });
  }

  return fieldsOf(operation.selectionSet, schema.getRootType(operation.operation) as GraphQLObjectType);
}
