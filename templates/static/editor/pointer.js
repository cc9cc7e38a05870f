// Mouse, pen and fingers: a press, a drag of a joint, panning and pinching.

import { distance, mean, minus } from "./plane.js";
import { nameOf } from "./tools.js";

const REACH_PX = { mouse: 12, pen: 14, touch: 20 };
const SLIP_PX = { mouse: 4, pen: 6, touch: 9 };

export function followPointers(svg, editor) {
  const { camera, tools, player } = editor;
  const down = new Map();
  let gesture = null;

  const pixelOf = ({ clientX, clientY }) => {
    const { left, top } = svg.getBoundingClientRect();
    return [clientX - left, clientY - top];
  };
  const pointOf = (event) => camera.snapped(camera.toWorld(pixelOf(event)), event.altKey);
  const partAt = (event) => tools.partAt(camera.toWorld(pixelOf(event)), REACH_PX[event.pointerType] ?? REACH_PX.mouse);

  function abandon() {
    if (gesture?.joint && gesture.isMoving) editor.cancelDrag();
    gesture = null;
  }

  svg.addEventListener("pointerdown", (event) => {
    if (event.button > 1) return;
    svg.setPointerCapture(event.pointerId);
    down.set(event.pointerId, pixelOf(event));
    editor.cursor = null;
    if (down.size > 1) return abandon();
    const part = event.button ? "" : partAt(event);
    const joint = part.startsWith("joint:") ? nameOf(part) : null;
    if (joint && player.isPlaying) player.stop();
    const grip = joint && minus(pixelOf(event), camera.toScreen(editor.places[joint]));
    gesture = { start: pixelOf(event), part, joint, grip, tag: event.target.dataset.tag && event.target.dataset };
  });

  svg.addEventListener("pointermove", (event) => {
    const [before, now] = [down.get(event.pointerId), pixelOf(event)];
    if (!before) {
      editor.hover = pointOf(event);
      svg.dataset.over = partAt(event).split(":")[0];
    } else if (down.size > 1) {
      const other = [...down].find(([id]) => id !== event.pointerId)[1];
      camera.pan(minus(mean([now, other]), mean([before, other])));
      camera.zoom(distance(now, other) / (distance(before, other) || 1), mean([now, other]));
    } else if (gesture && (gesture.isMoving ||= distance(now, gesture.start) > (SLIP_PX[event.pointerType] ?? SLIP_PX.mouse))) {
      if (gesture.joint) editor.drag(gesture.joint, camera.snapped(camera.toWorld(minus(now, gesture.grip)), event.altKey));
      else camera.pan(minus(now, before));
    }
    if (before) down.set(event.pointerId, now);
    editor.redraw();
  });

  svg.addEventListener("pointerup", (event) => {
    down.delete(event.pointerId);
    const ended = gesture;
    gesture = null;
    if (!ended) return;
    if (ended.isMoving) return ended.joint && editor.drop();
    const isTyping = ended.tag && !ended.joint && !tools.from && !tools.slotted && tools.tool !== "point";
    // On the click, since a touch gives the drawing the focus only after it has ended.
    if (isTyping) svg.addEventListener("click", () => editor.type(ended.tag.tag, ended.tag.field, ended.start), { once: true });
    else editor.press(ended.part, pointOf(event));
  });

  // Chrome would take a quick drag for a fling, and spend the next tap on stopping it.
  svg.addEventListener("touchmove", (event) => (gesture?.isMoving ?? true) && event.preventDefault(), { passive: false });

  svg.addEventListener("pointercancel", (event) => {
    down.delete(event.pointerId);
    abandon();
  });
  svg.addEventListener("pointerleave", () => {
    editor.hover = null;
    editor.redraw();
  });
  svg.addEventListener("keydown", ({ key }) => key === "Escape" && abandon());

  svg.addEventListener("wheel", (event) => {
    event.preventDefault();
    camera.zoom(Math.exp(-event.deltaY * (event.deltaMode ? 0.05 : 0.0015)), pixelOf(event));
    editor.redraw();
  }, { passive: false });
}
