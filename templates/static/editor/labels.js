// The words on the drawing. Each takes the place near its part where it covers the least.

import { distance, mean, minus, nearestOn, plus, square, times, underside, unit } from "./plane.js";

const LETTER_PX = { letter: 13, number: 9, size: 7.8, load: 7 };
const BOLD_PX = 8.6;
const LINE_PX = 19;
const SPACE_PX = 6;
const SLACK_PX = [2, 2];
const ZOOMS_PX = [176, 52];
// What a place costs: words stay readable over a line, but not over a shape or other words.
const COST = { step: 0.01, line: 0.25, shape: 10, word: 100, edge: 1000 };

// In motion a label keeps its side, which is among the `choices`, until it would cover something or can come nearer.
export function labelsOf(scene, at, selected, size, choices) {
  const room = new Room(scene, at, size, choices);
  const labels = [];
  // Rows that stand together, on the side of `anchor` that `way` points to if they can.
  const add = (anchor, way, gap, rows) => {
    const top = room.take(rows[0].key, anchor, way, gap, rows);
    rows.forEach((row, index) => labels.push({ ...row, place: plus(top, [0, index * LINE_PX]) }));
  };
  for (const name of scene.joints) {
    const others = scene.links.flatMap(({ joints }) => (joints.includes(name) ? joints : []));
    const away = others.map((other) => minus(at[name], at[other])).filter(([x, y]) => x || y).map(unit).reduce(plus, [0, -0.3]);
    const gap = scene.guides.some(({ joint }) => joint === name) ? 16 : 9;
    add(at[name], unit(away), gap, [{ key: `joint ${name}`, text: name, class: "letter" }]);
  }
  const tagged = (link) => (scene.panels[`link:${link.name}`]?.fields ?? [])
    .map((field, index) => ({ field, row: { key: `${link.name} ${index}`, text: field.tag, "data-tag": `link:${link.name}`, "data-field": index } }))
    .filter(({ field }) => field.tag);
  for (const { field, row } of scene.links.flatMap(tagged).filter(({ field }) => field.edit.joints)) {
    const [start, end] = field.edit.joints.map((name) => at[name]);
    add(mean([start, end]), leftOf(start, end), 7, [{ ...row, class: "size" }]);
  }
  for (const link of scene.links) {
    const corners = link.joints.map((name) => at[name]);
    const isSelected = selected === `link:${link.name}`;
    const loads = tagged(link).filter(({ field }) => !field.edit.joints && (isSelected || (!field.idle && size[0] > 500)));
    const rows = [{ key: `link ${link.name}`, text: String(link.number), class: "number" }, ...loads.map(({ row }) => ({ ...row, class: "load" }))];
    add(mean(corners), corners[1] ? times(leftOf(...corners), -1) : [0, 1], corners[1] ? 7 : 25, rows);
  }
  scene.remarks.forEach(({ label, parts, tone }, index) => {
    if (!label) return;
    const [sort, name] = parts[0].split(":");
    const joints = sort === "joint" ? [name] : scene.links.find((link) => link.name === name).joints;
    add(mean(joints.map((joint) => at[joint])), [0, -1], 14, [{ key: `remark ${index}`, text: `⚠\uFE0E ${label}`, class: tone }]);
  });
  return labels;
}

const leftOf = (start, end) => square(unit(minus(start, end)));

class Room {
  constructor(scene, at, size, choices) {
    Object.assign(this, { size, choices });
    this.boxes = scene.joints.map((name) => (scene.frame.includes(name) ? { middle: plus(at[name], [0, 9]), half: [15, 16] } : { middle: at[name], half: [7, 7] }));
    this.boxes.push({ middle: size, half: ZOOMS_PX, cost: COST.edge });
    this.bars = scene.links.flatMap(({ joints }) => joints.flatMap((name, index) => joints.slice(0, index).map((other) => [at[name], at[other]])));
    for (const { name, joints, force, forceAt } of scene.links) {
      const pivot = scene.senses[name] && joints.find((joint) => scene.frame.includes(joint));
      if (pivot) this.boxes.push({ middle: plus(at[pivot], [0, 32]), half: [22, 8] });
      const centre = at[`centre:${name}`];
      if (centre) this.boxes.push({ middle: centre, half: [5, 5] });
      const start = at[forceAt] ?? centre ?? mean(joints.map((joint) => at[joint]));
      if (force.some(Boolean)) this.bars.push([start, plus(start, times(unit([force[0], -force[1]]), 60))]);
    }
    for (const { name, on, joint } of scene.guides) {
      const ends = [at[`start:${name}`], at[`end:${name}`]];
      const [along, across] = unit(minus(...ends)).map(Math.abs);
      this.boxes.push({ middle: at[joint], half: [20 * along + 10 * across, 20 * across + 10 * along] });
      this.bars.push(on === scene.frameName ? ends.map((end) => plus(end, times(underside(...ends), 15))) : ends);
    }
  }

  // Gives the middle of the first row.
  take(key, anchor, way, gap, rows) {
    const half = [Math.max(...rows.map((row) => row.text.length * (LETTER_PX[row.class] ?? BOLD_PX))) / 2 + 2, (rows.length * LINE_PX) / 2];
    const turned = [0, 4, 1, -1, 2, -2, 3, -3].map((eighths) => Math.atan2(way[1], way[0]) + (eighths * Math.PI) / 4);
    const tried = [0, 9, 22, 40, 64].flatMap((extra) => turned.map((angle) => {
      const side = [Math.cos(angle), Math.sin(angle)];
      return plus(anchor, times(side, gap + extra + Math.abs(side[0]) * half[0] + Math.abs(side[1]) * half[1]));
    }));
    const [kept, best] = [this.choices[key], this.#cheapest(tried, half)];
    const ring = (index) => Math.floor(index / turned.length);
    const stays = kept !== undefined && ring(kept) <= ring(best) && !this.#cost(tried[kept], minus(half, SLACK_PX));
    this.choices[key] = stays ? kept : best;
    const middle = tried[this.choices[key]];
    this.boxes.push({ middle, half: plus(half, [SPACE_PX, 0]), cost: COST.word });
    return plus(middle, [0, LINE_PX / 2 - half[1]]);
  }

  #cheapest(tried, half) {
    let [best, least] = [0, Infinity];
    for (let index = 0; index < tried.length && index * COST.step < least; index++) {
      const cost = this.#cost(tried[index], half) + index * COST.step;
      if (cost < least) [best, least] = [index, cost];
    }
    return best;
  }

  #cost(middle, half) {
    const covers = (box) => [0, 1].every((axis) => Math.abs(box.middle[axis] - middle[axis]) < half[axis] + box.half[axis]);
    const squeezed = (point) => [(point[0] - middle[0]) / half[0], (point[1] - middle[1]) / half[1]];
    const crosses = (ends) => distance(nearestOn(...ends.map(squeezed), [0, 0]), [0, 0]) < 1.15;
    const isInside = [0, 1].every((axis) => middle[axis] > half[axis] && middle[axis] < this.size[axis] - half[axis]);
    return this.boxes.filter(covers).reduce((sum, box) => sum + (box.cost ?? COST.shape), 0)
      + (this.bars.some(crosses) ? COST.line : 0) + (isInside ? 0 : COST.edge);
  }
}
