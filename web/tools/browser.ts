/** How the tests, the benchmarks and the pictures start Chromium without a GPU. */
import { execFileSync } from "node:child_process";
import type { LaunchOptions } from "@playwright/test";

/** The path of the first of these commands that there is. */
export const locate = (...commands: string[]): string =>
  execFileSync("sh", ["-c", commands.map((name) => `command -v ${name}`).join(" || ")], {
    encoding: "utf8",
  }).trim();

const FLAGS = {
  swiftshader: ["--use-angle=swiftshader", "--enable-unsafe-swiftshader"],
  // Mesa's renderer needs an X server, even headless.
  llvmpipe: ["--use-angle=gl-egl", "--ignore-gpu-blocklist", "--enable-gpu"],
};

export type Renderer = keyof typeof FLAGS;
export const RENDERERS = Object.keys(FLAGS) as Renderer[];

export const chromiumOn = (renderer: Renderer): LaunchOptions => ({
  executablePath: process.env.CHROMIUM ?? locate("chromium"),
  args: [...FLAGS[renderer], "--disable-gpu-watchdog"],
});
