/** Properties and attributes, in the forms and at the times that frameworks write them. */
import { diagnostics, expect, SCRIPT, test } from "./support";

const SMALL = 'particles="256" style="width: 64px"';

test("undefined and null give each property its default", async ({ page, embed }) => {
  await embed('particles="0"');
  const { usual, set, unset } = await page.evaluate(async () => {
    const values = {
      scene: "floor",
      look: "ink",
      colors: ["red", "rgb(0, 0, 255)"],
      background: "navy",
      particles: 512,
      controls: true,
      input: "none",
      tool: "draw",
      stir: true,
      camera: { yaw: 2 },
      settings: { speed: 2 },
    };
    const names = Object.keys(values);
    const read = async () => {
      await smoke.shareLink(); // waits for the scene
      return Object.fromEntries(names.map((name) => [name, smoke[name]]));
    };
    smoke.particles = null;
    const result = { usual: await read(), unset: [] };
    for (const nothing of [undefined, null]) {
      Object.assign(smoke, values);
      await read();
      Object.assign(smoke, { camera: values.camera, look: { density: 2 } });
      result.set = await read();
      for (const name of names) smoke[name] = nothing;
      result.unset.push(await read());
    }
    return result;
  });
  for (const name of Object.keys(usual)) expect(set[name], name).not.toEqual(usual[name]);
  expect(set.look).toMatchObject({ style: "ink", colors: ["red", "rgb(0, 0, 255)"], density: 2 });
  expect(unset).toEqual([usual, usual]);

  const afterUnsetting = (name) =>
    page.evaluate((key) => Object.assign(smoke, { [key]: undefined })[key], name);
  await page.evaluate(() => Object.assign(smoke, { camera: { yaw: 2 }, particles: 0 }) && 0);
  expect(await afterUnsetting("camera")).toEqual(usual.camera);
  expect(await afterUnsetting("paused")).toBe(false);
  await page.emulateMedia({ reducedMotion: "reduce" });
  expect(await afterUnsetting("paused")).toBe(true);
});

test("properties set before the definition take effect, and a bad one is told of", async ({
  page,
  host,
  messages,
}) => {
  await host(`<smoke-rings ${SMALL}></smoke-rings><script>
    Object.assign(smoke, { scene: "trefoil", settings: { speed: -1 }, paused: true, camera: { yaw: 1 },
      look: { density: 2 }, controls: true, mine: 7 })</script>${SCRIPT}`);
  expect(messages.splice(0)).toEqual([expect.stringContaining("settings.speed: expected")]);
  expect(await page.evaluate(() => ({ ...smoke.snapshot(), own: { ...smoke } }))).toMatchObject({
    title: "Trefoil",
    time: await page.evaluate(() => smoke.constructor.preset("trefoil").time ?? 0),
    camera: { yaw: 1 },
    look: { density: 2 },
    own: { mine: 7 },
  });
  await expect(page.getByRole("button", { name: "Play" })).toBeVisible();
});

test('"false" means off, and does not overrule reduced motion', async ({ page, host }) => {
  const html = `${SCRIPT}<smoke-rings paused="false" controls="false" ${SMALL}></smoke-rings>`;
  await host(html);
  const { time } = await diagnostics(page);
  await expect.poll(async () => (await diagnostics(page)).time).toBeGreaterThan(time);
  await expect(page.getByRole("button")).toHaveCount(0);
  await page.emulateMedia({ reducedMotion: "reduce" });
  await host(html);
  expect(await page.evaluate(() => smoke.paused)).toBe(true);
});
