// Builds palintree.wasm, the npm package in dist/, and the web page in site/. It first installs the development
// dependencies if they are absent.

import { execFileSync, execSync } from "node:child_process";
import { cpSync, existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));
// `npm pack` runs this script, and its callers expect only the tarball's name on standard output. So the output of the
// commands below goes to standard error.
const stdio = ["ignore", 2, 2];
const compiler = "node_modules/typescript/bin/tsc";

// The flags override settings that this install would inherit from `npm pack --dry-run` or NODE_ENV=production.
if (!existsSync(compiler)) execSync("npm ci --include=dev --no-dry-run --no-audit --no-fund", { stdio });
execFileSync("sh", ["build"], { stdio });

for (const folder of ["dist", "site"]) rmSync(folder, { recursive: true, force: true });
execFileSync(process.execPath, [compiler], { stdio });
writeFileSync("dist/binary.js", `export const BASE64 = "${readFileSync("palintree.wasm", "base64")}";\n`);
for (const licence of ["LICENSE-APACHE", "LICENSE-MIT"]) cpSync(`../../${licence}`, licence);

cpSync("dist", "site/palintree", { recursive: true });
execFileSync(process.execPath, [compiler, "--project", "page"], { stdio });
for (const file of ["index.html", "style.css"]) cpSync(`page/${file}`, `site/${file}`);
