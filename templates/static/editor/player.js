// Plays and scrubs the frames that the server sent.

import { between } from "./plane.js";

const CYCLE_MS = 4000;

export class Player {
  #scene;
  #way = 1;
  #then = null;
  isPlaying = false;
  frame = 0;

  constructor(redraw) {
    this.redraw = redraw;
    [this.button, this.scrubber, this.reading, this.pose] = ["play", "scrubber", "reading", "pose"].map((id) => document.getElementById(id));
    this.numbers = new Intl.NumberFormat(document.documentElement.lang, { maximumFractionDigits: 1 });
    this.scrubber.addEventListener("input", () => this.#rest(Number(this.scrubber.value)));
  }

  get last() { return this.#scene.readings.length - 1; }
  get isAway() { return this.frame !== this.#scene.home; }

  show(scene) {
    this.#scene = scene;
    this.scrubber.max = this.last;
    this.scrubber.disabled = !this.last;
    this.button.ariaDisabled = String(!this.last);
    if (this.isPlaying && this.last) this.frame = Math.min(this.frame, this.last);
    else this.stop();
  }

  play() {
    if (!this.last) return;
    [this.isPlaying, this.#then] = [true, null];
    this.button.textContent = this.button.dataset.stop;
    this.redraw();
  }

  // Stopping goes back to the drawing's own position, where edits leave the given angle alone.
  stop() { this.#rest(this.#scene.home); }

  #rest(frame) {
    [this.isPlaying, this.frame] = [false, frame];
    this.button.textContent = this.button.dataset.play;
    this.redraw();
  }

  advance(now) {
    if (this.isPlaying) {
      const { last } = this;
      const steps = (Math.min(now - (this.#then ?? now), 100) * last) / CYCLE_MS;
      this.#then = now;
      if (this.#scene.repeats) {
        this.frame = (this.frame + steps) % last;
      } else {
        this.frame = Math.min(Math.max(this.frame + 2 * this.#way * steps, 0), last);
        if (steps && this.frame % last === 0) this.#way = this.frame ? -1 : 1;
      }
      this.redraw();
    }
    const { readings, unit } = this.#scene;
    const reading = this.last ? `${this.numbers.format(readings[Math.round(this.frame)])}${unit.length > 1 ? " " : ""}${unit}` : "";
    this.scrubber.value = this.frame;
    if (reading !== this.reading.textContent) this.reading.textContent = this.scrubber.ariaValueText = reading;
    this.pose.classList.toggle("invisible", this.isPlaying || !this.isAway);
  }

  places() {
    const whole = Math.floor(this.frame);
    return Object.fromEntries(Object.entries(this.#scene.tracks).map(([name, track]) =>
      [name, between(track[whole], track[whole + 1] ?? track[whole], this.frame - whole)]));
  }
}
