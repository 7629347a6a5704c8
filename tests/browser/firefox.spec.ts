import { launch } from "puppeteer-core";
import { locate } from "../../web/tools/browser";
import { expect, measurePng, test } from "./support";

/** A scene that reconnects, and then one large enough for the far field. */
async function runScenes() {
  const element = document.querySelector("smoke-rings");
  element.settings = { particles: 0 };
  const filaments = Array.from({ length: 30 }, (_, i) => ({
    ring: { center: [1.5 * i, i % 3, 0.3 * (i % 7)], normal: [i % 2, i % 5, 1], vertices: 24 },
  }));
  await element.load({ version: 1, filaments, solver: { edgeBudget: 2048 } });
  await element.step(50);
  const many = element.snapshot().filaments;
  await element.load("oblique");
  await element.step(500);
  return JSON.stringify([many, element.snapshot().filaments]);
}

test("Firefox passes the main visit, and gives Chromium's filaments to the bit", async ({
  page,
  visit,
  site,
}) => {
  const firefox = await launch({
    browser: "firefox",
    executablePath: process.env.FIREFOX ?? locate("firefox-esr", "firefox"),
    headless: false, // headless, it has no WebGL
    defaultViewport: { width: 640, height: 480 },
    extraPrefsFirefox: { "webgl.force-enabled": true },
    timeout: 120_000,
  });
  try {
    const tab = await firefox.newPage();
    const errors = [];
    tab.on("pageerror", (error) => errors.push(String(error)));
    tab.on("console", (message) => errors.push(message.text()));
    const state = () =>
      tab.$eval("smoke-rings", (element) => ({
        ...element.diagnostics(),
        ...element.camera,
        ...element.device(),
      }));
    await tab.goto(`${site}?scene=three-rings&paused`);
    await tab.waitForSelector("#loading", { hidden: true, timeout: 120_000 });
    const before = await state();
    expect(before).toMatchObject({ filamentCount: 3, fallbacks: [] });

    await tab.mouse.click(450, 200);
    await tab.mouse.move(200, 250);
    await tab.mouse.down();
    await tab.mouse.move(300, 270, { steps: 4 });
    await tab.mouse.up();
    await tab.$eval("smoke-rings", (element) => element.step(10));
    const after = await state();
    expect(after.filamentCount).toBe(4);
    expect(after.yaw).toBeLessThan(before.yaw - 0.3);
    const png = await tab.screenshot({
      encoding: "base64",
      clip: { x: 0, y: 120, width: 640, height: 240 },
    });
    const { bright } = await page.evaluate(measurePng, png);
    expect(bright).toBeGreaterThan(0.02);
    expect(bright).toBeLessThan(0.7);

    await visit();
    expect(await tab.evaluate(runScenes)).toBe(await page.evaluate(runScenes));
    expect((await state()).reconnections).toBeGreaterThan(0);
    expect(errors).toEqual([]);
  } finally {
    await firefox.close();
  }
});
