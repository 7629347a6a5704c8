/** `./run bench --beside COMMIT`: times this build and another by turns, in one browser. */
import { type Browser, chromium } from "@playwright/test";
import { build } from "esbuild";
import { chromiumOn, RENDERERS } from "../../web/tools/browser";
import { serve } from "../../web/tools/server";

/** Calls an export of a build's bench.wasm, named without its `bench_`. */
type Call = (name: string, ...args: number[]) => Promise<number>;

interface Comparison {
  what: string;
  /** How many times as fast this build should be as version 1. */
  target: number;
  turns: number;
  /** Sets one build up, and returns what to time. */
  prepare(call: Call, isOther: boolean): Promise<() => Promise<number>>;
}

async function takeSteps(call: Call, count: number): Promise<void> {
  for (let step = 0; step < count; step++) await call("particle_pass");
}

const frameOfThreeRings = (time: number): Comparison => ({
  what: `A frame of three-rings at t = ${time}: 32,768 flakes beside the other's 65,536`,
  target: 1,
  turns: 9,
  async prepare(call, isOther) {
    await call("empty_scene");
    await call("add_ring", 0, 0, -0.8, 24, 0.14);
    await call("add_ring", 0, 0.02, 0, 24, 0.14);
    await call("add_ring", 0.02, 0, 0.8, 24, 0.14);
    await call("seed", isOther ? 65_536 : 32_768);
    await takeSteps(call, 60 * time);
    return async () =>
      (await call("particle_pass")) + (await call("picture", 960, 540, 0, 7, -1.05, 0.28));
  },
});

const mixedSmoke: Comparison = {
  what: "The step of 32,768 flakes at 4,096 edges, after 10 s of mixing",
  target: 1,
  turns: 7,
  async prepare(call) {
    await call("tangle", 4096);
    await call("seed", 32_768);
    await call("change_solver", 0.1, 0);
    await takeSteps(call, 100);
    await call("change_solver", 1 / 60, 0);
    return () => call("particle_pass");
  },
};

const GPU_COMPARISONS = [frameOfThreeRings(2), frameOfThreeRings(10), mixedSmoke];

async function open(browser: Browser, folder: string): Promise<Call> {
  // The glue is CommonJS in some commits, and a module in others.
  await build({
    entryPoints: [`${folder}/bench.js`],
    outfile: `${folder}/bench.bundle.js`,
    bundle: true,
    format: "esm",
  });
  const { url, server } = await serve(folder, 0);
  const page = await browser.newPage();
  await page.goto(`${url}no-such-page`);
  await page.setContent('<canvas id="bench-canvas" width="960" height="540"></canvas>');
  const module = await page.evaluateHandle(
    async (glue) => (await import(glue)).default({ locateFile: () => "bench.wasm" }),
    `${url}bench.bundle.js`,
  );
  server.close();
  const call: Call = (name, ...args) =>
    module.evaluate((loaded, given) => loaded[`_bench_${given.name}`](...given.args), {
      name,
      args,
    });
  if (!(await call("open"))) throw new Error(`${folder} cannot run its benchmarks on this GPU.`);
  return call;
}

async function compare(comparison: Comparison, own: Call, other: Call): Promise<string> {
  const { what, target, turns, prepare } = comparison;
  const [runOwn, runOther] = [await prepare(own, false), await prepare(other, true)];
  let [ownTime, otherTime] = [Number.POSITIVE_INFINITY, Number.POSITIVE_INFINITY];
  for (let turn = 0; turn < turns; turn++) {
    ownTime = Math.min(ownTime, await runOwn());
    otherTime = Math.min(otherTime, await runOther());
  }
  const ratio = otherTime / ownTime;
  const verdict = `≥ ${target}×${ratio < target ? ", missed" : ""}`;
  const times = `${otherTime.toFixed(1)} ms / ${ownTime.toFixed(1)} ms`;
  return `| ${what} | ${ratio.toFixed(2)}× | ${verdict} | ${times} |`;
}

// The other commit's folder, and then any renderers and any words that pick rows.
const [otherFolder, ...choices] = process.argv.slice(2);
const renderers = RENDERERS.filter((name) => choices.includes(name));
const words = choices.filter((choice) => !renderers.some((name) => name === choice));
const isWanted = ({ what }: Comparison): boolean => words.every((word) => what.includes(word));

for (const renderer of renderers.length > 0 ? renderers : RENDERERS) {
  const browser = await chromium.launch(chromiumOn(renderer));
  const own = await open(browser, "build/wasm");
  const other = await open(browser, `${otherFolder}/build/wasm`);
  console.log(`\n| On ${renderer} | As fast | Target | Other / this |\n|---|---|---|---|`);
  for (const comparison of GPU_COMPARISONS.filter(isWanted))
    console.log(await compare(comparison, own, other));
  await browser.close();
}
