// Ties the session, the tools, the player and the fields to what the page shows.

import { Camera } from "./camera.js";
import { Inspector } from "./inspector.js";
import { Picture } from "./picture.js";
import { distance } from "./plane.js";
import { Player } from "./player.js";
import { jointsAt } from "./session.js";
import { Tools } from "./tools.js";

const BLANK_VIEW = [[-90, -130], [760, 270]];
const TARGET_PX = 22;

const byId = (id) => document.getElementById(id);
const filled = (words, values) => words.replace(/\{(\w+)\}/g, (_whole, name) => values[name]);

export class Editor {
  camera = new Camera();
  tools = new Tools(this);
  player = new Player(() => this.redraw());
  // The keyboard's place and the part that it was sent to, and the mouse's place.
  cursor = null;
  aimed = null;
  hover = null;
  #isDue = false;
  #drag = null;
  #isLearning;
  #status;
  #settled;

  constructor(root, session) {
    Object.assign(this, { root, session, words: root.dataset, svg: byId("drawing") });
    this.picture = new Picture(this.svg, this.camera);
    this.inspector = new Inspector({
      select: (part) => this.select(part),
      send: (edit) => this.send([edit]),
      leave: () => this.svg.focus(),
    });
    session.addEventListener("change", ({ detail }) => this.#answered(detail));
    new ResizeObserver(() => this.#resize()).observe(this.svg);
    this.#resize();
    this.#open();
  }

  get scene() { return this.session.scene; }
  get places() { return { ...this.player.places(), ...this.tools.ahead }; }

  get hint() {
    const { hints } = this.scene;
    if (!this.#isLearning || this.tools.tool !== "link") return this.#isLearning && hints[0]?.isLast ? hints[0] : null;
    return (this.tools.from && hints[1]) || hints[0];
  }

  #open() {
    this.#settled = this.scene;
    this.#isLearning = !this.scene.joints.length;
    this.tools.choose(this.#isLearning ? "link" : "select");
    this.player.show(this.scene);
    this.run("fit");
  }

  #resize() {
    const { width, height } = this.svg.getBoundingClientRect();
    if (this.camera.size[0] > 1) this.camera.zoom(width / this.camera.size[0]);
    this.camera.size = [width, height];
    this.redraw();
  }

  // An edit made in a scrubbed position takes that position.
  #posed(edits) {
    const { player, scene } = this;
    if (player.isPlaying || !player.isAway || edits.every((edit) => edit.do === "set")) return { edits };
    return { edits: [{ do: "pose" }, ...edits], shown: jointsAt(scene, player.frame) };
  }

  send(wanted) {
    const { edits, shown } = this.#posed(wanted);
    this.complain("");
    this.session.edit(edits, { shown });
    this.redraw();
  }

  drag(joint, at) {
    if (this.#drag?.at.every((size, axis) => size === at[axis])) return;
    const { edits, shown } = this.#drag?.start ?? this.#posed([{ do: "move" }]);
    this.#drag = { at, start: { edits, shown }, edits: [...edits.slice(0, -1), { do: "move", joint, at }] };
    this.tools.ahead[joint] = at;
    this.session.edit(this.#drag.edits, { shown, passing: true });
    if (this.tools.joint !== joint) this.select(`joint:${joint}`);
  }

  drop() {
    if (this.#drag) this.session.edit(this.#drag.edits, { shown: this.#drag.start.shown });
    this.#drag = null;
    this.redraw();
  }

  cancelDrag() {
    this.#drag = null;
    this.session.cancel();
  }

  nudge(joint, at) {
    this.tools.ahead[joint] = at;
    if (this.player.isAway) this.send([{ do: "move", joint, at }]);
    else this.session.nudge({ do: "move", joint, at });
  }

  press(part, point) {
    if (this.player.isPlaying) return this.player.stop();
    const target = this.hint?.target;
    const isOnTarget = target && !part && distance(target, point) * this.camera.scale < TARGET_PX;
    this.tools.press(part, isOnTarget ? target : point);
    this.aimed = null;
    this.#followHint();
    this.say(this.#prompt());
    return this.refresh();
  }

  select(part) {
    this.tools.selected = part;
    this.refresh();
  }

  type(part, index, pixel) {
    this.select(part);
    this.player.stop();
    this.inspector.typeAt(this.scene.panels[part].fields[index], pixel);
  }

  run(command) {
    const { camera, player, session, tools } = this;
    const tracks = () => Object.values(this.scene.tracks).flat();
    const own = {
      undo: () => session.undo(),
      redo: () => session.redo(),
      play: () => (player.isPlaying ? player.stop() : player.play()),
      pose: () => this.send([{ do: "pose" }]),
      fit: () => camera.fit(this.scene.joints.length > 1 ? tracks() : BLANK_VIEW),
      zoomIn: () => camera.zoom(1.4),
      zoomOut: () => camera.zoom(1 / 1.4),
      snap: () => { camera.snaps = !camera.snaps; },
      fields: () => this.inspector.focus(),
    }[command];
    if (own) {
      own();
    } else {
      if (player.isPlaying) player.stop();
      this.aimed = null;
      const lack = command in tools ? tools[command]() : tools.choose(command);
      this.complain(lack ? this.words[lack] : "");
      this.say(this.#prompt());
    }
    this.refresh();
  }

  #answered({ refusal, passing, isTravel, isRestored }) {
    const { scene, session, tools, player } = this;
    const before = this.#settled;
    player.show(scene);
    if (isRestored) this.#open();
    if (!session.isBusy && !this.#drag) tools.forget(scene);
    if (refusal !== undefined) this.complain(refusal || this.words.unsent);
    if (isTravel) this.complain("");
    if (isTravel && this.hint?.joint) tools.resume(this.hint.joint, Boolean(this.hint.target));
    if (!passing) {
      this.#settled = scene;
      const isInView = (one) => this.camera.shows(Object.values(jointsAt(one)));
      if (isInView(before) && !isInView(scene)) this.run("fit");
      const isDone = this.hint?.isLast && !before.hints[0]?.isLast && !isTravel;
      if (isDone) [tools.tool, tools.selected] = ["select", ""];
      if (isDone && !matchMedia("(prefers-reduced-motion: reduce)").matches) player.play();
      this.#followHint();
    }
    this.refresh();
    if (!passing) this.say([scene.panels[tools.selected]?.title, byId("status").innerText, this.hint?.words].filter(Boolean).join(". "));
  }

  #followHint() {
    if (this.cursor && this.hint?.target) this.cursor = this.hint.target;
  }

  #prompt() {
    const { words, tools, scene } = this;
    if (tools.slotted) return filled(words.slotting, { joint: tools.slotted });
    if (this.hint) return this.hint.words;
    if (tools.from) return filled(words.linking, { joint: tools.from });
    if (tools.tool === "point" && tools.selected.startsWith("link:")) return filled(words.pointing, { part: scene.panels[tools.selected]?.title });
    return { select: words.toolSelect, link: words.toolLink, point: words.toolPoint }[tools.tool];
  }

  say(words) { byId("spoken").textContent = words; }
  complain(words) { byId("complaint").textContent = words; }

  sayPlace(part) {
    const [across, up] = this.cursor.map(this.player.numbers.format);
    this.say([part && this.scene.panels[part]?.title, filled(this.words.cursor, { across, up })].filter(Boolean).join(", "));
  }

  // All but the picture, which waits for the next frame.
  refresh() {
    const { scene, tools, session, camera } = this;
    if (this.#status !== scene.status) byId("status").innerHTML = this.#status = scene.status;
    this.inspector.show(scene.panels, tools.selected);
    const prompt = this.#prompt();
    if (byId("prompt").textContent !== prompt) byId("prompt").textContent = prompt;
    byId("prompt").classList.toggle("lesson", Boolean(this.hint));
    const isOff = { undo: !session.canUndo, redo: !session.canRedo, delete: !tools.selected, drive: !tools.selected, ground: !tools.joint, slider: !tools.joint, slot: !tools.joint };
    for (const button of this.root.querySelectorAll(".tools [data-command], [data-command=snap]")) {
      const { command } = button.dataset;
      if (button.ariaPressed) button.ariaPressed = String(command === "snap" ? camera.snaps : command === tools.tool);
      else button.ariaDisabled = String(isOff[command]);
      button.classList.toggle("next", command === this.hint?.button);
    }
    this.svg.dataset.tool = tools.tool;
    this.redraw();
  }

  redraw() {
    if (!this.#isDue) requestAnimationFrame((now) => this.#draw(now));
    this.#isDue = true;
  }

  #draw(now) {
    this.#isDue = false;
    this.player.advance(now);
    const { tools, places, scene } = this;
    const cursor = document.activeElement === this.svg ? this.cursor : null;
    const end = cursor ?? this.hover;
    const band = places[tools.from] && end && [places[tools.from], end];
    const joints = [...new Set([...scene.joints, ...Object.keys(tools.ahead)])];
    const shown = joints.length > scene.joints.length ? { ...scene, joints } : scene;
    this.picture.draw(shown, places, this.aimed ?? tools.selected, { cursor, band, target: this.hint?.target }, this.player.isAway);
    this.root.ariaBusy = String(this.session.isBusy);
  }
}
