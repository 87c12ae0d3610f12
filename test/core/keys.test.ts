import fc from "fast-check";
import { expect, test } from "vitest";
import { checkKey } from "../../src/core/model/key.js";
import { indexOfKey, KeysBuilder, keyAt } from "../../src/core/model/keys.js";
import { pack, unpack } from "../../src/core/model/pack.js";

test("keys are numbered by first appearance, and found again after packing", () => {
  const key = fc.oneof(fc.integer({ min: 0, max: 9 }).map(String), fc.string({ unit: "grapheme", minLength: 1 }));
  fc.assert(
    fc.property(fc.nat(5), fc.array(key, { maxLength: 80, size: "max" }), key, (numbered, added, other) => {
      const builder = new KeysBuilder(numbered);
      const distinct = [...new Set([...Array.from({ length: numbered }, (_, i) => String(i + 1)), ...added])];
      expect(added.map((text) => builder.intern(text))).toEqual(added.map((text) => distinct.indexOf(text)));
      const keys = unpack(pack(builder.finish()));
      expect(Array.from({ length: keys.count }, (_, i) => keyAt(keys, i))).toEqual(distinct);
      for (const text of [...distinct, other, "01"]) expect(indexOfKey(keys, text)).toBe(distinct.indexOf(text));
    }),
  );
});

test("a key is put in NFC, and counts characters rather than code units", () => {
  expect(checkKey("Zu\u0308rich", "key")).toBe("Z\u00fcrich");
  expect(checkKey("😀".repeat(200), "key")).toHaveLength(400);
});

test.each([
  ["", "is empty"],
  ["x".repeat(201), "over 200 characters"],
  ["a\u0000b", "control character"],
  ["a\ud800", "control character"],
])("the key %j is refused", (text, fault) => {
  expect(() => checkKey(text, "key")).toThrow(fault);
});

test("packing keeps infinities, NaN and typed arrays, wherever the bytes come to lie", () => {
  const data = {
    bounds: [-Infinity, Infinity, Number.NaN],
    flags: Uint8Array.of(1, 0, 1),
    weight: Float64Array.of(0.1),
  };
  const shifted = new Uint8Array([0, ...pack(data)]).subarray(1);
  expect(unpack(shifted)).toEqual(data);
  expect(() => unpack(Uint8Array.of(1, 2, 3))).toThrow("not packed data");
});
