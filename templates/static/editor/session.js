// The drawing's states, and the edits on their way to the server, which alone knows the mechanics.
// One request is in flight at a time. A drag's newest move replaces the one that waits.

import { fieldsOf } from "../pages.js";

export class Session extends EventTarget {
  #url; #form;
  #past = []; #future = [];
  #waiting = [];
  #work = null;

  constructor(scene, url, form) {
    super();
    this.scene = this.settled = scene;
    this.#url = url;
    this.#form = form;
  }

  get canUndo() { return this.#past.length > 0; }
  get canRedo() { return this.#future.length > 0; }
  get isBusy() { return this.#work !== null; }

  async idle() {
    while (this.#work) await this.#work;
  }

  // `shown` is where the joints were seen, if not in the drawing's own position. A `passing` edit is
  // only shown: the next one starts from the same state, so a drag gathers no rounding.
  edit(edits, { shown, passing = false } = {}) {
    if (this.#waiting.at(-1)?.passing) this.#waiting.pop();
    this.#line({ edits, shown, passing });
  }

  // Nudges of one joint that pile up are sent as the last of them.
  nudge(edit) {
    const last = this.#waiting.at(-1);
    if (last?.nudged === edit.joint) last.edits = [edit];
    else this.#line({ edits: [edit], nudged: edit.joint });
  }

  restore(input) { this.#line({ edits: [], input }); }
  undo() { this.#line({ from: this.#past, to: this.#future }); }
  redo() { this.#line({ from: this.#future, to: this.#past }); }
  cancel() { this.#line({ from: [], to: [] }); }

  #line(job) {
    this.#waiting.push(job);
    this.#work ??= Promise.resolve().then(() => this.#workOff());
  }

  async #workOff() {
    while (this.#waiting.length) {
      const job = this.#waiting.shift();
      const refusal = job.from ? this.#travel(job) : await this.#send(job);
      if (refusal !== undefined) {
        this.#waiting = []; // They were made on top of the one that failed.
        this.scene = this.settled;
      }
      if (!this.#waiting.length) this.#work = null;
      const detail = { refusal, passing: job.passing, isTravel: Boolean(job.from), isRestored: Boolean(job.input) };
      const isLast = !this.#work;
      this.dispatchEvent(new CustomEvent("change", { detail }));
      if (isLast) return;
    }
  }

  #travel({ from, to }) {
    if (from.length) {
      to.push(this.settled);
      this.settled = from.pop();
    }
    this.scene = this.settled;
  }

  // Gives the server's reason if it refuses, or "" if it does not answer.
  async #send({ edits, shown, passing = false, input }) {
    const body = fieldsOf(this.#form);
    body.set("_input", input ?? this.settled.input);
    const change = { edits, shown: shown ?? jointsAt(this.settled), passing };
    body.set("_change", JSON.stringify(change));
    const answer = await fetch(this.#url, { method: "POST", body }).then((response) => response.json()).catch(() => ({}));
    if (!answer.input) return passing ? undefined : answer.refusal ?? "";
    this.scene = answer;
    if (passing) return undefined;
    if (!input && answer.input !== this.settled.input) {
      this.#past.push(this.settled);
      this.#future.length = 0;
    }
    this.settled = answer;
    return undefined;
  }
}

export const jointsAt = (scene, frame = scene.home) =>
  Object.fromEntries(scene.joints.map((name) => [name, scene.tracks[name][frame]]));
