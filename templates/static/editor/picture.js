// Draws a scene in pixels. Elements are kept from frame to frame, and only what changed is set.

import { around, mean, minus, plus, times, underside, unit } from "./plane.js";
import { labelsOf } from "./labels.js";

const LAYERS = ["grid", "paths", "guides", "links", "marks", "joints", "labels", "aids"];
const GROUND = "M0 0l-10 18h20zM-16 18h32M-9 18l-6 7M-1 18l-6 7M7 18l-6 7M15 18l-6 7";
const TURN = "M-19 30A36 36 0 0 0 19 30l-9 .5m9-.5l-4 8";
const CENTRE = "M0-5A5 5 0 0 1 5 0H-5A5 5 0 0 0 0 5z";
const COLOURS = 4;

const pair = (point) => point.map((size) => size.toFixed(1)).join(" ");
const line = (points) => `M${points.map(pair).join("L")}`;
const moved = (point) => `translate(${pair(point)})`;

export class Picture {
  #layers = {};
  #shapes = new Map();
  #stale;
  #backdrop = [];
  #choices = {};

  constructor(svg, camera) {
    this.camera = camera;
    for (const name of LAYERS) {
      this.#layers[name] = svg.appendChild(document.createElementNS(svg.namespaceURI, "g"));
      this.#layers[name].setAttribute("class", name);
      this.#layers[name].ariaHidden = "true";
    }
  }

  // `places` are in millimetres by track; `aids` are the cursor, the hint's ring and a link to be.
  draw(scene, places, selected, aids, isAway) {
    if (!isAway) this.#choices = {};
    const at = Object.fromEntries(Object.entries(places).map(([name, place]) => [name, this.camera.toScreen(place)]));
    const look = (part) => {
      const tones = scene.remarks.filter(({ parts }) => parts.includes(part)).map(({ tone }) => tone);
      return [...tones, part === selected ? "selected" : ""].join(" ");
    };
    this.#stale = new Set(this.#shapes.keys());
    this.#drawBackdrop(scene);
    for (const guide of scene.guides) this.#drawGuide(scene, guide, at, look);
    for (const link of scene.links) this.#drawLink(scene, link, at, look);
    for (const name of scene.joints) this.#drawJoint(scene, name, at[name], look);
    for (const { key, text, place, ...attributes } of labelsOf(scene, at, selected, this.camera.size, this.#choices)) {
      this.#put("labels", key, "text", { ...attributes, transform: moved(place) }, text);
    }
    this.#drawAids(aids);
    for (const key of this.#stale) {
      this.#shapes.get(key).element.remove();
      this.#shapes.delete(key);
    }
  }

  #put(layer, name, tag, attributes, text) {
    const key = `${layer} ${name}`;
    if (!this.#shapes.has(key)) {
      const element = document.createElementNS(this.#layers[layer].namespaceURI, tag);
      this.#shapes.set(key, { element: this.#layers[layer].appendChild(element), set: {} });
    }
    const { element, set } = this.#shapes.get(key);
    for (const [attribute, value] of Object.entries(attributes)) {
      if (set[attribute] !== value) element.setAttribute(attribute, (set[attribute] = value));
    }
    if (text !== set.text) element.textContent = set.text = text;
    this.#stale.delete(key);
  }

  // The grid and the paths do not move with the mechanism.
  #drawBackdrop(scene) {
    const { toScreen, toWorld, step, size, scale, middle } = this.camera;
    const view = String([scale, middle, size]);
    if (this.#backdrop.view !== view || this.#backdrop.scene !== scene) {
      const lines = (pitch) => [0, 1].flatMap((axis) => {
        const first = toScreen(toWorld([0, 0]).map((edge) => Math.floor(edge / pitch) * pitch))[axis];
        const offsets = Array.from({ length: size[axis] / (pitch * scale) + 3 }, (_, index) => Math.round(first + (index - 1) * pitch * scale) + 0.5);
        return offsets.map((offset) => (axis ? `M0 ${offset}H${size[0]}` : `M${offset} 0V${size[1]}`));
      }).join("");
      const traced = scene.joints.filter((name) => scene.tracks[name]?.length > 1 && !scene.frame.includes(name));
      this.#backdrop = Object.assign([
        ["grid", "fine", "path", { class: "fine", d: lines(step) }],
        ["grid", "bold", "path", { d: lines(5 * step) }],
        ...traced.map((name) => ["paths", name, "path", { class: isTracer(scene, name) ? "tracer" : "", d: line(scene.tracks[name].map(toScreen)) }]),
      ], { view, scene });
    }
    for (const shape of this.#backdrop) this.#put(...shape);
  }

  #drawGuide(scene, { name, joint, block, on }, at, look) {
    const [start, end] = [at[`start:${name}`], at[`end:${name}`]];
    const way = unit(minus(end, start));
    const part = `guide:${name}`;
    const colour = (link) => colourOf(scene.links.find((one) => one.name === link));
    if (on === scene.frameName) {
      const down = underside(start, end);
      const [from, length] = [plus(start, times(down, 12)), Math.min(Math.hypot(...minus(end, start)), 3000)];
      const hatches = Array.from({ length: length / 10 }, (_, index) => plus(from, times(way, 10 * index + 8)))
        .map((point) => line([point, plus(point, minus(times(down, 7), times(way, 6)))]));
      const d = line([from, plus(end, times(down, 12))]) + hatches.join("");
      this.#put("guides", part, "path", { class: `fixed ${look(part)}`, d, "data-part": part });
    } else {
      this.#put("guides", part, "path", { class: `slot ${colour(on)} ${look(part)}`, d: line([start, end]), "data-part": part });
    }
    const transform = `${moved(at[joint])} rotate(${(Math.atan2(way[1], way[0]) * 180) / Math.PI})`;
    const owner = `link:${block}`;
    this.#put("marks", part, "path", { class: `block ${colour(block)} ${look(owner)}`, d: "M-21-11h42v22h-42z", transform, "data-part": owner });
    if (scene.driver === name) this.#put("marks", "push", "path", { class: "turn", d: "M-16-20h32m-8-5l8 5-8 5", transform });
  }

  #drawLink(scene, link, at, look) {
    const part = `link:${link.name}`;
    const corners = around(link.joints.map((name) => at[name]));
    const d = `${line(corners)}z`;
    if (look(part).trim()) this.#put("guides", part, "path", { class: `halo ${look(part)}`, d });
    this.#put("links", part, "path", { class: colourOf(link), d, "data-part": part });
    const centre = at[`centre:${link.name}`];
    if (centre) {
      this.#put("guides", `stalk ${part}`, "path", { class: `stalk ${colourOf(link)}`, d: line([at[link.joints[0]], centre]) });
      this.#put("marks", `disc ${part}`, "circle", { class: "disc", r: 5, transform: moved(centre) });
      this.#put("marks", `centre ${part}`, "path", { d: CENTRE, transform: moved(centre) });
    }
    if (link.force.some(Boolean)) {
      const transform = `${moved(at[link.forceAt] ?? centre ?? mean(corners))} rotate(${(-Math.atan2(link.force[1], link.force[0]) * 180) / Math.PI})`;
      this.#put("joints", `force ${part}`, "path", { class: "force", d: "M8 0h52m-10-5l10 5-10 5", transform });
    }
    const pivot = link.joints.find((name) => scene.frame.includes(name));
    if (scene.senses[link.name] && pivot) {
      this.#put("marks", `turn ${part}`, "path", { class: "turn", d: TURN, transform: `${moved(at[pivot])} scale(${scene.senses[link.name]} 1)` });
    }
  }

  #drawJoint(scene, name, place, look) {
    const part = `joint:${name}`;
    const transform = moved(place);
    if (scene.frame.includes(name)) this.#put("guides", `ground ${name}`, "path", { class: "fixed ground", d: GROUND, transform });
    if (look(part).trim()) this.#put("marks", part, "circle", { class: `halo ${look(part)}`, r: 4, transform });
    this.#put("joints", part, "circle", { class: isTracer(scene, name) ? "tracer" : "", r: 6, transform, "data-part": part });
  }

  #drawAids({ cursor, target, band }) {
    const { toScreen } = this.camera;
    if (band) this.#put("aids", "band", "path", { class: "band", d: line(band.map(toScreen)) });
    if (target) this.#put("aids", "target", "circle", { class: "target", r: 15, transform: moved(toScreen(target)) });
    if (cursor) this.#put("aids", "cursor", "path", { class: "cursor", d: "M-20 0h12M8 0h12M0-20v12M0 8v12", transform: moved(toScreen(cursor)) });
  }
}

const colourOf = ({ group }) => `group-${group ? ((group - 1) % COLOURS) + 1 : group ?? "none"}`;

function isTracer(scene, joint) {
  const holders = scene.links.filter(({ joints }) => joints.includes(joint));
  const isHeld = scene.frame.includes(joint) || scene.guides.some((guide) => guide.joint === joint);
  return !isHeld && holders.length === 1 && holders[0].joints.length > 2;
}
