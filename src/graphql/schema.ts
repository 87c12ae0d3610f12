import type { GraphQLSchema } from "graphql";
import { builder } from "./builder.js";
import "./event-types.js";
import "./events.js";
import "./head-cursor.js";
import "./instance.js";
import "./instantiation.js";
import "./kernel.js";
import "./node.js";
import "./register.js";
import "./reveal.js";
import "./scalars.js";
import "./snapshot.js";
import "./solution.js";
import "./subscriptions.js";
import "./viewer.js";

export const schema: GraphQLSchema = builder.toSchema();
