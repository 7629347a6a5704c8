/** Bundles the element and the page into build/site/, the server into build/bin/, and the types. */
import { cp, mkdir, readFile, rm, writeFile } from "node:fs/promises";
import { type BuildOptions, build, type Plugin } from "esbuild";
import { sceneReader } from "../element/scene-reader";
import { writeDeclarations, writeManifest } from "./describe";

const SITE = "build/site";
const { version } = JSON.parse(await readFile("package.json", "utf8"));

const common: BuildOptions = {
  bundle: true,
  splitting: true,
  minify: true,
  format: "esm",
  target: "es2022",
  outdir: SITE,
  logLevel: "warning",
  alias: {
    "smokering-glue": "./build/wasm/core.js",
    "smokering-bench-glue": "./build/wasm/bench.js",
  },
  define: { SMOKERING_VERSION: JSON.stringify(version) },
};

/** Takes the imports that match to files of fixed names, which are bundled on their own. */
const apart = (filter: RegExp, path: string): Plugin => ({
  name: path,
  setup: (bundler) => bundler.onResolve({ filter }, () => ({ path, external: true })),
});

await rm(SITE, { recursive: true, force: true });
await mkdir(SITE, { recursive: true });
// One file and its WASM are all that an embedder needs, and a third for video.
await build({
  ...common,
  splitting: false,
  entryPoints: { smokering: "web/element/index.ts", "smokering-video": "web/element/encoder.ts" },
  plugins: [apart(/^\.\/encoder$/, "./smokering-video.js")],
});
// The page loads the element as any other site would.
await build({
  ...common,
  entryPoints: {
    page: "web/page/main.ts",
    style: "web/page/style.css",
    lab: "web/page/lab/lab.css",
  },
  plugins: [apart(/^smokering$/, "./smokering.js")],
});
await build({
  ...common,
  splitting: false,
  format: "iife",
  target: "es2015",
  entryPoints: ["web/page/watchdog.ts"],
});
await build({
  bundle: true,
  platform: "node",
  format: "esm",
  entryPoints: { smokering: "web/tools/serve.ts" },
  outdir: "build/bin",
  banner: { js: "#!/usr/bin/env node" },
  logLevel: "warning",
});

await cp("web/static", SITE, { recursive: true });
await cp("build/wasm/core.wasm", `${SITE}/smokering.wasm`);
await cp("build/wasm/curves.wasm", `${SITE}/smokering-curves.wasm`);
for (const name of ["lab", "bench"]) await cp(`build/wasm/${name}.wasm`, `${SITE}/${name}.wasm`);

// Sites that show a link's preview want its picture's whole address.
const preview = process.env.SITE_URL
  ? `${process.env.SITE_URL.replace(/\/$/, "")}/preview.jpg`
  : "./preview.jpg";
const page = await readFile("web/page/index.html", "utf8");
await writeFile(`${SITE}/index.html`, page.replace("./preview.jpg", preview));

const schema = {
  $schema: "http://json-schema.org/draft-07/schema#",
  title: "Smokering scene",
  ...sceneReader.schema,
};
await writeFile(`${SITE}/scene.schema.json`, JSON.stringify(schema, null, 2));

await mkdir("build/types", { recursive: true });
await writeDeclarations("build/types/smokering.d.ts");
await writeManifest("build/types/custom-elements.json", `${SITE}/smokering.js`);
