// The data that the page holds. Parts.java describes the format in which it arrives, and Declared.java defines
// ESTIMATORS and ANALYSES.

const RELIABLE = 0;

function decode(base64, Type) {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return new Type(bytes.buffer);
}

const orNull = (x) => (Number.isFinite(x) ? x : null);
const decodeCurve = (base64) => Array.from(decode(base64, Float32Array), orNull);

/** The first index whose time is not before t. */
function firstAt(times, t) {
  let low = 0;
  let high = times.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (times[middle] < t) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Columns of equal length, of which `t` holds rising times in seconds. */
class Series {
  constructor(columns = { t: [] }) {
    this.columns = columns;
  }

  get end() {
    return this.columns.t.at(-1) ?? -Infinity;
  }

  /** Rows that are already here are skipped; if the clock has gone back by over a second, the history goes. */
  append(block) {
    if (block.t.at(-1) < this.end - 1) this.columns = { t: [] };
    let first = 0;
    while (block.t[first] <= this.end) first++;
    for (const [name, values] of Object.entries(block)) {
      const column = (this.columns[name] ??= []);
      for (let i = first; i < values.length; i++) column.push(values[i]);
    }
  }

  /** Cuts in steps of a tenth, because moving a long array is slow. */
  keepLast(seconds) {
    if (!(this.columns.t[0] < this.end - 1.1 * seconds)) return;
    const count = firstAt(this.columns.t, this.end - seconds);
    for (const column of Object.values(this.columns)) column.splice(0, count);
  }

  /** A copy of the columns between two times, with `margin` more rows on each side. */
  between(from, to, margin = 0) {
    const first = Math.max(0, firstAt(this.columns.t, from) - margin);
    const end = firstAt(this.columns.t, to + 1e-6) + margin;
    return Object.fromEntries(Object.entries(this.columns).map(([name, column]) => [name, column.slice(first, end)]));
  }
}

/** What the plots show. */
class History {
  planes = { X: History.emptyPlane(), Y: History.emptyPlane() };
  workingPoints = { x: [], y: [] };

  static emptyPlane() {
    const series = Object.fromEntries([...Object.keys(ESTIMATORS), "spectra"].map((key) => [key, new Series()]));
    return { series, plots: {}, cycle: { t: [], last: [], mean: [], spread: [] } };
  }

  /** The times of the oldest and the newest tune; infinite if there is none. */
  extent() {
    const all = Object.values(this.planes).flatMap((plane) => Object.keys(ESTIMATORS).map((e) => plane.series[e]));
    return [Math.min(...all.map((s) => s.columns.t[0] ?? Infinity)), Math.max(...all.map((s) => s.end))];
  }

  keepLast(seconds) {
    for (const plane of Object.values(this.planes)) Object.values(plane.series).forEach((s) => s.keepLast(seconds));
  }

  copy() {
    const copy = new History();
    copy.workingPoints = this.workingPoints;
    for (const [name, plane] of Object.entries(this.planes)) {
      copy.planes[name].cycle = plane.cycle;
      copy.planes[name].plots = { ...plane.plots };
      copy.planes[name].background = plane.background;
      for (const [key, series] of Object.entries(plane.series)) {
        copy.planes[name].series[key] = new Series(series.between(-Infinity, Infinity));
      }
    }
    return copy;
  }
}

class Store {
  title = "";
  reasons = [];
  values = new Map();
  history = new History();

  /** A report names its planes, because it can be of Y alone. */
  get planeNames() {
    if (this.text("PLANE_NAMES")) return [...this.text("PLANE_NAMES")];
    return this.number("PLANES") > 1 ? ["X", "Y"] : ["X"];
  }

  /** Null if the value is missing or INVALID. */
  number(name) {
    const value = this.values.get(name);
    return value && value.severity !== 3 ? value.number : null;
  }

  text(name) {
    return this.values.get(name)?.text ?? "";
  }

  reason(code) {
    return this.reasons[code] ?? `Reason ${code}`;
  }

  take(part) {
    const plane = this.history.planes[part.plane];
    switch (part.type) {
      case "about":
        this.title = part.title;
        this.reasons = part.reasons.split("\n");
        break;
      case "value":
        this.values.set(part.name, part);
        break;
      case "trace": {
        const block = { t: decode(part.t, Float64Array), reason: decode(part.reason, Uint8Array) };
        for (const name of ["q", "sigma", "wEma", "wWlc"]) {
          if (name in part) block[name] = decode(part[name], Float32Array);
        }
        plane.series[part.estimator].append(block);
        break;
      }
      case "spectrum":
        plane.series.spectra.append({
          t: [part.t], low: [part.low], high: [part.high], levels: [decode(part.levels, Uint8Array)],
        });
        break;
      case "cycle":
        plane.cycle = Object.fromEntries(Object.keys(plane.cycle).map((name) => [name, decodeCurve(part[name])]));
        break;
      case "plot":
        plane.plots[part.name] = part;
        break;
      case "background":
        plane.background = Object.fromEntries(["hz", "db", "rawHz", "rawDb"].map((name) => [name, decodeCurve(part[name])]));
        break;
      case "workingPoints":
        this.history.workingPoints = { x: decodeCurve(part.x), y: decodeCurve(part.y) };
        break;
    }
  }

  /** Every estimator's results in a stretch of time, one row each. */
  csv(history, from, to) {
    const cell = (x) => (Number.isFinite(x) ? Number(x.toPrecision(7)) : "nan");
    const lines = ["plane,estimator,t_s,q,sigma,reliable,reason,w_ema,w_wlc"];
    for (const plane of this.planeNames) {
      for (const estimator of Object.keys(ESTIMATORS)) {
        const c = history.planes[plane].series[estimator].between(from, to);
        c.t.forEach((t, i) => lines.push([
          plane, estimator, t.toFixed(6), cell(c.q[i]), cell(c.sigma?.[i]), c.reason[i] === RELIABLE ? 1 : 0,
          this.reason(c.reason[i]), cell(c.wEma?.[i]), cell(c.wWlc?.[i]),
        ].join(",")));
      }
    }
    return lines.join("\n") + "\n";
  }
}
