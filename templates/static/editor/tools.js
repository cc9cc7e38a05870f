// What a press on the drawing, a drag and each command mean, whichever device they come from.

import { around, distance, isInside, mean, nearestOn, sidesOf } from "./plane.js";

const LETTERS = "OABCDEFGHKLMNQRUVWXYZ";

export class Tools {
  tool = "select";
  selected = "";
  // The joint from which a link is being drawn, or the one that waits for the link of its slot.
  from = null;
  slotted = null;
  // Joints that are drawn where the user put them, until the server has answered.
  ahead = {};

  constructor(editor) {
    this.editor = editor;
  }

  get joint() { return this.selected.startsWith("joint:") ? nameOf(this.selected) : null; }

  choose(tool) {
    [this.tool, this.from, this.slotted] = [tool, null, null];
  }

  resume(joint, isLinking) {
    [this.selected, this.from] = [`joint:${joint}`, isLinking ? joint : null];
  }

  escape() {
    if (this.from || this.slotted) this.choose(this.tool);
    else [this.tool, this.selected] = ["select", ""];
  }

  // The part within `reach` pixels of a point. A joint wins over its block, and a link over a guide.
  partAt(point, reach) {
    const { scene, places, camera } = this.editor;
    const gap = (other) => distance(point, other) * camera.scale;
    const nearest = (found) => found.filter(([, away]) => away <= reach).sort((a, b) => a[1] - b[1])[0]?.[0];
    const isOnBlock = (name) => scene.guides.some(({ joint }) => joint === name);
    return nearest(scene.joints.map((name) => [`joint:${name}`, gap(places[name]) * (isOnBlock(name) && this.tool === "select" ? 1.3 : 1)]))
      ?? nearest(scene.guides.map(({ block, joint }) => [`link:${block}`, gap(places[joint]) - 12]))
      ?? nearest(scene.links.map(({ name, joints }) => {
        const corners = around(joints.map((joint) => places[joint]));
        return [`link:${name}`, Math.min(isInside(corners, point) ? reach : Infinity, ...sidesOf(corners).map((side) => gap(nearestOn(...side, point))))];
      }))
      ?? nearest(scene.guides.map(({ name }) => [`guide:${name}`, gap(nearestOn(places[`start:${name}`], places[`end:${name}`], point)) - 8]))
      ?? "";
  }

  placeOf(part) {
    const { scene, places } = this.editor;
    const name = nameOf(part);
    if (part.startsWith("guide:")) return places[`end:${name}`];
    return part.startsWith("joint:") ? places[name] : mean(this.#link(part).joints.map((joint) => places[joint]));
  }

  press(part, point) {
    const isLink = part.startsWith("link:");
    if (this.slotted) {
      // A block is mostly covered by its pin, so a press on the pin means the block.
      const block = this.editor.scene.guides.find(({ joint }) => part === `joint:${joint}` && joint !== this.slotted)?.block;
      const link = isLink ? nameOf(part) : block;
      if (link) this.editor.send([{ do: "slide", joint: this.slotted, value: link }]);
      else this.editor.complain(this.editor.words.noSlot);
      this.slotted = null;
    } else if (this.tool === "link") {
      this.#drawOn(part, point);
    } else if (this.tool === "point" && !part.startsWith("joint:") && part !== this.selected && isLink) {
      this.selected = part;
    } else if (this.tool === "point" && !part.startsWith("joint:")) {
      const owner = this.selected.startsWith("link:") ? this.selected : "";
      this.editor.send(this.#newJoint(point, owner));
      if (owner) this.tool = "select";
    } else {
      this.selected = part;
    }
  }

  // A chain of links goes on from each new joint, and ends on anything that was there.
  #drawOn(part, point) {
    const isNew = !part.startsWith("joint:");
    const edits = isNew ? this.#newJoint(point, part.startsWith("link:") ? part : "") : [];
    if (!isNew) this.selected = part;
    const { from, joint } = this;
    if (from && from !== joint) edits.push({ do: "link", joints: [from, joint] });
    this.from = !from || (isNew && !part.startsWith("link:")) ? joint : null;
    if (edits.length) this.editor.send(edits);
  }

  #newJoint(point, link) {
    const { scene, places } = this.editor;
    const taken = [...scene.joints, ...scene.guides.map(({ name }) => name), ...Object.keys(this.ahead)];
    const joint = [...LETTERS, ...[...LETTERS].map((letter) => `${letter}1`)].find((name) => !taken.includes(name));
    const ends = link ? this.#link(link).joints.map((name) => places[name]) : [];
    const onBar = ends.length === 2 && nearestOn(...ends, point);
    const at = onBar && distance(onBar, point) * this.editor.camera.scale < 14 ? onBar : point;
    this.ahead[joint] = at;
    this.selected = `joint:${joint}`;
    return [{ do: "add", joint, at }, ...(link ? [{ do: "hold", joint, link: nameOf(link), value: true }] : [])];
  }

  #link(part) { return this.editor.scene.links.find(({ name }) => name === nameOf(part)); }

  // The commands for the selected part. Each gives the name of its complaint if it has no such part.

  ground() {
    const { frame, frameName } = this.editor.scene;
    return this.#onJoint((joint) => ({ do: "hold", joint, link: frameName, value: !frame.includes(joint) }));
  }

  slider() {
    const { guides, frameName } = this.editor.scene;
    const slides = guides.some(({ joint, on }) => joint === this.joint && on === frameName);
    return this.#onJoint((joint) => ({ do: "slide", joint, value: slides ? "" : frameName }));
  }

  slot() {
    [this.from, this.slotted] = [null, this.joint];
    return this.joint ? undefined : "needsJoint";
  }

  drive() {
    const { guides, secondDrivers: { chosen, wanted } } = this.editor.scene;
    const name = nameOf(this.selected);
    if (this.selected.startsWith("link:") && [chosen, ...wanted].includes(name)) {
      return this.editor.send([{ do: "drive_too", value: name === chosen ? "" : name }]);
    }
    const guide = guides.find(({ block, joint }) => (this.joint ? joint : block) === name);
    if (!guide && (!this.selected || this.joint)) return "needsPart";
    return this.editor.send([{ do: "drive", value: guide?.name ?? name }]);
  }

  delete() {
    if (!this.selected) return "needsAny";
    this.editor.send([{ do: "delete", part: this.selected }]);
    [this.selected, this.from, this.slotted] = ["", null, null];
    return undefined;
  }

  #onJoint(edit) {
    if (!this.joint) return "needsJoint";
    this.choose(this.tool);
    return this.editor.send([edit(this.joint)]);
  }

  // After an answer, an undo or a refusal, nothing may point to a part that is gone.
  forget({ panels, joints }) {
    this.ahead = {};
    if (!(this.selected in panels)) this.selected = "";
    if (!joints.includes(this.from)) this.from = null;
    if (!joints.includes(this.slotted)) this.slotted = null;
  }
}

export const nameOf = (part) => part.slice(part.indexOf(":") + 1);
