/** Plays a step of the tour: its scene in the element, and its experiment drawn over that. */
import type { Line } from "smokering";
import { attempt, everyFrame, smoke } from "../page";
import type { Experiments, Readings, Role } from "./experiments";
import { StepView } from "./step-view";
import type { Step } from "./steps";

/** Each takes its colour from the style sheet, where the table's keys find it too. */
const PENS: Record<Role, [string, Partial<Line>]> = {
  subject: ["--subject", { width: 3, dot: 8 }],
  first: ["--first", { width: 2.5, dot: 6 }],
  second: ["--second", { width: 2.5, dot: 6 }],
  result: ["--result", { width: 3, dot: 8 }],
  firstRung: ["--first", { width: 1.2, opacity: 0.55 }],
  secondRung: ["--second", { width: 1.2, opacity: 0.55 }],
  guide: ["--guide", { width: 1.5, opacity: 0.8 }],
};

export function measureElement(): Readings {
  const { energy, impulse, helicity, length, edgeCount, filamentCount, reconnections } =
    smoke.diagnostics();
  return {
    energy,
    impulse: Math.hypot(...impulse),
    helicity,
    length,
    edges: edgeCount,
    loops: filamentCount,
    reconnections,
  };
}

export class RunningStep {
  readonly view: StepView;
  readonly #stop = everyFrame(() => this.#keepUp());
  readonly #life = new AbortController();
  /** The experiment's steps so far. It is undefined until the scene has loaded. */
  #steps: number | undefined;
  #hasFilaments = false;
  #isLoading = false;

  /** `onLeave` hears that the visitor has loaded another scene. */
  constructor(
    readonly step: Step,
    readonly experiments: Experiments,
    onLeave: () => void,
  ) {
    const { signal } = this.#life;
    this.view = new StepView(step, () =>
      this.#hasFilaments ? attempt(() => this.load()) : this.#start(),
    );
    smoke.addEventListener(
      "scene",
      () => {
        if (smoke.scene.title === step.title) this.#start();
        else if (this.#steps !== undefined) onLeave();
      },
      { signal },
    );
    // After the page has followed a change of look.
    smoke.addEventListener("change", () => smoke.scene.title === step.title && this.#draw(), {
      signal,
    });
  }

  /** Loads the scene for the sliders as they stand, even if they move meanwhile. */
  async load(): Promise<void> {
    if (this.#isLoading) return;
    this.#isLoading = true;
    try {
      for (let loaded = ""; loaded !== String(this.view.values) && !this.#life.signal.aborted; ) {
        loaded = String(this.view.values);
        const scene = this.step.scene(this.view.values);
        this.#hasFilaments = scene.filaments.length > 0;
        await smoke.load({ ...scene, title: this.step.title });
      }
    } finally {
      this.#isLoading = false;
    }
  }

  close(): void {
    this.#stop();
    this.#life.abort();
  }

  /** What the plots show. */
  measure(): Readings {
    return this.#hasFilaments || this.#steps === undefined
      ? measureElement()
      : this.experiments.measure();
  }

  #due(): number {
    return Math.round(60 * smoke.stats().time);
  }

  #start(): void {
    if (this.step.experiment) this.experiments.start(this.step.experiment, this.view.values);
    this.#steps = this.#due();
    this.#draw();
  }

  #keepUp(): void {
    const due = this.#due();
    if (this.#steps === undefined || due <= this.#steps) return;
    for (; this.#steps < due; this.#steps++) if (this.step.experiment) this.experiments.step();
    this.#draw();
  }

  #draw(): void {
    if (this.#steps === undefined) return;
    if (!this.step.experiment) {
      this.view.show(measureElement(), "");
      return;
    }
    const { lines, readings, remark } = this.experiments.show();
    const style = getComputedStyle(document.documentElement);
    this.view.show(readings, remark);
    smoke.drawLines(
      lines.map(({ role, points }) => {
        const [color, pen] = PENS[role];
        // Dots would merge on a fine polygon.
        const dot = points.length > 100 ? 0 : pen.dot;
        return {
          ...pen,
          dot,
          points,
          closed: points.length > 2,
          color: style.getPropertyValue(color).trim(),
        };
      }),
    );
  }
}
