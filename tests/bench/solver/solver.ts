/** `./run bench --beside COMMIT solver`: times two commits' solvers by turns, native and in WASM. */
import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { type Browser, chromium } from "@playwright/test";
import { chromiumOn } from "../../../web/tools/browser";
import { serve } from "../../../web/tools/server";

// works.c has the same numbers.
const [TANGLE_STEP, SWARM_STEP, VELOCITIES, DIAGNOSTICS] = [0, 1, 2, 3];
const TURNS = 5;

/** A work, its size, and the runs of which the fastest counts. */
type Job = [number, number, number];
type Timer = (job: Job) => Promise<number>;

const nativeTimer =
  (folder: string): Timer =>
  async (job) =>
    Number(execFileSync(`${folder}/build/works-native/works`, job.map(String)));

async function wasmTimer(browser: Browser, folder: string): Promise<Timer> {
  const page = await browser.newPage();
  const works = await page.evaluateHandle(
    async (bytes) => {
      const { exports } = (await WebAssembly.instantiate(new Uint8Array(bytes))).instance;
      return exports as Record<"prepare" | "perform", (...args: number[]) => number>;
    },
    [...readFileSync(`${folder}/build/works-wasm/works.wasm`)],
  );
  return (job) =>
    works.evaluate(({ prepare, perform }, [work, size, runs]) => {
      prepare(work, size);
      const times = Array.from({ length: runs }, () => {
        const start = performance.now();
        perform();
        return performance.now() - start;
      });
      return Math.min(...times);
    }, job);
}

/** Returns the time of a preset's first 300 steps, without smoke. */
async function presetTimer(
  browser: Browser,
  folder: string,
): Promise<(scene: object) => Promise<number>> {
  const { url, server } = await serve(`${folder}/build/site`, 0);
  server.unref();
  const page = await browser.newPage();
  await page.goto(`${url}no-such-page`);
  await page.setContent(
    '<script type="module" src="smokering.js"></script><smoke-rings paused style="width: 16px; height: 16px"></smoke-rings>',
  );
  return (scene) =>
    page.evaluate(async (given) => {
      await customElements.whenDefined("smoke-rings");
      const smoke = document.querySelector("smoke-rings");
      await smoke.load({
        ...given,
        solver: { edgeBudget: 1536, ...given.solver },
        smoke: { points: [] },
      });
      const time = async (steps: number): Promise<number> => {
        const start = performance.now();
        await smoke.step(steps);
        return performance.now() - start;
      };
      // Each call ends with a picture, which is no part of a step.
      const picture = Math.min(await time(0), await time(0));
      return (await time(300)) - picture;
    }, scene);
}

type Timing = () => Promise<number>;

async function printRatio(what: string, over: Timing, under: Timing, bound = ""): Promise<void> {
  let [overTime, underTime] = [Number.POSITIVE_INFINITY, Number.POSITIVE_INFINITY];
  for (let turn = 0; turn < TURNS; turn++) {
    overTime = Math.min(overTime, await over());
    underTime = Math.min(underTime, await under());
  }
  const ratio = overTime / underTime;
  const limit = Number.parseFloat(bound.slice(1));
  const isMissed = bound.startsWith("≥") ? ratio < limit : ratio > limit;
  const times = `${overTime.toFixed(1)} ms / ${underTime.toFixed(1)} ms`;
  console.log(
    `| ${what} | ${ratio.toFixed(2)}× | ${bound}${isMissed ? ", missed" : ""} | ${times} |`,
  );
}

const printHead = (title: string): void =>
  console.log(`\n| ${title} | Ratio | Target | Times |\n|---|---|---|---|`);

async function printSolver(title: string, own: Timer, other: Timer, step: string): Promise<void> {
  const beside = (what: string, job: Job, bound?: string): Promise<void> =>
    printRatio(
      `${what}: the other over this`,
      () => other(job),
      () => own(job),
      bound,
    );
  printHead(title);
  await beside("Step, 8,192 edges in 128 rings", [TANGLE_STEP, 8192, 6], step);
  await beside("Step, 3,072 edges", [TANGLE_STEP, 3072, 6]);
  await beside("Velocities at 16,384 points, 8,192 edges", [VELOCITIES, 8192, 3], "≥ 5×");
  await beside("Energy and helicity, 16,384 edges", [DIAGNOSTICS, 16_384, 1], "≥ 10×");
  await printRatio(
    "This step, 1,000 rings of 16 edges over 100",
    () => own([SWARM_STEP, 1000, 3]),
    () => own([SWARM_STEP, 100, 3]),
    "≤ 16×",
  );
}

const otherFolder = process.argv[2] ?? ".";
await printSolver("Native", nativeTimer("."), nativeTimer(otherFolder), "≥ 3×");

const browser = await chromium.launch(chromiumOn("llvmpipe"));
const works = [await wasmTimer(browser, "."), await wasmTimer(browser, otherFolder)] as const;
await printSolver("WASM", ...works, "≥ 2.5×");

const [own, other] = [await presetTimer(browser, "."), await presetTimer(browser, otherFolder)];
printHead("300 steps of the other's presets: the other over this");
for (const file of readdirSync(`${otherFolder}/web/scenes`)) {
  const scene = JSON.parse(readFileSync(`${otherFolder}/web/scenes/${file}`, "utf8"));
  await printRatio(
    file.replace(".json", ""),
    () => other(scene),
    () => own(scene),
    "≥ 1×",
  );
}
await browser.close();
