// One quantity over the cycle. The curve is drawn once; only its cursor and its reading move.

import { amountOf, clamp, rowOf, worded } from "./rows.js";

const MARGIN = { left: 52, right: 14, top: 8, bottom: 20 };
const STEPS = [1, 2, 5, 10];
const DEGREE_STEPS = [30, 60, 90, 180, 360];

// Round values between `least` and `most`, no more than about `count` intervals.
function ticks(least, most, count, isAngle = false) {
  const rough = (most - least) / count;
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = (isAngle && rough > 20 && DEGREE_STEPS.find((one) => one >= rough))
    || power * STEPS.find((one) => one * power >= rough * 0.999);
  const first = Math.ceil(least / step - 1e-6);
  return Array.from({ length: Math.floor(most / step + 1e-6) - first + 1 }, (_, n) => (first + n) * step + 0);
}

function rangeOf(values) {
  const known = values.filter((value) => value !== null);
  const [least, most] = known.length ? [Math.min(...known), Math.max(...known)] : [0, 0];
  // The labels have four digits, so anything finer is drawn as a constant.
  const size = Math.max(-least, most);
  const room = most - least > 2e-3 * size ? (most - least) * 0.06 : size / 2 || 1;
  return [least - room, most + room];
}

export class Plot {
  #argument;
  #column;
  #noted;
  #given;
  #x = () => 0;
  #y = () => 0;
  #width = 0;

  // `noted` is the value in the row `given`, as the note prints it.
  constructor(element, argument, column, given, noted) {
    this.element = element;
    [this.chart, this.cursor, this.dot, this.reading] = [".chart", ".cursor", ".dot", "b"].map((one) => element.querySelector(one));
    [this.#argument, this.#column, this.#given, this.#noted] = [argument, column, given, noted];
  }

  draw() {
    const { clientWidth: width, clientHeight: height } = this.chart;
    const [xs, ys] = [this.#argument.values, this.#column.values];
    const [start, end, [least, most]] = [xs[0], xs.at(-1), rangeOf(ys)];
    const [left, right, top, bottom] = [MARGIN.left, width - MARGIN.right, MARGIN.top, height - MARGIN.bottom];
    const x = (this.#x = (value) => left + ((value - start) / (end - start)) * (right - left));
    const y = (this.#y = (value) => bottom - ((value - least) / (most - least)) * (bottom - top));
    this.#width = right - left;

    const levels = ticks(least, most, 4);
    const across = (levels.length < 3 ? ticks(least, most, 6) : levels).map((value) => `<path class="${value ? "grid" : "zero"}" d="M${left} ${y(value)}H${right}"/>
      <text x="${left - 6}" y="${y(value) + 4}" text-anchor="end">${worded(value)}</text>`);
    const down = ticks(start, end, this.#width / 36, this.#argument.unit === "°").map((value) => `<path class="grid" d="M${x(value)} ${top}V${bottom}"/>
      <text x="${x(value)}" y="${height - 5}" text-anchor="middle">${worded(value)}</text>`);
    const given = this.#given === null ? "" : `<path class="given" d="M${x(xs[this.#given])} ${top}V${bottom}"/>`;
    const curve = ys.map((value, row) => (value === null ? "" : `${(ys[row - 1] ?? null) === null ? "M" : "L"}${x(xs[row]).toFixed(1)} ${y(value).toFixed(1)}`));
    this.chart.firstElementChild.innerHTML = [...down, ...across, given, `<path class="curve" d="${curve.join("")}"/>`].join("");
  }

  show(row) {
    const [x, value] = [this.#x(this.#argument.values[row]), this.#column.values[row]];
    this.cursor.style.transform = `translateX(${x}px)`;
    this.dot.style.transform = `translate(${x}px, ${this.#y(value)}px)`;
    this.dot.toggleAttribute("hidden", value === null);
    this.reading.textContent = (row === this.#given && this.#noted) || amountOf(this.#column, row);
  }

  rowUnder({ clientX }) {
    const share = clamp((clientX - this.chart.getBoundingClientRect().left - MARGIN.left) / this.#width, 0, 1);
    const xs = this.#argument.values;
    return Math.round(rowOf(xs, xs[0] + share * (xs.at(-1) - xs[0])));
  }
}
