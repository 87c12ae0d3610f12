import { graphql, type ResultOf } from "../api/graphql.js";

export const OUTCOME = graphql(`fragment Outcome on Solution { status objective measures }`);

export const DRAWN_SOLUTION = graphql(`fragment DrawnSolution on Solution { ...Outcome method packedListing }`, [
  OUTCOME,
]);

const REVISION = graphql(`
  fragment RevisionFacts on Revision { id number download { url bytes } kernel { id status } }
`);

export const SHOWN_SNAPSHOT = graphql(
  `fragment ShownSnapshot on Snapshot {
    id version recordedAt pending
    revision { ...RevisionFacts }
    values { key value available }
    surprises { item { kind key } value available }
    groups { key available factor }
    solution { ...DrawnSolution }
  }`,
  [REVISION, DRAWN_SOLUTION],
);

const KERNEL = graphql(`
  fragment KernelFacts on Kernel {
    id status reason errorBound buildMilliseconds solveMicroseconds
    size { vertices items }
  }
`);

export const INSTANCE = graphql(
  `query Instance($key: ID!) {
    cursor
    instance(key: $key) {
      id key problem archived definition
      size { vertices items }
      revision { ...RevisionFacts }
      warnings { message }
      readings { input format used ignored }
      kernel { ...KernelFacts }
      instantiations(last: 100) { nodes { id key } }
    }
  }`,
  [KERNEL, REVISION],
);

export const INSTANCE_NEWS = graphql(`
  subscription InstanceNews($instance: ID!, $after: String) {
    events(
      instance: $instance
      after: $after
      types: [VALUES_REVEALED, INSTANCE_REVISED, KERNEL_BUILT, KERNEL_FAILED, KERNEL_REBUILD_REQUESTED, INSTANCE_ARCHIVED]
    ) {
      id cursor
      ... on ValuesRevealed { snapshot { id version } }
    }
  }
`);

export const LATEST = graphql(
  `query Latest($instance: ID!, $instantiation: ID!) {
    instance(key: $instance) { id instantiation(key: $instantiation) { id key latest { ...ShownSnapshot } } }
  }`,
  [SHOWN_SNAPSHOT],
);

/** It selects the way back from the instance too, as the cache may hold a null there from before the first reveal. */
export const CHANGES = graphql(
  `subscription Changes($instance: ID!, $instantiation: ID!) {
    instantiationChanged(instance: $instance, instantiation: $instantiation) {
      id key
      latest { ...ShownSnapshot }
      instance { id instantiation(key: $instantiation) { id } }
    }
  }`,
  [SHOWN_SNAPSHOT],
);

export type InstanceFacts = NonNullable<ResultOf<typeof INSTANCE>["instance"]>;
export type ShownSnapshot = ResultOf<typeof SHOWN_SNAPSHOT>;
export type RevisionFacts = ResultOf<typeof REVISION>;
