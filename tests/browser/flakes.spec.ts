/** Flakes on the GPU: how the flow stretches them, where they come from, and how sharp they look. */
import { expect, load, step, test, trackFlakes } from "./support";

/**
 * Runs in the browser. A step changes a flake's covariance a aᵀ + b bᵀ as J, the gradient, carries
 * a and b. Returns the error of that change, for each flake, with J from differences of velocityAt.
 */
async function stretchErrors() {
  const {
    timeStep,
    smoke: { count },
  } = smoke.snapshot();
  const along = (x, v, t) => x.map((value, i) => value + t * v[i]);
  function carried(x, v) {
    const h = 3e-3 / Math.hypot(...v);
    const [[ahead], [behind]] = [h, -h].map((t) => smoke.velocityAt([along(x, v, t)]));
    return along(v, along(ahead, behind, -1), timeStep / (2 * h));
  }
  const covariance = ([a, b]) => a.flatMap((_, i) => a.map((__, j) => a[i] * a[j] + b[i] * b[j]));
  const apart = (p, q) => Math.hypot(...along(covariance(p), covariance(q), -1));

  const before = readFlakes(count).map((flake) => ({
    ...flake,
    expected: flake.mass > 0 && flake.axes.map((axis) => carried(flake.center, axis)),
  }));
  await smoke.step(1);
  return readFlakes(count).flatMap(({ mass, axes }, slot) => {
    const old = before[slot];
    const isSame = Math.abs(mass / old.mass - 1) < 0.005; // not split, and not replaced
    return isSame ? [apart(axes, old.expected) / apart(old.axes, old.expected)] : [];
  });
}

for (const [name, change] of Object.entries({
  "summed directly": { solver: { tolerance: 0 } },
  "under the far field": {},
  "with a floor and a wind": { floor: -1.2, wind: [0.3, 0, 0] },
})) {
  test(`the GPU's gradient agrees with finite differences, ${name}`, async ({ page, embed }) => {
    await page.addInitScript(trackFlakes);
    await embed();
    const filaments = [-1, 1].map((side) => ({
      ring: { center: [0, 0, 0.6 * side], normal: [0.3 * side, 0, 1], vertices: 400 },
    }));
    await load(page, { version: 1, timeStep: 0.004, filaments, smoke: { count: 4096 }, ...change });
    await step(page, 8);
    const errors = (await page.evaluate(stretchErrors)).sort((a, b) => a - b);
    const error = errors[Math.floor(0.8 * errors.length)];
    console.log(`measured: error of a flake's stretch, ${name}: ${error.toFixed(4)}`);
    expect(errors.length).toBeGreaterThan(500);
    expect(error).toBeLessThan(0.03);
  });
}

test("a source in a wind lays an unbroken trail, after a snapshot and a link too", async ({
  page,
  embed,
}) => {
  await embed('particles="16384"');
  const air = { wind: [1, 0, 0], sources: [{ center: [0, 2, 0], normal: [1, 0, 0], radius: 0.1 }] };
  await load(page, { version: 1, filaments: [], ...air });
  for (const copy of ["snapshot", "shareLink", undefined]) {
    await step(page, 200);
    const centers = await page.evaluate(async () => [...(await smoke.readParticles())]);
    const along = centers.filter((x, i) => i % 3 === 0 && x < 5).sort((a, b) => a - b);
    const widest = (values) => values.reduce((most, value) => Math.max(most, value), 0);
    expect(widest([...along, 5].map((x, i) => x - (along[i - 1] ?? 0)))).toBeLessThan(0.2);
    expect(widest(centers.map((y, i) => (i % 3 === 1) * Math.abs(y - 2)))).toBeLessThan(0.2);
    expect(await page.evaluate(() => smoke.snapshot())).toMatchObject({ filaments: [], ...air });
    if (copy) await page.evaluate(async (method) => smoke.load(await smoke[method]()), copy);
  }
});

test("given points are all the smoke of a scene, and keep their order beside a source", async ({
  page,
  embed,
}) => {
  await embed();
  const scene = { version: 1, filaments: [], smoke: { points: [[0, 0, 5]] } };
  const read = () => page.evaluate(async () => [...(await smoke.readParticles())]);
  await load(page, { ...scene, emitters: [{ ring: {} }] });
  await step(page, 5);
  expect(await read()).toHaveLength(3);
  await load(page, { ...scene, wind: [0, 0, 6], sources: [{ center: [0, 0, 0] }] });
  await step(page, 5);
  const centers = await read();
  expect(centers.length).toBeGreaterThan(3000);
  expect(centers[2]).toBeCloseTo(5.5, 5);
});

/** Runs in the browser: how much of a picture's detail is fine, and how far it runs in lines. */
async function measureDetail() {
  const [width, height] = [960, 540];
  const context = new OffscreenCanvas(width, height).getContext("2d");
  context.drawImage(await createImageBitmap(await smoke.exportPicture({ width, height })), 0, 0);
  const { data } = context.getImageData(0, 0, width, height);
  const grey = new Float64Array(width * height).map(
    (_, i) => (data[4 * i] + data[4 * i + 1] + data[4 * i + 2]) / 3,
  );
  function blurred(image, sigma) {
    const taps = Array.from({ length: 6 * sigma + 1 }, (_, k) =>
      Math.exp(-((k / sigma - 3) ** 2) / 2),
    );
    const total = taps.reduce((sum, tap) => sum + tap);
    const pass = (input, stride) =>
      input.map((own, i) =>
        taps.reduce(
          (sum, tap, k) => sum + (tap / total) * (input[i + (k - 3 * sigma) * stride] ?? own),
          0,
        ),
      );
    return pass(pass(image, 1), width);
  }
  const bright = [...grey.keys()].filter((i) => grey[i] > 50);
  const mean = (at) => bright.reduce((sum, i) => sum + at(i), 0) / bright.length;
  const [fine, coarse] = [2, 12].map((sigma) => blurred(grey, sigma).map((x, i) => grey[i] - x));
  const [dx, dy] = [1, width].map((by) =>
    fine.map((_, i) => (fine[i + by] ?? 0) - (fine[i - by] ?? 0)),
  );
  const [xx, xy, yy] = [
    [dx, dx],
    [dx, dy],
    [dy, dy],
  ].map(([p, q]) =>
    blurred(
      p.map((x, i) => x * q[i]),
      3,
    ),
  );
  return {
    share: bright.length / grey.length,
    sharpness: Math.sqrt(mean((i) => fine[i] ** 2) / mean((i) => coarse[i] ** 2)),
    coherence: mean((i) => Math.hypot(xx[i] - yy[i], 2 * xy[i]) / (xx[i] + yy[i])),
  };
}

test("old smoke is sharp, in lines and not in grain", async ({ page, embed }) => {
  test.slow();
  await embed('particles="131072"');
  await page.evaluate(async () => {
    await smoke.load({ ...smoke.constructor.preset("oblique"), look: {}, timeStep: 0.04 });
    await smoke.step(250);
  });
  const { share, sharpness, coherence } = await page.evaluate(measureDetail);
  console.log(`measured: sharpness ${sharpness.toFixed(3)}, coherence ${coherence.toFixed(3)}`);
  expect(share).toBeGreaterThan(0.03);
  expect(share).toBeLessThan(0.5);
  expect(sharpness).toBeGreaterThanOrEqual(0.33);
  expect(coherence).toBeGreaterThanOrEqual(0.7);
});
