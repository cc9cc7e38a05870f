// A cycle's numbers come in rows, one for each position. A row of 2.5 lies between two of them.

export const clamp = (value, least, most) => Math.min(Math.max(value, least), most);

// `series` holds a list of numbers for each row, or one list for all.
export function between(series, row) {
  if (series.length === 1) return series[0];
  const before = Math.min(Math.floor(row), series.length - 2);
  return series[before].map((from, index) => from + (series[before + 1][index] - from) * (row - before));
}

// The row at which growing `values` reach `value`.
export function rowOf(values, value) {
  const after = values.findIndex((one) => one > value);
  if (after < 0) return values.length - 1;
  return after && after - 1 + (value - values[after - 1]) / (values[after] - values[after - 1]);
}

const language = document.documentElement.lang;
const formats = [{ maximumSignificantDigits: 4 }, { maximumFractionDigits: 0 }].map(
  (digits) => new Intl.NumberFormat(language, { ...digits, useGrouping: "min2" }),
);

// As the note prints a number: four digits, but all its whole units.
export function worded(value) {
  if (value === null) return "—";
  const text = formats[Number(Math.abs(value) >= 1000)].format(value).replace("-", "−");
  return language === "en" ? text.replaceAll(",", "\u00a0") : text;
}

export const amountOf = ({ values, unit }, row) => worded(values[row]) + (values[row] === null ? "" : unit);
