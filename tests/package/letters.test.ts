import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { test } from "node:test";
import { fromLetters, toLetters } from "../../www/core/letters.ts";

test("bytes of any length come back from their letters, which are safe in a script", () => {
  for (let length = 0; length < 300; length++) {
    const mixed = createHash("shake256", { outputLength: length }).update(String(length)).digest();
    for (const bytes of [new Uint8Array(mixed), new Uint8Array(length).fill(255)]) {
      assert.match(toLetters(bytes), /^[ !#-;=-[\]-~]+$/);
      assert.deepEqual(fromLetters(toLetters(bytes)), bytes);
    }
  }
});
