// With 32-bit words and one thread, the library still gives what the manual shows of the command.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import { ask, type Request } from "../src/library";

const WITH_VALUES =
  /^(format|assume|at|where|mod|var|params|adjoin|budget|degree|count|bound|only|window|delta|over|seed|algorithm|max_\w+)$/;

function requestOf(line: string): Request {
  const [, command = "", ...words] = [...line.matchAll(/'([^']*)'|(\S+)/g)].map((word) => word[1] ?? word[0]);
  const settings: Record<string, string[]> = {};
  const input: string[] = [];
  for (let word = words.shift(); word !== undefined; word = words.shift()) {
    const name = word.slice(2).replaceAll("-", "_");
    if (!word.startsWith("--")) input.push(word);
    else
      settings[name] = [...(settings[name] ?? []), WITH_VALUES.test(name) ? (words.shift() ?? "") : "true"];
  }
  const { format = ["text"], ...rest } = settings;
  if (command === "generic") return { command, settings: { ...rest, degrees: input }, formats: format };
  return { command, input: input.length > 0 ? input : undefined, settings: rest, formats: format };
}

test("the manual's examples have the same answers", async () => {
  const instance = await WebAssembly.instantiate(
    await WebAssembly.compile(execFileSync("xz", ["-dc", "dist/subres.wasm.xz"], { maxBuffer: 1 << 26 })),
  );
  const pages = readdirSync("../docs").filter((name) => name.endsWith(".md"));
  const text = ["../README.md", ...pages.map((name) => `../docs/${name}`)]
    .map((page) => readFileSync(page, "utf8"))
    .join("");
  let count = 0;
  for (const [, line = "", shown = ""] of text.matchAll(/^\$ (subres .*)\n((?:(?!\$ |```).*\n)*)/gm)) {
    // These need a shell or a file.
    if (/[|<>]|--file|--output/.test(line.replaceAll(/'[^']*'/g, ""))) continue;
    const reply = ask(instance, requestOf(line));
    const expected = shown.replaceAll(/^(note|hint): .*\n/gm, "").trimEnd();
    if ("error" in reply) {
      assert.ok(expected.startsWith(`error: ${reply.error.message}`), `${line}: ${reply.error.message}`);
    } else {
      const [answer] = Object.values(reply.answer);
      assert.equal(typeof answer === "string" ? answer : JSON.stringify(answer), expected, line);
    }
    count += 1;
  }
  assert.ok(count > 50, `only ${count} examples were found`);
});

test("the whole page is under 1.5 MB compressed", () => {
  const bytes = readdirSync("dist").reduce(
    (sum, name) => sum + gzipSync(readFileSync(`dist/${name}`)).length,
    0,
  );
  console.log(`${bytes} bytes under gzip`);
  assert.ok(bytes < 1_500_000);
});
