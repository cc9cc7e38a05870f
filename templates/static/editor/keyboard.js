// The drawing by keyboard: a cursor that presses as a pointer does, and a key for each command.

import { plus, times } from "./plane.js";

const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };
// By the key's place, so that they work in a Cyrillic layout too.
const COMMANDS = {
  KeyV: "select", KeyL: "link", KeyP: "point", KeyG: "ground", KeyS: "slider", KeyT: "slot", KeyD: "drive",
  Delete: "delete", Backspace: "delete", Space: "play", KeyF: "fit", KeyE: "fields", Escape: "escape", Digit3: "snap",
  Equal: "zoomIn", NumpadAdd: "zoomIn", Minus: "zoomOut", NumpadSubtract: "zoomOut",
};
const REACH_PX = 6;

export function followKeys(svg, editor) {
  const { camera, tools, player } = editor;
  const cursor = () => (editor.cursor ??= editor.hint?.target ?? (tools.selected ? tools.placeOf(tools.selected) : camera.snapped(camera.middle)));

  function step(way, isLong) {
    if (player.isPlaying) player.stop();
    const joint = tools.tool === "select" && !tools.slotted && tools.joint;
    const length = camera.step * (isLong ? 5 : 1) * (camera.snaps ? 1 : 0.1);
    const to = plus(joint ? editor.places[joint] : cursor(), times(way, length));
    // Only the coordinate that changes is snapped, so a slider stays on its guide.
    editor.cursor = camera.snapped(to).map((size, axis) => (way[axis] ? size : to[axis]));
    editor.aimed = null;
    camera.reveal(editor.cursor);
    if (joint) editor.nudge(joint, editor.cursor);
    editor.sayPlace(tools.partAt(editor.cursor, REACH_PX));
  }

  function visit(way) {
    player.stop();
    const parts = Object.keys(editor.scene.panels).filter(Boolean);
    if (!parts.length) return;
    const place = parts.indexOf(editor.aimed ?? tools.selected);
    const part = parts.at((place < 0 ? Math.min(way, 0) : place + way) % parts.length);
    // While a gesture waits for its second part, the first stays selected.
    if (!tools.from && !tools.slotted && tools.tool !== "point") tools.selected = part;
    editor.aimed = part;
    editor.cursor = tools.placeOf(part);
    camera.reveal(editor.cursor);
    editor.sayPlace(part);
  }

  svg.addEventListener("focus", () => {
    if (svg.matches(":focus-visible")) cursor();
    editor.redraw();
  });
  svg.addEventListener("blur", () => editor.redraw());

  svg.addEventListener("keydown", (event) => {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if (ARROWS[event.key]) step(ARROWS[event.key], event.shiftKey);
    else if (event.key === "Enter") editor.press(editor.aimed ?? tools.partAt(cursor(), REACH_PX), cursor());
    else if (event.code === "KeyN") visit(event.shiftKey ? -1 : 1);
    else if (COMMANDS[event.code]) editor.run(COMMANDS[event.code]);
    else return;
    event.preventDefault();
    editor.refresh();
  });

  document.addEventListener("keydown", (event) => {
    const command = { KeyZ: event.shiftKey ? "redo" : "undo", KeyY: "redo" }[event.code];
    // In a box with typing in it, these keys undo the typing.
    if (!command || !(event.ctrlKey || event.metaKey) || event.target.isTyped || event.target.id === "in-place") return;
    event.preventDefault();
    editor.run(command);
  });
}
