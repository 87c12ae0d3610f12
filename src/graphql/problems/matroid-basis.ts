import { GraphQLError, Kind } from "graphql";
import type { Answer } from "../../app/instantiations/answer.js";
import { basisPresentation, type Element } from "../../core/problems/matroid-basis/basis-presentation.js";
import {
  type MatroidBasisData,
  type MatroidBasisListing,
  matroidBasis,
} from "../../core/problems/matroid-basis/matroid-basis.js";
import { builder } from "../builder.js";
import { FileInput } from "../instances/file-input.js";
import { SolutionType } from "../refs.js";
import { sliceArgs } from "../slices.js";
import { GoalType, GraphInput } from "./graph-input.js";
import { pageOf } from "./listed-items.js";
import type { ProblemSchema } from "./problem-schema.js";

// The digits are checked when the matrix is read, which is off the event loop and can name the row.
builder.scalarType("Rational", {
  description:
    'A number that is taken exactly: 3, 0.25, "-7/3" or "1e-3". JSON keeps 15 digits of a number, so send longer ones as strings.',
  serialize: (number) => number,
  parseValue: (value) =>
    typeof value === "string" || Number.isFinite(value) ? (value as number | string) : notRational(),
  parseLiteral: (node) =>
    node.kind === Kind.INT || node.kind === Kind.FLOAT || node.kind === Kind.STRING ? node.value : notRational(),
});

function notRational(): never {
  throw new GraphQLError('A Rational is a number, or a string such as "-7/3".');
}

const MatrixInput = builder.inputType("MatrixInput", {
  description: "A matrix, given by exactly one of `rows` and `file`. Elements are independent where their columns are.",
  fields: (t) => ({
    rows: t.field({ type: t.listRef(t.listRef("Rational")), description: "Each with an entry for every element." }),
    file: t.field({ type: FileInput, description: "In Matrix Market format." }),
    prime: t.int({ description: "Work modulo this prime, and not over the rationals." }),
  }),
});

const QuotaInput = builder.inputType("QuotaInput", {
  description: "A cap on how many of a group may be chosen.",
  fields: (t) => ({
    elements: t.idList({ required: true, description: "The keys of the group's elements." }),
    max: t.int({ required: true, description: "The cap." }),
  }),
});

const MatroidInput = builder.inputType("MatroidInput", {
  description: "Which sets of elements are independent.",
  isOneOf: true,
  fields: (t) => ({
    matrix: t.field({ type: MatrixInput, description: "Those whose columns are linearly independent." }),
    transversal: t.field({
      type: GraphInput,
      description: "Those that can all be given different slots. Each edge runs from a slot to an element.",
    }),
    quotas: t.field({
      type: [QuotaInput],
      description: "Those within every cap. Any two groups must be disjoint, or one inside the other.",
    }),
  }),
});

const ElementInput = builder.inputType("ElementInput", {
  description: "An element of a matroid.",
  fields: (t) => ({
    key: t.id({ required: true, description: "Its name." }),
    weight: t.float({ description: "Needed unless it is an unknown." }),
  }),
});

const MatroidBasisInput = builder.inputType("MatroidBasisInput", {
  description:
    "The best basis of a matroid. Elements' weights may be unknown, and of either sign; one that is unavailable is deleted.",
  fields: (t) => ({
    matroid: t.field({ type: MatroidInput, required: true, description: "What is independent." }),
    elements: t.field({
      type: [ElementInput],
      required: true,
      description: "All of them. A matrix's columns are in this order.",
    }),
    goal: t.field({
      type: GoalType,
      required: true,
      defaultValue: "MINIMIZE",
      description: "The lightest basis, or the heaviest.",
    }),
  }),
});

const ElementType = builder.objectRef<Element>("Element").implement({
  description: "An element of a basis.",
  fields: (t) => ({
    key: t.exposeID("key", { description: "Its name." }),
    weight: t.exposeFloat("weight", { description: "As revealed, if it is an unknown." }),
    slot: t.exposeID("slot", {
      nullable: true,
      description: "The slot that it is given; null unless the matroid is transversal.",
    }),
  }),
});

const BasisType = builder.objectRef<Answer<MatroidBasisData, MatroidBasisListing>>("Basis").implement({
  description: "As many independent elements as there can be, at the best total weight.",
  interfaces: [SolutionType],
  fields: (t) => ({
    rank: t.int({ description: "How many elements it has.", resolve: ({ optimum }) => optimum.count }),
    elements: t.field({
      type: [ElementType],
      nullable: true,
      description: "In the order of their registration.",
      args: sliceArgs(t.arg),
      resolve: pageOf(basisPresentation.lists.elements),
    }),
  }),
});

export const matroidBasisSchema: ProblemSchema = {
  summary: "The lightest or heaviest basis of a matroid.",
  input: MatroidBasisInput,
  solutions: [{ problem: matroidBasis, type: BasisType }],
};
