// The words on the drawing. Each takes the first place near its part that is still free.

import { distance, mean, minus, nearestOn, plus, square, times, underside, unit } from "./plane.js";

const LETTER_PX = 7.2;
const LINE_PX = 19;

// In motion a label keeps its side, which is among the `choices`, so that it does not jump about.
export function labelsOf(scene, at, selected, size, choices) {
  const room = new Room(scene, at, size, choices);
  const labels = [];
  // Rows that stand together, on the side of `anchor` that `way` points to if they can.
  const add = (anchor, way, gap, rows) => {
    const top = room.take(rows[0].key, anchor, way, gap, rows.map(({ text }) => text));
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
    add(mean(corners), corners[1] ? times(leftOf(...corners), -1) : [0, 1], corners[1] ? 7 : 22, rows);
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
    this.boxes = scene.joints.map((name) => {
      if (scene.frame.includes(name)) return { middle: plus(at[name], [0, 9]), half: [15, 16] };
      return { middle: at[name], half: scene.guides.some(({ joint }) => joint === name) ? [18, 14] : [7, 7] };
    });
    this.bars = scene.links.flatMap(({ joints }) => joints.flatMap((name, index) => joints.slice(0, index).map((other) => [at[name], at[other]])));
    for (const { name, joints, force, forceAt } of scene.links) {
      const pivot = name === scene.driver && joints.find((joint) => scene.frame.includes(joint));
      if (pivot) this.boxes.push({ middle: plus(at[pivot], [0, 32]), half: [22, 8] });
      const start = at[forceAt] ?? at[`centre:${name}`] ?? mean(joints.map((joint) => at[joint]));
      if (force.some(Boolean)) this.bars.push([start, plus(start, times(unit([force[0], -force[1]]), 60))]);
    }
    for (const { name, on } of scene.guides) {
      const ends = [at[`start:${name}`], at[`end:${name}`]];
      this.bars.push(on === scene.frameName ? ends.map((end) => plus(end, times(underside(...ends), 15))) : ends);
    }
  }

  // Gives the middle of the first row.
  take(key, anchor, way, gap, texts) {
    const half = [(Math.max(...texts.map(({ length }) => length)) * LETTER_PX) / 2 + 2, (texts.length * LINE_PX) / 2];
    const turned = [0, 4, 1, -1, 2, -2, 3, -3].map((eighths) => Math.atan2(way[1], way[0]) + (eighths * Math.PI) / 4);
    const tried = [0, 18, 40].flatMap((extra) => turned.map((angle) => {
      const side = [Math.cos(angle), Math.sin(angle)];
      return plus(anchor, times(side, gap + extra + Math.abs(side[0]) * half[0] + Math.abs(side[1]) * half[1]));
    }));
    this.choices[key] ??= Math.max(tried.findIndex((one) => this.#isFree(one, half)), 0);
    const middle = tried[this.choices[key]];
    this.boxes.push({ middle, half });
    return plus(middle, [0, LINE_PX / 2 - half[1]]);
  }

  #isFree(middle, half) {
    const reaches = (point, beyond) => [0, 1].every((axis) => Math.abs(point[axis] - middle[axis]) < half[axis] + beyond[axis]);
    const squeezed = (point) => [(point[0] - middle[0]) / half[0], (point[1] - middle[1]) / half[1]];
    return [0, 1].every((axis) => middle[axis] > half[axis] && middle[axis] < this.size[axis] - half[axis])
      && !this.boxes.some((box) => reaches(box.middle, box.half))
      && !this.bars.some((ends) => distance(nearestOn(...ends.map(squeezed), [0, 0]), [0, 0]) < 1.15);
  }
}
