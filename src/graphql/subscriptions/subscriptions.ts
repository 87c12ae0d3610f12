import { subscribeToChanges, subscribeToEvents, subscribeToSolved } from "../../app/subscriptions/subscribe.js";
import { EventTypeEnum } from "../audit/events.js";
import { builder } from "../builder.js";
import { EventType, InstantiationType, SnapshotType } from "../refs.js";

builder.subscriptionFields((t) => {
  const feedArgs = {
    instance: t.arg.id({ description: "Only those of the instance with this key." }),
    instantiation: t.arg.id({ description: "Only those of instantiations with this key." }),
    after: t.arg.string({
      description: "Start just after this cursor of this log, and not from now. To resume, give the last one seen.",
    }),
  };
  return {
    instantiationSolved: t.field({
      type: SnapshotType,
      description: "Each snapshot that has a solution, exactly once and in the log's order, from all replicas.",
      args: feedArgs,
      subscribe: (_, request, { app, viewer }) => subscribeToSolved(app, viewer, request),
      resolve: (snapshot) => snapshot,
    }),
    events: t.field({
      type: EventType,
      description: "Each event, exactly once and in the log's order.",
      args: { ...feedArgs, types: t.arg({ type: [EventTypeEnum], description: "Only those of these types." }) },
      subscribe: (_, request, { app, viewer }) => subscribeToEvents(app, viewer, request),
      resolve: (event) => event,
    }),
    instantiationChanged: t.field({
      type: InstantiationType,
      description:
        "An instantiation as it is now, if it exists, and again when it changes. Whoever falls behind gets only the newest state.",
      args: {
        instance: t.arg.id({ required: true, description: "The instance's key." }),
        instantiation: t.arg.id({ required: true, description: "The instantiation's key." }),
      },
      subscribe: (_, request, { app, viewer }) => subscribeToChanges(app, viewer, request),
      resolve: (instantiation) => instantiation,
    }),
  };
});
