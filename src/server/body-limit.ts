import { GraphQLError } from "graphql";
import type { Plugin } from "graphql-yoga";
import type { Settings } from "./settings.js";

/** Uploads may be far larger than JSON. Only a body of undeclared length pays for being counted as it arrives. */
export function useBodyLimit({ bodyBytes, uploadBytes }: Settings): Plugin {
  return {
    onRequestParse({ request, requestParser, setRequestParser, fetchAPI }) {
      const limit = request.headers.get("content-type")?.startsWith("multipart/") ? uploadBytes : bodyBytes;
      const declared = request.headers.get("content-length");
      if (Number(declared) > limit) throw tooLarge(limit);
      if (declared !== null || request.method !== "POST" || !requestParser) return;
      setRequestParser(async ({ url, method, headers, body }) => {
        const chunks: Uint8Array[] = [];
        let bytes = 0;
        for await (const chunk of body ?? []) {
          bytes += chunk.length;
          if (bytes > limit) throw tooLarge(limit);
          chunks.push(chunk);
        }
        return requestParser(new fetchAPI.Request(url, { method, headers, body: Buffer.concat(chunks) }));
      });
    },
  };
}

function tooLarge(limit: number): GraphQLError {
  return new GraphQLError(`the request is over the limit of ${limit / 2 ** 20} MB`, {
    extensions: { code: "LIMIT_EXCEEDED", http: { status: 413 } },
  });
}
