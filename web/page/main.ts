/** The page: reads its address, and wires its parts to the element. */
import { SmokeRings } from "smokering";
import { setUpAbout } from "./about";
import { setUpBar } from "./bar";
import { setUpKeys } from "./keys";
import { attempt, byId, onClick, say, smoke } from "./page";
import { setUpScenes } from "./scenes";
import { setUpShare } from "./share";
import { setUpTools } from "./tools";

const parameters = new URLSearchParams(location.search);
const hasLink = (): boolean => location.hash.startsWith("#smoke=");

function chooseOpeningScene(): void {
  const name = parameters.get("scene");
  if (parameters.has("paused") || parameters.has("bench")) smoke.pause();
  if (hasLink()) smoke.setAttribute("scene", location.hash);
  // Presets only: the attribute would also take an address, on any host.
  else if (name && SmokeRings.scenes.includes(name)) smoke.setAttribute("scene", name);
  else if (name) say(`There is no scene called “${name.slice(0, 40)}”.`);
}

function setUpDialogs(): void {
  for (const dialog of document.querySelectorAll("dialog")) {
    onClick(`open-${dialog.id}`, () => dialog.showModal());
    dialog.addEventListener("pointerdown", ({ target, offsetX, offsetY }) => {
      const isInside =
        offsetX >= 0 &&
        offsetY >= 0 &&
        offsetX <= dialog.offsetWidth &&
        offsetY <= dialog.offsetHeight;
      if (target === dialog && !isInside) dialog.close();
    });
  }
}

async function loadExtras(): Promise<void> {
  if (parameters.has("stats")) (await import("./stats")).showStats();
  if (parameters.has("lab")) await (await import("./lab/lab")).openLab(parameters.get("lab"));
  if (parameters.has("bench")) await (await import("./bench/dialog")).showBenchmarks();
}

function start(): void {
  setUpBar();
  setUpTools();
  setUpScenes();
  setUpShare();
  setUpKeys();
  onClick("open-settings", async () => (await import("./settings")).toggleSettings());
  onClick("open-lab", async () => (await import("./lab/lab")).toggleLab());
  addEventListener("hashchange", () => hasLink() && attempt(() => smoke.load(location.hash)));
  byId("dock").hidden = false;
  if (document.activeElement === document.body) smoke.focus();
  attempt(loadExtras);
}

smoke.addEventListener("notice", (event) => {
  event.preventDefault();
  say((event as CustomEvent<string>).detail);
});
chooseOpeningScene();
setUpDialogs();
setUpAbout();
// If it cannot run, the element shows the reason.
smoke.ready.then(start, () => undefined).finally(() => byId("loading").remove());
