// Between millimetres, with y up, and the pixels of the drawing.

import { minus, plus, times } from "./plane.js";

const LEAST_GRID_PX = 8;
const BUTTONS_PX = 36;
const SCALES = [0.002, 200];

export class Camera {
  middle = [0, 0];
  scale = 1;
  size = [1, 1];
  snaps = true;

  toScreen = ([x, y]) => [
    this.size[0] / 2 + (x - this.middle[0]) * this.scale,
    this.size[1] / 2 - (y - this.middle[1]) * this.scale,
  ];

  toWorld = ([x, y]) => plus(this.middle, times([x - this.size[0] / 2, this.size[1] / 2 - y], 1 / this.scale));

  // 1, 2 or 5 times a power of ten.
  get step() {
    const least = LEAST_GRID_PX / this.scale;
    const power = 10 ** Math.floor(Math.log10(least));
    return [1, 2, 5, 10].map((digit) => digit * power).find((step) => step >= least);
  }

  snapped(point, isFree = false) {
    const step = this.snaps && !isFree ? this.step : this.step / 100;
    return point.map((size) => Number((Math.round(size / step) * step).toFixed(4)));
  }

  pan([across, down]) {
    this.middle = plus(this.middle, times([-across, down], 1 / this.scale));
  }

  zoom(factor, about = times(this.size, 0.5)) {
    const held = this.toWorld(about);
    this.scale = Math.min(Math.max(this.scale * factor, SCALES[0]), SCALES[1]);
    this.middle = plus(this.middle, minus(held, this.toWorld(about)));
  }

  fit(points) {
    const ends = (axis) => [Math.min, Math.max].map((end) => end(...points.map((point) => point[axis])));
    const box = [ends(0), ends(1)];
    const margin = Math.min(44, this.size[0] / 11);
    this.middle = box.map(([low, high]) => (low + high) / 2);
    this.scale = Math.min(...box.map(([low, high], axis) => (this.size[axis] - 2 * margin - axis * BUTTONS_PX) / (high - low || 100)));
    this.zoom(1);
    this.pan([0, -BUTTONS_PX / 2]);
  }

  shows(points) {
    return points.every((point) => this.toScreen(point).every((size, axis) => size >= 0 && size <= this.size[axis]));
  }

  reveal(point) {
    const at = this.toScreen(point);
    this.pan(at.map((size, axis) => Math.min(Math.max(size, 24), this.size[axis] - 24) - size));
  }
}
