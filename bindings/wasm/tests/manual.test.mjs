// Runs the JavaScript examples of docs/wasm.md, and checks the package's metadata.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import test from "node:test";
import { inCheckout } from "./support.mjs";

// In a line such as `tree.count(); // 3`, the comment is the value that the expression must have.
const CLAIM = /^(?!const|import|for|\s)(.+); +\/\/ (.+)$/gm;

for (const page of ["README.md", "docs/wasm.md", "bindings/wasm/README.md"]) {
  const blocks = [...readFileSync(inCheckout(page), "utf8").matchAll(/```js\n(.*?)```/gs)].map(([, code]) => code);
  test(`the examples of ${page} hold`, () => {
    const code = blocks.join("").replace(CLAIM, "assert.deepEqual($1, $2);");
    assert.match(code, /assert/);
    const input = `import assert from "node:assert/strict";\n${code}`;
    execFileSync(process.execPath, ["--input-type=module"], { input });
  });
}

test("the package has the crate's version, and its licences", () => {
  const manifest = new URL(import.meta.resolve("palintree/package.json"));
  const { version } = JSON.parse(readFileSync(manifest, "utf8"));
  assert.ok(readFileSync(inCheckout("Cargo.toml"), "utf8").includes(`\nversion = "${version}"\n`));
  for (const name of ["LICENSE-APACHE", "LICENSE-MIT"]) assert.ok(existsSync(new URL(name, manifest)));
});
