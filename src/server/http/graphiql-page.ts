import type { GraphiQLOptions } from "graphql-yoga";

/** GraphiQL's drag animation moves a tab from under the pointer when it is first pressed, and the click is lost. */
const STEADY_TABS = "<style>.graphiql-tab { transform: none !important }</style>";

/** Yoga's own page loads GraphiQL from a CDN. This one holds all of it, and is large, so it is loaded when wanted. */
export async function graphiqlPage(options?: GraphiQLOptions): Promise<string> {
  const { renderGraphiQL } = await import("@graphql-yoga/render-graphiql");
  return renderGraphiQL(options).replace("</head>", `${STEADY_TABS}</head>`);
}
