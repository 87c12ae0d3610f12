// The least that a GraphQL service can do to record a reveal: one durable INSERT. It tells its parent where it listens.
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { createSchema, createYoga } from "graphql-yoga";
import postgres from "postgres";

interface RevealInput {
  readonly instance: string;
  readonly instantiation: string;
  readonly values: readonly object[];
}

const sql = postgres(process.argv[2], { max: 10 });
await sql`create table reveals (position serial primary key, instance text, instantiation text, payload text)`;

const schema = createSchema({
  typeDefs: `
    type Query { unused: Int }
    type Mutation { reveal(input: RevealInput!): Snapshot }
    input RevealInput { instance: ID!, instantiation: ID!, values: [ValueInput!]!, useDefaults: Boolean }
    input ValueInput { key: ID!, value: Float, available: Boolean }
    type Snapshot { version: Int!, solution: Solution }
    type Solution { objective: Float }`,
  resolvers: {
    Mutation: {
      async reveal(_, { input: { instance, instantiation, values } }: { input: RevealInput }) {
        const [{ position }] = await sql`
          insert into reveals (instance, instantiation, payload)
          values (${instance}, ${instantiation}, ${JSON.stringify(values)}) returning position`;
        return { version: position, solution: { objective: null } };
      },
    },
  },
});

const server = createServer(createYoga({ schema, logging: false, cors: false })).listen(0, "127.0.0.1", () => {
  process.send?.(`http://127.0.0.1:${(server.address() as AddressInfo).port}/graphql`);
});
