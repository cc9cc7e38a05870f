// Keeps the mechanism, its vectors, the slider and the plots at one position of the cycle.
// Every number comes from the server: nothing here solves anything.

import { onDrag, stepsToward } from "./dragging.js";
import { Plot } from "./plot.js";
import { amountOf, rowOf } from "./rows.js";
import { Scene } from "./scene.js";

const LONGEST_FRAME_MS = 100;

class Player {
  #root;
  #numbers;
  #scene;
  #plots = new Map();
  #sizes = new ResizeObserver(() => this.#fit());
  #row;
  #lap = 0;
  #frame = null;

  constructor(root) {
    this.#root = root;
    this.#numbers = JSON.parse(root.querySelector("script").textContent);
    this.#scene = new Scene(root.querySelector(".scene svg"), this.#numbers);
    this.#row = this.#numbers.given ?? 0;
    [this.button, this.slider, this.key, this.argument, this.home] =
      [".play", "[type=range]", "[data-key]", "[data-argument]", "[data-home]"].map((one) => root.querySelector(one));

    this.button.addEventListener("click", () => (this.#frame === null ? this.#play() : this.#goTo(this.#row)));
    this.slider.addEventListener("input", () => this.#goTo(this.slider.valueAsNumber));
    this.home?.addEventListener("click", () => this.#goTo(this.#numbers.given, 0));
    this.#letDrag(root.querySelector(".grip"));
    this.#follow("[data-shows]", (box) => this.#switchArrows(box));
    this.#follow(".chooser input", (box) => this.#switchPlot(box));
    this.#goTo(this.#row);
    this.#sizes.observe(root);
  }

  stop() {
    this.#pause();
    this.#sizes.disconnect();
  }

  #follow(boxes, obey) {
    for (const box of this.#root.querySelectorAll(boxes)) {
      obey(box);
      box.addEventListener("change", () => {
        obey(box);
        this.#fit();
      });
    }
  }

  #letDrag(ring) {
    const { grip, closed } = this.#numbers;
    const last = grip.length - 1;
    // Safari and Chrome ignore `touch-action` inside an SVG.
    ring.addEventListener("touchstart", (event) => event.preventDefault(), { passive: false });
    onDrag(ring, (event) => {
      const from = Math.round(this.#row);
      const row = from + stepsToward(grip, from, this.#scene.pointOf(event), closed);
      const laps = row > last || row < 0 ? Math.floor(row / last) : 0;
      this.#goTo(row - laps * last, this.#lap + laps);
    });
  }

  #switchArrows(box) {
    this.#root.querySelector(`[data-arrows=${box.dataset.shows}]`).toggleAttribute("hidden", !box.checked);
  }

  #switchPlot(box) {
    this.#plots.get(box)?.element.remove();
    this.#plots.delete(box);
    if (!box.checked) return;
    const element = this.#root.querySelector("template").content.firstElementChild.cloneNode(true);
    element.dataset.column = box.value;
    for (const words of [".title", ".symbol"]) {
      element.querySelector(words).replaceWith(box.parentElement.querySelector(words).cloneNode(true));
    }
    this.#root.querySelector("[data-plots]").append(element);
    // The note goes on from rounded numbers, so its last digit may differ from the exact value's.
    const noted = document.querySelector(`[data-name="${CSS.escape(box.value)}"] .amount`)?.textContent;
    const { argument, columns, given } = this.#numbers;
    const plot = new Plot(element, argument, columns[box.value], given, noted);
    this.#plots.set(box, plot);
    onDrag(plot.chart, (event) => this.#goTo(plot.rowUnder(event)));
    element.querySelector("button").addEventListener("click", () => {
      box.click();
      this.#root.querySelector("summary").focus({ preventScroll: true });
    });
  }

  #fit() {
    this.#scene.fit();
    for (const plot of this.#plots.values()) plot.draw();
    for (const sample of this.#root.querySelectorAll("[data-sample]")) {
      sample.style.width = `${this.#numbers.samples[sample.dataset.sample] * this.#scene.pixelsInMm}px`;
    }
    this.#show();
  }

  #goTo(row, lap = this.#lap) {
    this.#pause();
    [this.#row, this.#lap] = [Math.round(row), lap];
    this.#show();
  }

  #pause() {
    cancelAnimationFrame(this.#frame);
    this.#frame = null;
    this.#label("play");
  }

  #label(action) {
    if (this.button.value === action) return;
    this.button.value = action;
    this.button.title = this.button.ariaLabel = this.button.dataset[action];
  }

  #play() {
    const { argument: { values }, closed, seconds } = this.#numbers;
    const span = values.at(-1) - values[0];
    let cycles = this.#lap + (values[this.#row] - values[0]) / span;
    let before;
    const advance = (now) => {
      cycles += Math.min(now - (before ?? now), LONGEST_FRAME_MS) / 1000 / seconds;
      before = now;
      this.#lap = closed ? Math.floor(cycles) : 0;
      const share = closed ? cycles - this.#lap : 1 - Math.abs((cycles % 2) - 1);
      this.#row = rowOf(values, values[0] + share * span);
      this.#show();
      this.#frame = requestAnimationFrame(advance);
    };
    this.#frame = requestAnimationFrame(advance);
    this.#label("pause");
  }

  #show() {
    const row = Math.round(this.#row);
    this.#scene.show(this.#row, this.#lap);
    for (const plot of this.#plots.values()) plot.show(row);
    this.slider.value = row;
    this.slider.ariaValueText = this.key.textContent = amountOf(this.#numbers.key, row);
    this.argument.textContent = amountOf(this.#numbers.argument, row);
    const isHome = String(row === this.#numbers.given);
    if (this.home && this.home.ariaDisabled !== isHome) this.home.ariaDisabled = isHome;
  }
}

// Gives the function that stops it.
export function play(root) {
  const player = new Player(root);
  return () => player.stop();
}
