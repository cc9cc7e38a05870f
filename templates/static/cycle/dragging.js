// Following a pointer, be it a mouse, a finger or a pen.

export function onDrag(element, follow) {
  let start;
  element.addEventListener("pointerdown", (event) => {
    if (event.button) return;
    start = event;
    element.setPointerCapture(event.pointerId);
    // A finger may be starting to scroll the page.
    if (event.pointerType !== "touch") follow(event);
  });
  for (const type of ["pointermove", "pointerup"]) {
    element.addEventListener(type, (event) => element.hasPointerCapture(event.pointerId) && follow(event));
  }
  // Chrome would take a quick drag across for a fling, and spend the next tap on stopping it.
  element.addEventListener("touchmove", (event) => {
    const [across, down] = ["clientX", "clientY"].map((axis) => Math.abs(event.touches[0][axis] - start[axis]));
    if (event.cancelable && across > down) event.preventDefault();
  }, { passive: false });
}

// How many rows the grip must go to come nearest to `point`. It goes only while it comes nearer,
// so the mechanism follows the hand and never jumps.
export function stepsToward(grip, row, [x, y], isClosed) {
  const last = grip.length - 1;
  const loops = isClosed && Math.hypot(grip[last][0] - grip[0][0], grip[last][1] - grip[0][1]) < 0.1;
  const distance = (steps) => {
    const at = grip[loops ? (((row + steps) % last) + last) % last : row + steps];
    return at ? Math.hypot(at[0] - x, at[1] - y) : Infinity;
  };
  const descend = (way) => {
    let best = 0;
    // It looks a few rows ahead, since rounding makes small bumps.
    for (let steps = way; Math.abs(steps - best) <= 4; steps += way) {
      if (distance(steps) < distance(best)) best = steps;
    }
    return best;
  };
  const [ahead, back] = [descend(1), descend(-1)];
  return distance(back) < distance(ahead) - 0.05 ? back : ahead;
}
