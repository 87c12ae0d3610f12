import { graphql, type RegisterInput } from "./graphql.js";
import { type Sending, upload } from "./upload.js";

const REGISTER = graphql(`
  mutation Register($input: RegisterInstanceInput!) {
    registerInstance(input: $input) { id }
  }
`);

export async function register(input: RegisterInput, sending?: Sending): Promise<void> {
  await upload("mutation", REGISTER, { input }, sending);
}
