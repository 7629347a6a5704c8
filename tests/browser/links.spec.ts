/** Share links and scene files. */
import { readFileSync } from "node:fs";
import { deflateSync } from "node:zlib";
import {
  camera,
  diagnostics,
  downloadFrom,
  expect,
  largestDifference,
  load,
  points,
  readFixture,
  sceneWithEveryField,
  step,
  test,
} from "./support";

const fragmentOf = (link) => link.slice(link.indexOf("#"));

test("a link opens in a fresh page with the same filaments, look and camera", async ({
  page,
  visit,
}) => {
  await visit("?paused&scene=oblique");
  await page.evaluate(
    () =>
      Object.assign(smoke, {
        settings: { particles: 1024, radius: 0.9 },
        look: { style: "glow" },
        camera: { yaw: 2 },
      }) && 0,
  );
  await page.mouse.click(500, 150);
  await step(page, 110);
  await page.getByRole("button", { name: "Share" }).click();
  await page.getByRole("button", { name: "Copy link" }).click();
  await expect(page.locator("#link")).toHaveValue(/#smoke=/);
  const [link, shared, pose] = [
    await page.locator("#link").inputValue(),
    await points(page),
    await camera(page),
  ];
  await step(page, 25);
  const later = await points(page);

  await page.goto("about:blank");
  await visit(`?paused${fragmentOf(link)}`);
  expect(largestDifference(await points(page), shared)).toBeLessThan(1e-4);
  expect(await camera(page)).toEqual(pose);
  expect(await page.evaluate(() => smoke.settings)).toMatchObject({ radius: 0.9, particles: null });
  expect(await page.evaluate(() => smoke.look.style)).toBe("glow");
  await step(page, 25);
  expect(largestDifference(await points(page), later)).toBeLessThan(1e-3);
});

test("a link for a preset is under 2,000 characters", async ({ page, embed }) => {
  await embed('particles="0"');
  for (const name of await page.evaluate(() => smoke.constructor.scenes)) {
    await load(page, name);
    expect((await page.evaluate(() => smoke.shareLink())).length, name).toBeLessThan(2000);
  }
});

test("a link to a fading scene fades alike, and still repeats", async ({ page, embed }) => {
  await embed('scene="leapfrog" particles="0"');
  await step(page, 1950);
  const link = await page.evaluate(() => smoke.shareLink());
  await step(page, 25);
  const later = await points(page);
  await load(page, link);
  await step(page, 25);
  expect(largestDifference(await points(page), later)).toBeLessThan(1e-3);
  await step(page, 300);
  expect((await diagnostics(page)).filamentCount).toBe(2);
});

test("a cut-off link says that it is damaged, and shows the default scene", async ({
  page,
  visit,
}) => {
  await visit(`?paused${readFixture("version-1.link").slice(0, -20)}`);
  await expect(page.locator("#toast")).toContainText("This link is damaged");
  await expect(page.locator("#scene-title")).toHaveText("Leapfrog");
});

test("the version 1 file and the version 1 link open whole", async ({ page, embed }) => {
  await embed();
  const text = readFixture("version-1.json");
  const { filaments, ...rest } = JSON.parse(text);
  const opens = [
    () => page.evaluate((json) => smoke.open(new Blob([json])), text),
    () => load(page, readFixture("version-1.link").trim()),
  ];
  for (const open of opens) {
    await load(page, "ring");
    await open();
    const snapshot = await page.evaluate(() => smoke.snapshot());
    expect(snapshot).toMatchObject(rest);
    expect(snapshot.filaments).toMatchObject([filaments[0], { strength: 1, thickness: 0.1 }]);
    expect(snapshot.filaments[1].points[0][2]).toBeCloseTo(1 + 0.5 * 0.05 * Math.cos(1), 9);
    await step(page, 10);
    expect(await diagnostics(page)).toMatchObject({ filamentCount: 3, particleCount: 4096 });
  }
});

test("a snapshot and a link keep every field", async ({ page, embed }) => {
  await embed();
  const { filaments, ...rest } = sceneWithEveryField();
  await load(page, { filaments, ...rest });
  for (const copy of ["snapshot", "shareLink"]) {
    await page.evaluate(async (method) => smoke.load(await smoke[method]()), copy);
    const snapshot = await page.evaluate(() => smoke.snapshot());
    expect(snapshot).toMatchObject({ ...rest, filaments: [filaments[0], {}] });
  }
});

test("a saved scene opens from the file picker", async ({ page, visit }) => {
  await visit("?paused&scene=hopf-link");
  await step(page, 3);
  const saved = await points(page);
  await page.getByRole("button", { name: "Share" }).click();
  const buffer = readFileSync(await downloadFrom(page, "Save scene"));
  await load(page, "ring");
  await page
    .locator("#file")
    .setInputFiles({ name: "saved.json", mimeType: "application/json", buffer });
  await expect(page.locator("#scene-title")).toHaveText("Hopf link");
  expect(await points(page)).toEqual(saved);
});

test("a file or a link past 32 MB is refused without being read to its end", async ({
  page,
  embed,
}) => {
  await embed('particles="0"');
  const unread = page.evaluate(() => {
    const file = new Blob([new Uint8Array(32 * 2 ** 20 + 1)]);
    file.arrayBuffer = () => Promise.reject(new Error("It was read."));
    return smoke.open(file);
  });
  await expect(unread).rejects.toThrow("file: expected at most 32 MB");
  // Its end is missing, which a reader that got there would call damage.
  const bomb = deflateSync(Buffer.alloc(100e6, " ")).subarray(0, -100).toString("base64url");
  await expect(load(page, `#smoke=${bomb}`)).rejects.toThrow("expected at most 32 MB");
  expect((await diagnostics(page)).filamentCount).toBe(2);
});
