/** Derives build/boundary/NAME.ts from the C of each WASM module. */
import { mkdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { writeBindings } from "./bindings";
import { readDeclarations } from "./clang";

/** By their CMake targets. The names of a module's exports start with its prefix. */
const MODULES = [
  { target: "core", prefix: "app_" },
  { target: "curves", prefix: "file_" },
  { target: "lab", prefix: "lab_" },
  // The benchmarks go by their names in C.
  { target: "bench", prefix: "bench_", rename: String },
];

const entries: { directory: string; command: string; file: string }[] = JSON.parse(
  readFileSync("build/wasm/compile_commands.json", "utf8"),
);
const changed = (path: string): number => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;
const TOOLS = ["bindings", "clang", "derive"].map((name) => `web/tools/${name}.ts`);

mkdirSync("build/boundary", { recursive: true });
for (const { target, prefix, rename } of MODULES) {
  const path = `build/boundary/${target}.ts`;
  if (changed(path) > Math.max(...[`build/wasm/${target}.wasm`, ...TOOLS].map(changed))) continue;

  const own = entries.filter(
    ({ command, file }) =>
      command.includes(`/${target}.dir/`) && readFileSync(file, "utf8").includes(prefix),
  );
  // A target's files share their options.
  const [{ command = "", directory = "" } = {}] = own;
  const files = own.map((entry) => entry.command.replace(/.* -c /, ""));
  const compile = [command.replace(/ -o \S+ -c .*/, ""), ...files].join(" ");
  const declarations = await readDeclarations(compile, directory, prefix);
  writeFileSync(path, writeBindings(declarations, prefix, rename));
}
