/** Describes the element to compilers, editors and documentation tools. */
import { execFileSync } from "node:child_process";
import { readFile, writeFile } from "node:fs/promises";
// @ts-expect-error: the package's own types leave these two out
import { create, ts } from "@custom-elements-manifest/analyzer";

/** The public types as one file, so that they resolve under any of TypeScript's module settings. */
export async function writeDeclarations(path: string): Promise<void> {
  execFileSync("tsc", ["-p", "web/element"], { stdio: "inherit" });
  const files = ["types", "smoke-rings", "index"].map(
    (name) => `build/declarations/web/element/${name}.d.ts`,
  );
  const texts = await Promise.all(
    [...files, "web/element/react.d.ts.in"].map((file) => readFile(file, "utf8")),
  );
  await writeFile(path, texts.join("").replace(/^(import |export type \*|export \{).*\n/gm, ""));
}

/** The manifest tells of the class as `bundle` has it in a browser. */
export async function writeManifest(path: string, bundle: string): Promise<void> {
  const face = await readFile("web/element/smoke-rings.ts", "utf8");
  const source = `${face.replace("extends BaseElement", "extends HTMLElement")}
    customElements.define("smoke-rings", SmokeRings);`;
  const manifest = create({
    modules: [ts.createSourceFile(bundle, source, ts.ScriptTarget.Latest, true, ts.ScriptKind.TS)],
  });
  const [element] = manifest.modules[0].declarations;
  element.members = element.members.filter(({ name }: { name: string }) => !name.startsWith("#"));
  await writeFile(path, JSON.stringify(manifest, null, 2));
}
