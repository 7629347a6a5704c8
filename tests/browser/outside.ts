/** Helpers for using the project from folders outside the checkout. */
import { execFileSync } from "node:child_process";
import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";

export const run = (cwd, command, ...args) =>
  execFileSync(command, args, { cwd, encoding: "utf8", stdio: "pipe" });

/** A block of code from the manual. */
export const example = (language, index = 0) =>
  [
    ...readFileSync("docs/embedding.md", "utf8").matchAll(
      new RegExp(`\`\`\`${language}\n(.*?)\`\`\``, "gs"),
    ),
  ][index][1];

/** Returns the tarball's path. It packs the site as it is built, since other tests are reading it. */
export function pack(folder) {
  const { scripts, ...manifest } = JSON.parse(readFileSync("package.json", "utf8"));
  for (const path of [...manifest.files, ".gitignore"])
    cpSync(path, join(folder, path), { recursive: true });
  writeFileSync(join(folder, "package.json"), JSON.stringify(manifest));
  return join(folder, run(folder, "npm", "pack", "--silent").trim());
}
