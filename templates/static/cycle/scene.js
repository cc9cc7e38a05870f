// Poses the mechanism's parts and its vectors.

import { between } from "./rows.js";

// In the picture's millimetres.
const HEAD = 2.8;
const SHORTEST = 0.8;
const LABEL = { width: 6, height: 3.6, gap: 3.6 };
// Labels grow on a picture that has fewer pixels in a millimetre.
const LEGIBLE = 3.3;
// A label's places around its arrow's tip, from the best: how far ahead, and how far aside.
const PLACES = [[1, 0], [0.4, 0.9], [0.4, -0.9], [1.6, 1], [1.6, -1], [-1.2, 0.9], [-1.2, -0.9], [2.8, 0], [0, 2], [0, -2]];

function arrowPath([x, y], [dx, dy], length) {
  const head = Math.min(HEAD, length) / length;
  const [backX, backY, sideX, sideY] = [x + dx * (1 - head), y + dy * (1 - head), dy * head * 0.28, -dx * head * 0.28];
  return `M${x} ${y}L${backX} ${backY}M${x + dx} ${y + dy}L${backX + sideX} ${backY + sideY}L${backX - sideX} ${backY - sideY}Z`;
}

export class Scene {
  #svg;
  #numbers;
  #groups = [];
  #poses = [];
  #arrows;
  #rings;
  #letters;
  #zoom = 1;
  pixelsInMm = 1;

  constructor(svg, numbers) {
    this.#svg = svg;
    this.#numbers = numbers;
    for (const group of svg.querySelectorAll("[data-part]")) this.#groups[group.dataset.part] = group;
    this.#arrows = svg.querySelectorAll("[data-vector]");
    this.#rings = svg.querySelectorAll(".grip, .grip-halo");
    this.#letters = Array.from(svg.querySelectorAll("[data-part] > text"), (text) => {
      const { x, y, width, height } = text.getBBox();
      return { group: text.parentElement, centre: new DOMPoint(x + width / 2, y + height / 2) };
    });
  }

  // After its size on the screen has changed.
  fit() {
    this.pixelsInMm = this.#svg.getScreenCTM().a;
    this.#zoom = Math.max(1, LEGIBLE / this.pixelsInMm);
  }

  // `lap` counts the whole cycles behind, in each of which a wheel has run on.
  show(row, lap) {
    this.#numbers.tracks.forEach(({ translate, rotate, scale = [[1, 1]] }, number) => {
      const angle = between(rotate, row)[0] + lap * (rotate.at(-1)[0] - rotate[0][0]);
      const pose = `translate(${between(translate, row)}) rotate(${angle % 360}) scale(${between(scale, row)})`;
      if (pose !== this.#poses[number]) this.#groups[number].setAttribute("transform", (this.#poses[number] = pose));
    });
    for (const ring of this.#rings) ring.setAttribute("transform", `translate(${between(this.#numbers.grip, row)})`);
    const taken = this.#letters.map(({ group, centre }) => centre.matrixTransform(this.#axesOf(group)));
    this.#numbers.vectors.forEach((vector, number) => this.#showArrow(this.#arrows[number], vector, row, taken));
  }

  // A pointer's place in the picture.
  pointOf({ clientX, clientY }) {
    const { x, y } = new DOMPoint(clientX, clientY).matrixTransform(this.#svg.getScreenCTM().inverse());
    return [x, y];
  }

  #showArrow(arrow, { on, tails, spans }, row, taken) {
    if (arrow.parentElement.hasAttribute("hidden")) return;
    let [tail, span] = [between(tails, row), between(spans, row)];
    if (on !== null) {
      const axes = this.#axesOf(this.#groups[on]);
      const [start, along] = [new DOMPoint(...tail), new DOMPoint(...span, 0, 0)].map((one) => one.matrixTransform(axes));
      [tail, span] = [[start.x, start.y], [along.x, along.y]];
    }
    const length = Math.hypot(...span);
    arrow.setAttribute("visibility", length < SHORTEST ? "hidden" : "visible");
    if (length < SHORTEST) return;
    arrow.firstElementChild.setAttribute("d", arrowPath(tail, span, length));
    taken.push(this.#freePlace(tail, span, length, taken));
    arrow.lastElementChild.setAttribute("transform", `translate(${taken.at(-1).x} ${taken.at(-1).y}) scale(${this.#zoom})`);
  }

  #freePlace([x, y], [dx, dy], length, taken) {
    const step = (LABEL.gap * this.#zoom) / length;
    const places = PLACES.map(([ahead, aside]) => ({
      x: x + dx + step * (ahead * dx - aside * dy),
      y: y + dy + step * (ahead * dy + aside * dx),
    }));
    const overlap = (one, other) =>
      Math.abs(one.x - other.x) < LABEL.width * this.#zoom && Math.abs(one.y - other.y) < LABEL.height * this.#zoom;
    return places.find((place) => !taken.some((other) => overlap(place, other))) ?? places[0];
  }

  #axesOf(group) {
    if (group === this.#svg) return new DOMMatrix();
    const own = Array.from(group.transform.baseVal, ({ matrix }) => matrix);
    return own.reduce((axes, matrix) => axes.multiply(matrix), this.#axesOf(group.parentElement));
  }
}
