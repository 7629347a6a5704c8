import { defineConfig } from "@playwright/test";
import { chromiumOn } from "../../web/tools/browser";

export default defineConfig({
  outputDir: "../../build/test-results",
  reporter: "list",
  // Generous, because the renderers are software. No test measures speed by these.
  timeout: 240_000,
  expect: { timeout: 30_000 },
  workers: 2,
  forbidOnly: true,
  use: { viewport: { width: 640, height: 480 } },
  projects: [
    { name: "llvmpipe", use: { launchOptions: chromiumOn("llvmpipe") } },
    {
      name: "swiftshader",
      use: { launchOptions: chromiumOn("swiftshader") },
      testMatch: ["visit.spec.ts", "kernels.spec.ts"],
    },
  ],
});
