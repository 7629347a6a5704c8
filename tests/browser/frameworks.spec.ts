/** The packed element in the apps of tests/frameworks, built outside the checkout. */
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { serve } from "../../web/tools/server";
import { example, pack, run } from "./outside";
import { expect, expectSmoke, test } from "./support";

const BUNDLERS = {
  // In development mode, where React tells of any mismatch in hydration.
  vite: {
    command: ["env", "NODE_ENV=development", "node_modules/.bin/vite", "build"],
    packages: [
      "vite@8.4.4",
      "react@19.3.1",
      "react-dom@19.3.1",
      "@types/react@19.3.4",
      "vue@3.5.48",
      "@vitejs/plugin-vue@6.1.2",
      "svelte@5.63.0",
      "@sveltejs/vite-plugin-svelte@7.4.0",
    ],
  },
  webpack: {
    command: ["node", "webpack.js"],
    packages: ["webpack@5.114.1", "react@18.3.1", "react-dom@18.3.1", "@types/react@18.3.33"],
  },
};

const APPS = [
  { title: "React 18", app: "react", bundler: "webpack", takesObjects: false },
  { title: "React 19", app: "react", bundler: "vite", takesObjects: true },
  { title: "Vue", app: "vue", bundler: "vite", takesObjects: true },
  { title: "Svelte", app: "svelte", bundler: "vite", takesObjects: true },
];

const FIRST = { scene: "ring", look: "smoke", paused: true, particles: 4096, controls: false };

let root = "";

test.beforeAll(() => {
  test.setTimeout(600_000);
  root = mkdtempSync(join(tmpdir(), "smokering-"));
  const tarball = pack(join(root, "packed"));
  for (const [name, { command, packages }] of Object.entries(BUNDLERS)) {
    const folder = join(root, name);
    cpSync("tests/frameworks", folder, { recursive: true });
    writeFileSync(join(folder, "package.json"), '{ "type": "module" }');
    writeFileSync(join(folder, "manual.tsx"), example("tsx"));
    run(
      folder,
      "npm",
      "install",
      "--no-audit",
      "--no-fund",
      "--prefer-offline",
      tarball,
      ...packages,
    );
    run(
      folder,
      resolve("node_modules/.bin/tsc"),
      ..."--strict --module nodenext --jsx react-jsx react-app.tsx".split(" "),
    );
    run(folder, ...command);
  }
});
test.afterAll(() => rmSync(root, { recursive: true }));

const state = (page) =>
  page.evaluate(() => {
    const { scene, look, settings, paused, controls, camera } = smoke;
    return { scene: scene.name, ...look, ...settings, paused, controls, ...camera };
  });

for (const { title, app, bundler, takesObjects } of APPS) {
  test(`in ${title} under ${bundler}, props change and are removed`, async ({ page, messages }) => {
    const folder = join(root, bundler);
    const first = JSON.stringify(FIRST);
    const rendered = app === "react" ? run(folder, "node", "react-server.js", first).trim() : "";
    writeFileSync(
      join(folder, "dist/index.html"),
      `<!doctype html><link rel="icon" href="data:,"><main>${rendered}</main>
      <script>window.first = ${first}; window.rendered = smoke</script>
      <script type="module" src="${app}-client.js"></script>`,
    );
    const { url, server } = await serve(join(folder, "dist"), 0);
    const expectAfter = async (props, expected) => {
      await page.evaluate((given) => setProps(given), props);
      await expect.poll(() => state(page)).toMatchObject(expected);
    };
    try {
      await page.goto(url);
      await page.waitForFunction(() => window.setProps && smoke?.ready?.then(() => true));
      expect(await page.evaluate(() => window.rendered === smoke)).toBe(app === "react");
      const usual = await state(page);
      const { look, ...rest } = FIRST;
      expect(usual).toMatchObject({ ...rest, style: look });
      for (const index of app === "react" ? [0, 1] : [0])
        await expectSmoke(page, `smoke-rings >> nth=${index}`);

      if (takesObjects) {
        await expectAfter(
          { ...FIRST, look: { density: 2 }, camera: { yaw: 1 }, settings: { speed: 2 } },
          { density: 2, yaw: 1, speed: 2, paused: true },
        );
        await expectAfter({ scene: "ring", paused: true, particles: 4096 }, usual);
      }
      const other = {
        scene: "floor",
        background: "navy",
        paused: false,
        controls: true,
        particles: 512,
      };
      await expectAfter({ ...other, look: "ink" }, { ...other, style: "ink" });
      await expectAfter(FIRST, usual);
      const opening = await page.evaluate(() => smoke.constructor.scenes[0]);
      await expectAfter({}, { scene: opening, paused: false, particles: null, controls: false });
      messages.splice(0, Infinity, ...messages.filter((text) => !text.includes("React DevTools")));
    } finally {
      server.close();
    }
  });
}

test("the manifest has the manual's attributes and events", () => {
  const folder = join(root, "vite/node_modules/smokering");
  const read = (path) => JSON.parse(readFileSync(join(folder, path), "utf8"));
  const [element] = read(read("package.json").customElements).modules[0].declarations;
  const names = (items) => items.map(({ name }) => name).sort();
  const listed = (heading) => {
    const table = readFileSync("docs/embedding.md", "utf8")
      .split(`| ${heading} |`)[1]
      .split("\n\n")[0];
    return table
      .match(/^\| `.*?\|/gm)
      .join()
      .match(/\w+/g)
      .sort();
  };
  expect(element.tagName).toBe("smoke-rings");
  expect(names(element.attributes)).toEqual(listed("Attribute"));
  expect(names(element.events)).toEqual(listed("Event"));
  expect(names(element.members)).toEqual(expect.arrayContaining(["camera", "load", "exportVideo"]));
});
