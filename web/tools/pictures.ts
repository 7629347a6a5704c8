/** `./run pictures [name…]`: remakes the README's screenshot, the preview and the thumbnails. */
import { mkdir, writeFile } from "node:fs/promises";
import { dirname } from "node:path";
import { chromium, type Page } from "@playwright/test";
import { chromiumOn } from "./browser";
import { serve } from "./server";

/** The time at which each preset looks most like itself. */
const MOMENTS: Record<string, number> = {
  leapfrog: 12,
  incense: 14,
  jet: 12,
  thermal: 12,
  ball: 6,
  wake: 24,
  "head-on": 8,
  oblique: 11,
  trefoil: 7,
  "hopf-link": 6,
  "kelvin-waves": 8,
  floor: 6,
  rebound: 7.5,
  "thin-ring": 12,
  ring: 12,
  "three-rings": 12,
};

async function runTo(page: Page, scene: string, time: number, particles: number): Promise<void> {
  await page.locator("smoke-rings").evaluate(
    async (smoke: HTMLElementTagNameMap["smoke-rings"], shot) => {
      await smoke.ready;
      smoke.settings = { particles: shot.particles };
      await smoke.load(shot.scene);
      await smoke.step(Math.round(shot.time / (smoke.snapshot().timeStep as number)));
    },
    { scene, time, particles },
    { timeout: 0 },
  );
}

/** Drawn at twice the size, and scaled down. */
async function save(page: Page, file: string, width: number, height: number): Promise<void> {
  const dataUrl = await page.locator("smoke-rings").evaluate(
    async (smoke: HTMLElementTagNameMap["smoke-rings"], size) => {
      const png = await smoke.exportPicture({ width: 2 * size.width, height: 2 * size.height });
      const canvas = Object.assign(document.createElement("canvas"), {
        width: size.width,
        height: size.height,
      });
      canvas
        .getContext("2d")
        ?.drawImage(await createImageBitmap(png), 0, 0, size.width, size.height);
      return canvas.toDataURL(size.type, 0.9);
    },
    { width, height, type: file.endsWith("webp") ? "image/webp" : "image/jpeg" },
    { timeout: 0 },
  );
  await mkdir(dirname(file), { recursive: true });
  await writeFile(file, Buffer.from(dataUrl.slice(dataUrl.indexOf(",") + 1), "base64"));
  console.log(file);
}

const isWanted = (name: string): boolean => process.argv.length < 3 || process.argv.includes(name);

const { url, server } = await serve("build/site", 0);
const browser = await chromium.launch(chromiumOn("llvmpipe"));
const page = await browser.newPage({ viewport: { width: 1280, height: 720 } });
await page.goto(`${url}?paused`);

for (const [scene, time] of Object.entries(MOMENTS).filter(([name]) => isWanted(name))) {
  await runTo(page, scene, time, 131_072);
  await save(page, `web/static/thumbnails/${scene}.webp`, 448, 280);
}
if (isWanted("screenshot")) {
  await runTo(page, "leapfrog", 40, 1_048_576);
  await save(page, "web/static/preview.jpg", 1200, 630);
  await page.screenshot({ path: "docs/screenshot.jpg", quality: 92, timeout: 0 });
}

await browser.close();
server.close();
