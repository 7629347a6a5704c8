/** The Lab's panel: controls for time, the tour, and the plots. Loaded on demand. */
import type { Scene } from "smokering";
import { stepOnce, togglePlay } from "../bar";
import { button, byId, create, setAddress, smoke } from "../page";
import { followScene } from "../tools";
import { Experiments } from "./experiments";
import { Plots } from "./plots";
import { STEPS } from "./steps";
import { measureElement, RunningStep } from "./tour";

const SLOW = 0.2;

const panel = byId("lab");
const tour = create("section", { id: "tour", "aria-label": "Tour" });
let running: RunningStep | undefined;
const plots = new Plots(() => running?.measure() ?? measureElement());
let experiments: Experiments | undefined;
/** What was playing before the tour, to come back to. */
let interrupted: { scene: Scene; address: string } | undefined;

function timeControls(): HTMLElement {
  const play = button("", togglePlay);
  const slow = button("Slow motion", () => {
    smoke.settings = { speed: smoke.settings.speed === SLOW ? 1 : SLOW };
  });
  const follow = (): void => {
    play.textContent = smoke.paused ? "Play" : "Pause";
    slow.ariaPressed = String(smoke.settings.speed === SLOW);
  };
  smoke.addEventListener("change", follow);
  follow();
  return create(
    "div",
    { id: "time", class: "row", role: "group", "aria-label": "Time" },
    play,
    button("Step", stepOnce),
    slow,
    button("Restart", () => smoke.restart()),
  );
}

function showContents(): void {
  running?.close();
  running = undefined;
  setAddress({ lab: "" });
  const entries = STEPS.map((step, index) =>
    create(
      "li",
      {},
      button(step.title, () => showStep(index)),
    ),
  );
  tour.replaceChildren(
    create("h3", { tabindex: "-1" }, "A tour of the method"),
    create("ol", {}, ...entries),
  );
}

async function leaveTour(): Promise<void> {
  const back = running && interrupted;
  if (back) history.replaceState(null, "", back.address);
  showContents();
  tour.querySelector("h3")?.focus();
  // The speed stays as the Lab's controls have it.
  if (back) await smoke.load({ ...back.scene, settings: undefined });
}

async function showStep(index: number): Promise<void> {
  const step = STEPS[index];
  if (!step) return leaveTour();
  experiments ??= await Experiments.load();
  if (panel.hidden) return; // closed while that loaded
  if (!running) {
    interrupted = { scene: smoke.snapshot(), address: location.href };
    plots.element.open = false;
  }
  running?.close();
  running = new RunningStep(step, experiments, showContents);
  const back = button(index > 0 ? "Back" : "Contents", () => showStep(index - 1));
  const next = button(index + 1 < STEPS.length ? "Next" : "Finish", () => showStep(index + 1));
  const place = create("span", { class: "aside" }, `${index + 1} of ${STEPS.length}`);
  tour.replaceChildren(
    ...running.view.nodes,
    create("nav", { "aria-label": "Steps" }, back, place, next),
  );
  setAddress({ lab: step.name, scene: null });
  running.view.heading.focus();
  panel.scrollTop = 0;
  await running.load();
}

async function buildPanel(): Promise<void> {
  const styles = create("link", { rel: "stylesheet", href: "lab.css" });
  await new Promise((resolve, reject) => {
    styles.onload = resolve;
    styles.onerror = () => reject(new Error("Could not load the Lab."));
    document.head.append(styles);
  });
  const close = Object.assign(button("×", toggleLab), {
    id: "close-lab",
    ariaLabel: "Close the Lab",
  });
  panel.replaceChildren(
    create("header", {}, create("h2", {}, "Lab"), close),
    timeControls(),
    tour,
    plots.element,
  );
}

function setShown(isShown: boolean): void {
  panel.hidden = !isShown;
  byId("open-lab").ariaExpanded = String(isShown);
  plots.element.open = isShown;
  followScene();
}

/** Opens at the step of that name, or else at the contents. */
export async function openLab(stepName: string | null): Promise<void> {
  if (!panel.hasChildNodes()) await buildPanel();
  setShown(true);
  await showStep(STEPS.findIndex((step) => step.name === stepName));
}

export async function toggleLab(): Promise<void> {
  if (panel.hidden) return openLab(null);
  setShown(false);
  if (smoke.settings.speed === SLOW) smoke.settings = { speed: 1 };
  await leaveTour();
  setAddress({ lab: null });
  byId("open-lab").focus();
}
