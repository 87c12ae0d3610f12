import { pageEvents } from "../../app/browsing.js";
import { cursorAt } from "../../app/paging.js";
import type { EventType as EventTypeName } from "../../domain/payloads.js";
import { builder } from "../builder.js";
import { EventInterface, InstanceType } from "../refs.js";
import { ActorType } from "../viewer.js";

export const EVENT_DESCRIPTIONS: Record<EventTypeName, { description: string }> = {
  INSTANCE_REGISTERED: { description: "An instance was registered." },
  INSTANCE_REVISED: { description: "An instance was given its next revision." },
  INSTANCE_ARCHIVED: { description: "An instance was closed to reveals." },
  KERNEL_BUILT: { description: "A kernel came into use." },
  KERNEL_FAILED: { description: "A build did not finish." },
  KERNEL_REBUILD_REQUESTED: { description: "A kernel was set aside, to be built again." },
  VALUES_REVEALED: { description: "A reveal set or withdrew values." },
  REVEAL_RETRACTED: { description: "A reveal was taken back as a whole." },
  PLAN_ADOPTED: { description: "What was decided was recorded." },
  INSTANTIATION_SOLVED: { description: "A snapshot left nothing pending, and its optimum was recorded." },
};

export const EventTypeEnum = builder.enumType("EventType", {
  description: "What an event tells of. More may be added.",
  values: EVENT_DESCRIPTIONS,
});

/** VALUES_REVEALED is the object type ValuesRevealed. */
export function typeNameOf(type: EventTypeName): string {
  return type.toLowerCase().replace(/(?:^|_)(.)/g, (_, letter: string) => letter.toUpperCase());
}

EventInterface.implement({
  openTo: ["reveal"],
  description: "One entry of the log, which is only ever added to. Each type of event has further fields of its own.",
  interfaces: [builder.nodeInterfaceRef()],
  resolveType: ({ type }) => typeNameOf(type),
  fields: (t) => ({
    cursor: t.string({
      description: "Its place in the log.",
      resolve: (event, _, { app }) => cursorAt(app, event.workspace, event),
    }),
    type: t.expose("type", { type: EventTypeEnum, description: "What it tells of." }),
    recordedAt: t.expose("recordedAt", {
      type: "DateTime",
      description: "By the database's clock. No later event has an earlier time.",
    }),
    actor: t.expose("actor", { type: ActorType, description: "Who brought it about." }),
    instance: t.field({
      type: InstanceType,
      description: "What it concerns.",
      resolve: ({ workspace, instance }) => ({ workspace, instance }),
    }),
    note: t.exposeString("note", { nullable: true, description: "The request's note." }),
    metadata: t.expose("metadata", { type: "JSON", nullable: true, description: "The request's metadata." }),
  }),
});

builder.queryField("events", (t) =>
  t.connection(
    {
      type: EventInterface,
      nullable: true,
      description: "The workspace's log.",
      args: {
        instance: t.arg.id({ description: "Only those of the instance with this key." }),
        instantiation: t.arg.id({ description: "Only those of instantiations with this key." }),
        item: t.arg.id({
          description:
            "Only the reveals that name this key: an unknown's, a group's or an item's. It needs `instance`.",
        }),
        types: t.arg({ type: [EventTypeEnum], description: "Only those of these types." }),
        since: t.arg({ type: "DateTime", description: "Only those recorded at this time or later." }),
        until: t.arg({ type: "DateTime", description: "Only those recorded before this time." }),
      },
      resolve: (_, request, { app, viewer }) => pageEvents(app, viewer, request),
    },
    { name: "EventConnection" },
    { name: "EventEdge" },
  ),
);
