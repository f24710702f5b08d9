// Builds the module, the package in dist/, and the page in site/. Node alone is needed to start it.

import { execFileSync, execSync } from "node:child_process";
import { cpSync, existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));
// `npm pack` prints the tarball's name, and scripts read it, so all else goes to the error stream.
const stdio = ["ignore", 2, 2];
const compiler = "node_modules/typescript/bin/tsc";

// The flags undo what `npm pack --dry-run` or a production setting would pass down.
if (!existsSync(compiler)) execSync("npm ci --include=dev --no-dry-run --no-audit --no-fund", { stdio });
execFileSync("sh", ["build"], { stdio });

for (const folder of ["dist", "site"]) rmSync(folder, { recursive: true, force: true });
execFileSync(process.execPath, [compiler], { stdio });
writeFileSync("dist/binary.js", `export const BASE64 = "${readFileSync("palintree.wasm", "base64")}";\n`);
for (const licence of ["LICENSE-APACHE", "LICENSE-MIT"]) cpSync(`../../${licence}`, licence);

cpSync("dist", "site/palintree", { recursive: true });
execFileSync(process.execPath, [compiler, "--project", "page"], { stdio });
for (const file of ["index.html", "style.css"]) cpSync(`page/${file}`, `site/${file}`);
