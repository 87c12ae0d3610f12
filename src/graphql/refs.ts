import type { Instantiation } from "../app/browsing.js";
import type { Answer } from "../app/instantiations/answer.js";
import type { InstanceAddress, RecordedEvent } from "../domain/events.js";
import type { Revision } from "../domain/instance/instance.js";
import type { Snapshot } from "../domain/instantiation/snapshot.js";
import { builder } from "./builder.js";

// These types refer to each other, so they are named here and each is filled in by a file of its own.

export const InstanceType = builder.objectRef<InstanceAddress>("Instance");
export const RevisionType = builder.objectRef<Revision>("Revision");
export const KernelType = builder.objectRef<Revision>("Kernel");
export const InstantiationType = builder.objectRef<Instantiation>("Instantiation");
export const SnapshotType = builder.objectRef<Snapshot>("Snapshot");
export const SolutionType = builder.interfaceRef<Answer>("Solution");
export const EventInterface = builder.interfaceRef<RecordedEvent>("Event");
