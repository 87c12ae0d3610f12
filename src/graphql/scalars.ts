import { GraphQLError } from "graphql";
import { z } from "zod";
import { builder } from "./builder.js";

const timestamp = z.iso.datetime({ offset: true });

builder.scalarType("DateTime", {
  description: "An instant in ISO 8601 with its offset, such as 2026-03-01T08:30:00.000Z, to the millisecond.",
  serialize: (time) => time.toISOString(),
  parseValue: (text) => {
    if (timestamp.safeParse(text).success) return new Date(text as string);
    throw new GraphQLError("A DateTime is a date, a time and an offset, such as 2026-03-01T08:30:00Z.");
  },
});

builder.scalarType("JSON", { description: "Any JSON value.", serialize: (value) => value });

builder.scalarType("File", {
  description: "A file in a GraphQL multipart request. Such a request needs the header `x-graphql-yoga-csrf`.",
  serialize: (file) => file,
  parseValue: (value) => {
    if (typeof (value as Partial<File> | null)?.arrayBuffer === "function") return value as File;
    throw new GraphQLError("A File must be a part of a multipart request. To send a file as a string, use `text`.");
  },
});
