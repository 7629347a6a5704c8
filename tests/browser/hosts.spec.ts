/** What real pages do to the element: themes, other documents, dialogs and long lists. */
import { execFileSync } from "node:child_process";
import { diagnostics, expect, expectSmoke, load, ONE_RING, SCRIPT, test } from "./support";

const TINY =
  '<smoke-rings paused scene="ring" particles="1024" style="width: 160px"></smoke-rings>';

/** The mean colour of a square of the page. */
async function colorAt(page, x, y, size) {
  const png = await page.screenshot({ clip: { x, y, width: size, height: size } });
  const filter = [
    "-vf",
    "scale=1:1:flags=area+full_chroma_inp+full_chroma_int",
    "-pix_fmt",
    "rgb24",
  ];
  return [
    ...execFileSync("ffmpeg", ["-v", "error", "-i", "-", ...filter, "-f", "rawvideo", "-"], {
      input: png,
    }),
  ];
}

/** Runs in the browser before the page. */
function trackContexts() {
  const contexts = new Set();
  const original = HTMLCanvasElement.prototype.getContext;
  window.liveContexts = () => [...contexts].filter((gl) => !gl.isContextLost()).length;
  window.mostContexts = 0;
  HTMLCanvasElement.prototype.getContext = function (kind, ...rest) {
    const context = original.call(this, kind, ...rest);
    if (kind === "webgl2") contexts.add(context);
    mostContexts = Math.max(mostContexts, liveContexts());
    return context;
  };
}
const liveContexts = (page) => page.evaluate(() => liveContexts());

test("colours resolve at the element, and follow the theme", async ({ page, host }) => {
  await host(`${SCRIPT}<style>body { --brand: #f00; color: light-dark(#004000, #000040); color-scheme: light dark }</style>
    <smoke-rings paused scene="ring" particles="4096" look="ink" background="currentColor" style="width: 320px"
      colors="color-mix(in srgb, var(--brand), rgb(0, 0, 0)), var(--missing)"></smoke-rings>`);
  const look = () => page.evaluate(() => smoke.snapshot().look);
  expect(await page.evaluate(() => smoke.look.background)).toBe("currentColor");
  expect(await look()).toMatchObject({ background: "#004000", colors: ["#800000", "#004000"] });
  const strongest = async (...square) => {
    const color = await colorAt(page, ...square);
    return "rgb"[color.indexOf(Math.max(...color))];
  };
  expect(await strongest(10, 10, 8)).toBe("g");
  await page.emulateMedia({ colorScheme: "dark" });
  await expect.poll(() => strongest(10, 10, 8)).toBe("b");

  await page.evaluate(
    () => Object.assign(smoke, { background: "white", colors: "var(--brand)" }) && 0,
  );
  await expect.poll(() => strongest(88, 18, 160)).toBe("r");
  await page.evaluate(() => document.body.style.setProperty("--brand", "rgb(0 255 0 / 0.9)"));
  await expect.poll(() => strongest(88, 18, 160)).toBe("g");

  await load(page, { ...ONE_RING, filaments: [{ ring: {}, color: "var(--brand)" }] });
  const colors = await page.evaluate(() => {
    smoke.spawnRing({ color: "currentColor", center: [5, 0, 0] });
    return smoke.snapshot().filaments.map(({ color }) => color);
  });
  expect(colors).toEqual(["#00ff00", "#000040"]);
});

test("in another document it keeps its style, its scene and its input", async ({ page, host }) => {
  await host(`${SCRIPT}<iframe width="400" height="300"></iframe>${TINY}`);
  const element = await page.evaluateHandle(() => smoke);
  await element.evaluate(async (it) => {
    await it.step(6);
    document.querySelector("iframe").contentDocument.body.append(it);
  });
  const moved = page.frameLocator("iframe").locator("smoke-rings");
  await expect(moved).toHaveCSS("display", "block");
  await element.evaluate((it) => it.style.setProperty("width", "320px"));
  await expect(moved.locator("canvas")).toHaveAttribute("width", "320");
  await moved.click({ position: { x: 300, y: 90 } });
  const { time, filaments, camera } = await element.evaluate((it) => it.snapshot());
  expect([time, filaments.length]).toEqual([0.1, 2]);
  const offset = filaments[1].points[0].map((x, axis) => x - camera.target[axis]);
  expect(offset[0] * Math.cos(camera.yaw) - offset[2] * Math.sin(camera.yaw)).toBeGreaterThan(1);

  await element.evaluate((it) => {
    document.body.append(it);
    document.querySelector("iframe").remove();
    it.play();
  });
  await expect(page.locator("smoke-rings")).toHaveCSS("display", "block");
  await expect.poll(async () => (await diagnostics(page)).time).toBeGreaterThan(0.1);
});

test("hidden elements hold no context, so a page may have fifty", async ({ page, host }) => {
  await page.addInitScript(trackContexts);
  await host(`${SCRIPT}<main>${TINY}</main>${`<dialog>${TINY}</dialog>`.repeat(49)}`);
  expect(await page.evaluate(() => mostContexts)).toBe(1);

  await page.evaluate(() => document.querySelector("dialog").show());
  await expectSmoke(page, "dialog[open] smoke-rings");
  await page.evaluate(() => document.querySelector("dialog").close());
  await expect.poll(() => liveContexts(page)).toBe(1);

  for (const style of ["display: none", "visibility: hidden"]) {
    const setStyle = (text) =>
      page.locator("main").evaluate((it, css) => it.setAttribute("style", css), text);
    await setStyle(style);
    await expect.poll(() => liveContexts(page), style).toBe(0);
    await setStyle("");
    await expect(page.locator("main canvas")).toHaveCSS("opacity", "1");
    await expectSmoke(page, "main smoke-rings");
  }
});

test("a hidden element still steps and takes pictures", async ({ page, host }) => {
  await host(SCRIPT + TINY + TINY.replace("paused", "paused hidden"));
  const [seen, hidden] = await page.locator("smoke-rings").evaluateAll((elements) =>
    Promise.all(
      elements.map(async (element) => {
        const { particleCount } = element.diagnostics();
        await element.step(5);
        await new Promise((resolve) => setTimeout(resolve, 100));
        const { size } = await element.exportPicture({ width: 64, height: 64 });
        return [particleCount, size, ...(await element.readParticles())];
      }),
    ),
  );
  expect(seen).toHaveLength(2 + 3 * 1024);
  expect(hidden).toEqual(seen);
});

test("in a long page, those in view take the contexts of those scrolled past", async ({
  page,
  host,
}) => {
  await page.addInitScript(trackContexts);
  await host(SCRIPT + `<div style="height: 500px">${TINY}</div>`.repeat(10));
  expect(await liveContexts(page)).toBe(1);
  for (const index of [1, 2, 3, 4, 5, 6, 7, 8, 9, 0]) {
    const element = page.locator("smoke-rings").nth(index);
    const pictures = () => element.evaluate((it) => it.stats().pictures);
    const before = await pictures();
    await element.evaluate((it) => it.scrollIntoView());
    await expect.poll(pictures).toBeGreaterThan(before);
  }
  expect(await page.evaluate(() => [mostContexts, liveContexts()])).toEqual([8, 8]);
  await expectSmoke(page, "smoke-rings >> nth=0");
});

test("the smoke of a transparent scene shows in a video", async ({ page, embed }) => {
  await embed('scene="ring" particles="4096" background="transparent"');
  const source = { center: [0, 0, 0], radius: 0.5, color: "#111" };
  const eddy = { ring: { center: [0, 9, 0] }, smoke: 0 };
  const camera = { target: [0, 1, 0], distance: 5, follow: false };
  for (const [look, colors, scene] of [
    ["ink", "black"],
    ["ink", null],
    ["smoke", "black"],
    ["smoke", null],
    ["glow", null],
    ["smoke", null, { version: 1, filaments: [eddy], sources: [source], wind: [0, 1, 0], camera }],
  ]) {
    if (scene) await page.evaluate((given) => smoke.load(given), scene);
    const bytes = await page.evaluate(
      async (properties) => {
        const video = await Object.assign(smoke, properties).exportVideo({
          width: 160,
          height: 90,
          seconds: 0.05,
        });
        return [...new Uint8Array(await video.arrayBuffer())];
      },
      { look, colors },
    );
    const levels = execFileSync(
      "ffmpeg",
      ["-v", "error", "-i", "-", "-frames:v", "1", "-pix_fmt", "gray", "-f", "rawvideo", "-"],
      { input: Buffer.from(bytes) },
    );
    const contrasting = levels.filter((level) => Math.abs(level - levels[0]) > 60);
    expect(contrasting.length / levels.length, `${look} in ${colors}`).toBeGreaterThan(0.01);
  }
});
