/** The order in which flakes take their step through a large field. */
import { expect, load, seededRandom, step, test, trackFlakes } from "./support";

const ROW = 8192;
const TRACERS = 3;
const SLOTS = TRACERS + 20_001;

function tangle() {
  const random = seededRandom(7);
  const vector = (reach) => [0, 0, 0].map(() => reach * (2 * random() - 1));
  const filaments = Array.from({ length: 20 }, () => ({
    ring: { center: vector(2.5), normal: vector(1), vertices: 64 },
  }));
  return { version: 1, timeStep: 0.02, filaments, solver: { edgeBudget: 4096, reconnect: false } };
}

/** Runs in the browser: takes a step, and returns the buffer as it was before the last pass. */
async function stepAndReadQueue(count) {
  const { bindBufferRange } = WebGL2RenderingContext.prototype;
  let queued = [];
  WebGL2RenderingContext.prototype.bindBufferRange = function (...given) {
    queued = readFlakes(count);
    bindBufferRange.apply(this, given);
  };
  await smoke.step(1);
  WebGL2RenderingContext.prototype.bindBufferRange = bindBufferRange;
  return JSON.stringify([queued, readFlakes(count)]);
}

function meanGap(flakes) {
  const centers = flakes.filter(({ mass }) => mass > 0).map(({ center }) => center);
  const gaps = centers.slice(1).map((x, i) => Math.hypot(...x.map((v, k) => v - centers[i][k])));
  return gaps.reduce((sum, gap) => sum + gap) / gaps.length;
}

/** The share of the lanes that have a flake, in the bunches of 32 that have any. */
function busyShare(flakes) {
  const live = [...flakes.keys()].filter((place) => flakes[place].mass > 0);
  return live.length / (32 * new Set(live.map((place) => place >> 5)).size);
}

test("mixed smoke takes its step beside its neighbours, and ahead of the idle slots", async ({
  page,
  embed,
}) => {
  await page.addInitScript(trackFlakes);
  await embed(`particles="${ROW}"`);
  await load(page, tangle());
  await step(page, 80);
  // The new slots are idle until flakes split into them.
  await page.evaluate((count) => smoke.setAttribute("particles", count), 2 * ROW);
  const [queued, pool] = JSON.parse(await page.evaluate(stepAndReadQueue, 2 * ROW));
  console.log(`measured: gap between flakes in turn: ${meanGap(queued)} of ${meanGap(pool)}`);
  console.log(`measured: lanes in use: ${busyShare(queued)} from ${busyShare(pool)}`);
  expect(meanGap(queued)).toBeLessThan(meanGap(pool) / 3);
  expect(busyShare(queued)).toBeGreaterThan(0.97);
  expect(busyShare(pool)).toBeLessThan(0.9);
});

test("a GPU that sorts wrongly goes without, and moves the smoke to the same bits", async ({
  page,
  embed,
}) => {
  async function play() {
    await embed(`particles="${SLOTS - TRACERS}"`);
    const points = Array.from({ length: TRACERS }, (_, i) => [i, 0, 0]);
    await load(page, { ...tangle(), smoke: { points } });
    await page.evaluate(() => smoke.spawnRing({ center: [0, 0, 0], normal: [0, 0, 1] }));
    await step(page, 12);
    expect(await page.evaluate(() => smoke.device().fallbacks)).toEqual([]);
    const [last, pool] = JSON.parse(await page.evaluate(stepAndReadQueue, SLOTS));
    const masses = (flakes) => flakes.map(({ mass }) => mass).sort((a, b) => a - b);
    return { pool, wasQueued: String(masses(last)) === String(masses(pool)) };
  }
  await page.addInitScript(trackFlakes);
  const sorted = await play();
  await page.addInitScript(() => {
    const { shaderSource } = WebGL2RenderingContext.prototype;
    WebGL2RenderingContext.prototype.shaderSource = function (shader, text) {
      shaderSource.call(this, shader, text.replace("i += int(a < b);", ""));
    };
  });
  const unsorted = await play();
  expect([sorted.wasQueued, unsorted.wasQueued]).toEqual([true, false]);
  expect(sorted.pool.filter(({ mass }) => mass > 0).length).toBeGreaterThan(3000);
  expect(JSON.stringify(sorted.pool) === JSON.stringify(unsorted.pool)).toBe(true);
});
