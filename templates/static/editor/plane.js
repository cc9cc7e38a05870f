// Points are pairs [x, y].

export const plus = (a, b) => [a[0] + b[0], a[1] + b[1]];
export const minus = (a, b) => [a[0] - b[0], a[1] - b[1]];
export const times = (a, factor) => [a[0] * factor, a[1] * factor];
export const distance = (a, b) => Math.hypot(...minus(a, b));
export const mean = (points) => times(points.reduce(plus), 1 / points.length);
export const between = (a, b, share) => plus(a, times(minus(b, a), share));
export const unit = (a) => (a[0] || a[1] ? times(a, 1 / Math.hypot(...a)) : [1, 0]);
export const square = ([x, y]) => [-y, x];
export const dot = (a, b) => a[0] * b[0] + a[1] * b[1];

export function nearestOn(a, b, point) {
  const way = minus(b, a);
  return between(a, b, Math.min(Math.max(dot(minus(point, a), way) / (dot(way, way) || 1), 0), 1));
}

// The side of a guide that is hatched, on the screen.
export const underside = (start, end) => times(square(unit(minus(end, start))), end[0] < start[0] - 0.01 ? -1 : 1);

// A link's joints in order round their middle, which is how its plate is outlined.
export function around(points) {
  const middle = mean(points);
  const bearing = (point) => Math.atan2(...minus(point, middle));
  return [...points].sort((a, b) => bearing(a) - bearing(b));
}

export const sidesOf = (corners) => corners.map((corner, index) => [corner, corners[(index + 1) % corners.length]]);

export function isInside(corners, point) {
  const turns = sidesOf(corners).map(([a, b]) => dot(square(minus(b, a)), minus(point, a)));
  return corners.length > 2 && (turns.every((turn) => turn > 0) || turns.every((turn) => turn < 0));
}
