/** Every preset stays in the frame, clear of the title and the bar. */
import { expect, test } from "./support";

const SIZES = [
  { width: 1280, height: 720 },
  { width: 390, height: 844 },
];

/** Runs in the browser: where the smoke is, twice a second, in halves of the shorter side. */
async function followPreset(name) {
  const dot = (a, b) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
  const discs = [];
  function note(points, radius) {
    const { target, distance, yaw, pitch } = smoke.camera;
    const [cy, sy, cp, sp] = [Math.cos(yaw), Math.sin(yaw), Math.cos(pitch), Math.sin(pitch)];
    for (const point of points) {
      const away = point.map((x, axis) => x - target[axis]);
      const half = 0.32 * (distance - dot(away, [cp * sy, sp, cp * cy]));
      const [x, y] = [dot(away, [cy, 0, -sy]), dot(away, [-sp * sy, cp, -sp * cy])];
      discs.push([x / half, y / half, radius / half]);
    }
  }

  await smoke.load(name);
  const steps = Math.round(0.5 / smoke.snapshot().timeStep);
  for (let part = 0; part < 120; part++) {
    await smoke.step(steps);
    const { filaments, sources = [] } = smoke.snapshot();
    for (const { center, radius } of sources) note([center], radius);
    // Smoke lies about three thicknesses around a filament. An eddy holds that of the sources.
    for (const { points, thickness, smoke: amount } of filaments)
      note(points, amount === 0 ? thickness : 3 * Math.max(thickness, 0.08));
  }
  return discs;
}

function overlaps([x, y, radius], box) {
  const outside = (value, start, size) => Math.max(start - value, 0, value - start - size);
  return Math.hypot(outside(x, box.x, box.width), outside(y, box.y, box.height)) < radius;
}

test("every preset stays in the frame for a minute, on a desktop and a phone", async ({
  page,
  visit,
}) => {
  await visit("?paused&scene=ring");
  await page.evaluate(() => smoke.setAttribute("particles", "0"));
  for (const name of await page.evaluate(() => smoke.constructor.scenes)) {
    await page.setViewportSize({ width: 200, height: 200 });
    const discs = await page.evaluate(followPreset, name);
    expect(discs.length, name).toBeGreaterThan(1000);
    for (const { width, height } of SIZES) {
      await page.setViewportSize({ width, height });
      const covers = await Promise.all(
        ["#caption", "#bar"].map((id) => page.locator(id).boundingBox()),
      );
      const half = Math.min(width, height) / 2;
      const strays = discs
        .map(([x, y, radius]) => [width / 2 + half * x, height / 2 - half * y, half * radius])
        .filter(
          ([x, y, radius]) =>
            Math.min(x, y, width - x, height - y) < radius ||
            covers.some((box) => overlaps([x, y, radius], box)),
        );
      expect.soft(strays.length, `${name} at ${width} × ${height}`).toBe(0);
    }
  }
});
