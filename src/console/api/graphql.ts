import { graphql } from "gql.tada";

// `npm run typecheck` writes schema.d.ts from schema/schema.graphql, and checks every operation against it.
declare module "gql.tada" {
  interface setupSchema {
    scalars: { ID: string; DateTime: string; JSON: unknown; File: File; Rational: number | string };
    disableMasking: true;
  }
}

export type { ResultOf, VariablesOf } from "gql.tada";
export { graphql };

export type ProblemName = ReturnType<typeof graphql.scalar<"Problem">>;
export type RegisterInput = ReturnType<typeof graphql.scalar<"RegisterInstanceInput">>;
export type DrawInput = ReturnType<typeof graphql.scalar<"DrawInput">>;
export type PreviewInput = ReturnType<typeof graphql.scalar<"PreviewInput">>;
export type RevealInput = ReturnType<typeof graphql.scalar<"RevealInput">>;
export type ValueInput = ReturnType<typeof graphql.scalar<"ValueInput">>;
export type ConditionInput = ReturnType<typeof graphql.scalar<"ConditionInput">>;
export type ReviseInput = ReturnType<typeof graphql.scalar<"ReviseInstanceInput">>;
