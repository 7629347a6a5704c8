/** The element on other people's pages. */
import { readFileSync } from "node:fs";
import {
  camera,
  diagnostics,
  expect,
  expectSmoke,
  expectStirred,
  frames,
  readFixture,
  SCRIPT,
  test,
  trackGl,
} from "./support";

const examples = [...readFileSync("docs/embedding.md", "utf8").matchAll(/```html\n(.*?)```/gs)];
const small = (attributes) =>
  `<smoke-rings particles="4096" ${attributes} style="width: 300px"></smoke-rings>`;

test("the manual has examples", () => expect(examples.length).toBeGreaterThanOrEqual(3));

for (const [index, [, html]] of examples.entries()) {
  test(`example ${index + 1} of the manual runs`, async ({ page, host }) => {
    await host(html.replaceAll("smokering/", "site/"));
    await expect.poll(async () => (await diagnostics(page)).time).toBeGreaterThan(0);
    if (html.includes("AudioContext")) {
      expect((await diagnostics(page)).filamentCount).toBe(0);
      await page.getByRole("button", { name: "Drum" }).click();
      await expect.poll(async () => (await diagnostics(page)).filamentCount).toBeGreaterThan(1);
    }
    expect((await diagnostics(page)).filamentCount).toBeGreaterThan(0);
    if (html.includes(" stir")) await expectStirred(page);
  });
}

test("it runs under a strict content security policy", async ({ page, host }) => {
  const policy = "default-src 'self'; img-src data:; script-src 'self' 'wasm-unsafe-eval'";
  await host(`${SCRIPT}<smoke-rings paused controls></smoke-rings>`, {
    "Content-Security-Policy": policy,
  });
  await expectSmoke(page);
  await page.getByRole("button", { name: "Play" }).click();
  await expect.poll(async () => (await diagnostics(page)).time).toBeGreaterThan(0);
});

test("attributes set the scene's address, the look and the input", async ({
  page,
  host,
  messages,
}) => {
  await page.route("**/mine.json", (route) =>
    route.fulfill({ body: readFixture("version-1.json") }),
  );
  await host(
    SCRIPT +
      small(
        'paused scene="mine.json" look="glow" colors="rgb(1, 2, 3), red" background="transparent" input="none"',
      ),
  );
  expect(await page.evaluate(() => ({ ...smoke.look, ...smoke.scene }))).toMatchObject({
    title: "Every field",
    style: "glow",
    colors: ["rgb(1, 2, 3)", "red"],
    background: "transparent",
  });
  await page.mouse.click(100, 100);
  await page.evaluate(() => smoke.setAttribute("scene", "missing.json"));
  await expect
    .poll(() => messages.join())
    .toContain("could not load missing.json: the server answered 404");
  expect((await diagnostics(page)).filamentCount).toBe(2);
  messages.length = 0;
});

test("it leaves the host's title, keys and scrolling alone, and rests out of view", async ({
  page,
  host,
}) => {
  await host(`${SCRIPT}${small("")}<input><div style="height: 3000px"></div>`);
  await expect(page).toHaveTitle("Host");
  await page.locator("input").pressSequentially("a 0+-");
  await expect(page.locator("input")).toHaveValue("a 0+-");
  const { distance } = await camera(page);
  await page.mouse.move(100, 100);
  await page.mouse.wheel(0, 1000);
  await expect.poll(() => page.evaluate(() => scrollY)).toBe(1000);
  expect((await camera(page)).distance).toBe(distance);

  await frames(page);
  const { time, pictures } = await page.evaluate(() => smoke.stats());
  await frames(page, 10);
  expect(await page.evaluate(() => smoke.stats())).toMatchObject({ time, pictures });
  await page.evaluate(() => scrollTo(0, 0));
  await expect.poll(async () => (await diagnostics(page)).time).toBeGreaterThan(time);
});

test("the host still hears its events, and can cancel them", async ({ page, embed }) => {
  await embed('particles="0"');
  await page.evaluate(() => {
    window.cancelled = [];
    for (const type of ["wheel", "mouseup", "keydown"]) {
      const cancel = (event) => {
        const before = event.defaultPrevented;
        event.preventDefault();
        if (!before && event.defaultPrevented) cancelled.push(type);
      };
      addEventListener(type, cancel, { passive: false });
    }
  });
  await page.mouse.move(100, 100);
  await page.mouse.wheel(0, 50);
  await frames(page);
  await page.mouse.click(500, 400);
  await page.evaluate(() => smoke.focus());
  await page.keyboard.press("Escape");
  expect(await page.evaluate(() => cancelled)).toEqual(["wheel", "mouseup", "keydown"]);
});

test("attributes can be set as properties, and a bad one spoils nothing else", async ({
  page,
  embed,
  messages,
}) => {
  await embed('particles="0" colors="organge"');
  expect(messages.splice(0)).toEqual([
    expect.stringContaining("look.colors[0]: expected a colour"),
  ]);
  await page.evaluate(
    () => Object.assign(smoke, { scene: "floor", look: "glow", paused: "" }) && 0,
  );
  await expect.poll(() => page.evaluate(() => smoke.scene.name)).toBe("floor");
  const state = await page.evaluate(async () => {
    smoke.look = { lightStrength: 3, density: 3 };
    smoke.setAttribute("background", "navy");
    await smoke.load({ version: 1, filaments: [], look: { density: 2 } });
    return { ...smoke.look, paused: smoke.paused };
  });
  expect(state).toMatchObject({
    style: "glow",
    background: "navy",
    lightStrength: 3,
    density: 2,
    paused: true,
  });
});

test("an element that is removed while its scene downloads loads it when put back", async ({
  page,
  host,
}) => {
  await host(SCRIPT);
  const requested = page.waitForRequest("**/slow.json");
  await page.route("**/slow.json", (route) =>
    route.fulfill({ body: readFixture("version-1.json") }),
  );
  await page.route("**/slow.json", () => undefined, { times: 1 });
  await page.evaluate(
    (html) => document.body.insertAdjacentHTML("beforeend", html),
    small('paused scene="slow.json"'),
  );
  await requested;
  const titles = await page.evaluate(async () => {
    const element = smoke;
    const putBack = async (scene) => {
      element.remove();
      await new Promise((resolve) => setTimeout(resolve));
      if (scene) element.scene = scene;
      document.body.append(element);
      await element.ready;
      return element.snapshot().title;
    };
    return [await putBack(), await putBack("floor")];
  });
  expect(titles).toEqual(["Every field", "Floor"]);
});

test("two run side by side", async ({ page, host }) => {
  await host(
    `${SCRIPT}<div style="display: flex">${small('paused id="a" scene="ring"')}${small('paused id="b"')}</div>`,
  );
  await page.locator("#b").click();
  await page.evaluate(() => smoke.step(6));
  const states = await page
    .locator("smoke-rings")
    .evaluateAll((elements) => elements.map((element) => element.diagnostics()));
  expect(states).toMatchObject([
    { filamentCount: 1, time: 0.1 },
    { filamentCount: 3, time: 0 },
  ]);
  for (const id of ["#a", "#b"]) await expectSmoke(page, id);
});

test("an element that is put back goes on with its scene", async ({ page, embed }) => {
  await embed('particles="4096"');
  const time = await page.evaluate(async () => {
    const element = smoke;
    await element.step(6);
    element.remove();
    await new Promise((resolve) => setTimeout(resolve));
    document.body.append(element);
    await element.ready;
    return element.diagnostics().time;
  });
  expect(time).toBe(0.1);
  await expectSmoke(page);
});

test("30 elements added and removed leave no GL object, listener or memory", async ({
  page,
  host,
  context,
}) => {
  await page.addInitScript(trackGl);
  await host(SCRIPT);
  const session = await context.newCDPSession(page);
  const evaluate = async (expression) =>
    (await session.send("Runtime.evaluate", { expression })).result.objectId;
  const cycle = async (count) => {
    const lost = await page.evaluate(
      async ([times, html]) => {
        const contexts = [];
        for (let i = 0; i < times; i++) {
          document.body.innerHTML = html;
          await smoke.ready;
          contexts.push(smoke.shadowRoot.querySelector("canvas").getContext("webgl2"));
          smoke.remove();
        }
        await new Promise(requestAnimationFrame);
        return contexts.every((gl) => gl.isContextLost());
      },
      [count, '<smoke-rings paused particles="256" style="width: 32px"></smoke-rings>'],
    );
    await frames(page);
    await session.send("HeapProfiler.collectGarbage");
    const { objects } = await session.send("Runtime.queryObjects", {
      prototypeObjectId: await evaluate("WebAssembly.Memory.prototype"),
    });
    const listeners = [];
    for (const target of ["window", "document"])
      listeners.push(
        ...(
          await session.send("DOMDebugger.getEventListeners", { objectId: await evaluate(target) })
        ).listeners.map(({ type }) => type),
      );
    await session.send("Runtime.releaseObject", { objectId: objects.objectId });
    return {
      lost,
      listeners,
      memories: objects.description,
      gl: await page.evaluate(() => liveGl().count),
    };
  };
  const before = await cycle(1);
  expect(before).toMatchObject({ lost: true, gl: 0 });
  expect(await cycle(30)).toEqual(before);
});
