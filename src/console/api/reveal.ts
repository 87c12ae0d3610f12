import { graphql, type VariablesOf } from "./graphql.js";
import { type Sending, send } from "./send.js";

const REVEAL = graphql(`
  mutation Reveal($input: RevealInput!) {
    reveal(input: $input) { id version }
  }
`);

/** Gives the new version. Its snapshot arrives by subscription, as anyone else's does. */
export async function reveal(input: VariablesOf<typeof REVEAL>["input"], sending?: Sending): Promise<number> {
  return (await send("mutation", REVEAL, { input }, sending)).reveal?.version ?? 0;
}
