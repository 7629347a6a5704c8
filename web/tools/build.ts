/** Bundles the element and the page into build/site/. */
import { cp, mkdir, readFile, rm, writeFile } from "node:fs/promises";
import { type BuildOptions, build, type Plugin } from "esbuild";
import { sceneReader } from "../element/scene-reader";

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
  alias: { "smokering-glue": "./build/wasm/core.js" },
  define: { SMOKERING_VERSION: JSON.stringify(version) },
};

const elementFromItsOwnFile: Plugin = {
  name: "element",
  setup: (bundler) =>
    bundler.onResolve({ filter: /^smokering$/ }, () => ({
      path: "./smokering.js",
      external: true,
    })),
};

await rm(SITE, { recursive: true, force: true });
await mkdir(SITE, { recursive: true });
await build({ ...common, entryPoints: { smokering: "web/element/index.ts" } });
// The page loads the element as any other site would.
await build({
  ...common,
  entryPoints: { page: "web/page/main.ts", style: "web/page/style.css" },
  plugins: [elementFromItsOwnFile],
});

await cp("web/static", SITE, { recursive: true });
await cp("web/page/index.html", `${SITE}/index.html`);
await cp("build/wasm/core.wasm", `${SITE}/smokering.wasm`);
const schema = {
  $schema: "http://json-schema.org/draft-07/schema#",
  title: "Smokering scene",
  ...sceneReader.schema,
};
await writeFile(`${SITE}/scene.schema.json`, JSON.stringify(schema, null, 2));
