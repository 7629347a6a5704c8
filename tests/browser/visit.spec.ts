/** The main visit, with real pointer events. */
import { camera, diagnostics, expect, expectSmoke, load, picture, step, test } from "./support";

test("a visitor loads the page, clicks, drags and sees smoke", async ({ page, visit }) => {
  await visit("?scene=three-rings&paused");
  expect(await diagnostics(page)).toMatchObject({
    filamentCount: 3,
    particleCount: 65_536,
    time: 0,
  });
  await expectSmoke(page, "smoke-rings", 120);

  await page.mouse.click(450, 200);
  expect((await diagnostics(page)).filamentCount).toBe(4);

  const before = await camera(page);
  await page.mouse.move(200, 250);
  await page.mouse.down();
  await page.mouse.move(300, 270, { steps: 4 });
  await page.mouse.up();
  expect((await camera(page)).yaw).toBeLessThan(before.yaw - 0.3);
  expect((await diagnostics(page)).filamentCount).toBe(4);
  await expect(page.locator("#hint")).toBeHidden();

  await step(page, 10);
  expect((await diagnostics(page)).time).toBeCloseTo(10 / 60, 12);
  await expectSmoke(page, "smoke-rings", 120);
  expect(await page.evaluate(() => smoke.device().fallbacks)).toEqual([]);

  // Without smoke, the same measure finds none.
  await load(page, { version: 1, filaments: [] });
  expect((await picture(page, "smoke-rings", 130)).bright).toBe(0);
});
