// The line plots, on uPlot.

const COLOURS = {
  tune: "#1459b3", band: "rgba(20, 89, 179, 0.25)", second: "#3c9d2f", faint: "#8d98a4", text: "#3c4753",
  grid: "#e9ecef", unreliable: "rgba(255, 170, 30, 0.24)", missing: "rgba(120, 130, 140, 0.2)",
};
const FONT = "12px system-ui, sans-serif";

const fixed = (digits) => (plot, value) => value?.toFixed(digits) ?? "";
const line = (label, stroke, digits, more) =>
  ({ label, stroke, width: 1.3, value: fixed(digits), points: { show: false }, ...more });
const bandEdge = (label) => line(label, COLOURS.band, 5, { width: 0, class: "edge" });

/** A legend entry for something that a hook paints. */
const key = (label, stroke, swatch, value = () => "") => line(label, stroke, 0, { paths: () => null, swatch, value });

const digitsFor = (step) => Math.max(0, Math.ceil(-Math.log10(step) - 1e-9)) + (/25/.test(step.toPrecision(2).replace(".", "")) ? 1 : 0);

function axis(more) {
  return {
    stroke: COLOURS.text, font: FONT, labelFont: FONT, labelSize: 16, gap: 2,
    grid: { stroke: COLOURS.grid, width: 1 }, ticks: { stroke: COLOURS.faint, width: 1, size: 4 },
    values: (plot, ticks, index, space, step) => ticks.map((tick) => tick.toFixed(digitsFor(step))),
    ...more,
  };
}

/** The lowest and highest of the numbers in some arrays, or null if there are none. */
function extremes(...columns) {
  let low = Infinity;
  let high = -Infinity;
  for (const column of columns) {
    for (const value of column) {
      if (value === null) continue;
      if (value < low) low = value;
      if (value > high) high = value;
    }
  }
  return low <= high ? [low, high] : null;
}

/** Widened to round numbers, so that an axis does not twitch with each update. */
function roundRange([low, high], leastSpan) {
  const margin = Math.max(0.05 * (high - low), (leastSpan - (high - low)) / 2);
  const span = high - low + 2 * margin;
  const decade = 10 ** Math.floor(Math.log10(span));
  const step = span / decade < 3 ? decade / 5 : decade / 2;
  return [Math.floor((low - margin) / step) * step, Math.ceil((high + margin) / step) * step];
}

/** A plot that fills its element's width, and whose ranges are set from outside. */
class Chart {
  x = [0, 1];
  y = [0, 1];

  /** `zoom` gets the x and y ranges that were dragged out, each null for a whole axis; both null on a double click. */
  constructor(element, { height, xAxis, yAxis, zoom, sync, hooks, ...options }) {
    this.element = element;
    this.plot = new uPlot({
      width: 300,
      height: height(300),
      padding: [8, 26, 0, 0],
      scales: { x: { time: false, range: () => this.x }, y: { range: () => this.y } },
      axes: [axis({ size: 22, ...xAxis }), axis({ size: 52, space: 24, ...yAxis })],
      legend: { markers: { fill: (plot, i) => plot.series[i].swatch } },
      cursor: {
        y: false,
        drag: { x: true, y: true, uni: 25, dist: 6, setScale: false },
        bind: { dblclick: () => () => zoom(null, null) },
        points: { show: false },
        sync: sync && { key: "time", filters: { pub: (type) => type === "mousemove" } },
      },
      hooks: { setSelect: [() => this.selected(zoom)], ...hooks },
      ...options,
    }, options.series.map(() => []), element);
    element.querySelectorAll(".edge").forEach((row) => (row.hidden = true));
    new ResizeObserver(() => requestAnimationFrame(() => {
      const width = element.clientWidth;
      if (width > 0 && width !== this.plot.width) this.plot.setSize({ width, height: height(width) });
    })).observe(element);
  }

  selected(zoom) {
    const { left, top, width, height } = this.plot.select;
    if (width === 0 || height === 0) return;
    const x = [this.plot.posToVal(left, "x"), this.plot.posToVal(left + width, "x")];
    const y = [this.plot.posToVal(top + height, "y"), this.plot.posToVal(top, "y")];
    this.plot.setSelect({ width: 0, height: 0 }, false);
    zoom(width < this.plot.over.clientWidth - 1 ? x : null, height < this.plot.over.clientHeight - 1 ? y : null);
  }

  /** The element's data-points says how many values the first curve has, for scripts that watch the page. */
  show(data, x, y) {
    this.x = x;
    this.y = y;
    this.plot.setData(data);
    this.element.dataset.points = data[1].reduce((count, value) => count + Number.isFinite(value), 0);
  }
}

/** Runs `paint` with the canvas clipped to the plot's area. */
function inPlot(plot, paint) {
  const { ctx, bbox } = plot;
  ctx.save();
  ctx.beginPath();
  ctx.rect(bbox.left, bbox.top, bbox.width, bbox.height);
  ctx.clip();
  ctx.font = `${11 * devicePixelRatio}px system-ui, sans-serif`;
  ctx.textAlign = "center";
  ctx.textBaseline = "top";
  paint(ctx, bbox);
  ctx.restore();
}

function paintMessage(plot, message) {
  inPlot(plot, (ctx, box) => {
    ctx.fillStyle = COLOURS.text;
    ctx.fillText(message, box.left + box.width / 2, box.top + box.height / 2 - 6);
  });
}

const MISSING = -1;

/**
 * Puts a row with the reason MISSING into each hole in time, so that no line is drawn across it. A hole is a step far
 * longer than those on both sides, which a change of the window's length is not.
 */
function withHoles(columns) {
  const { t } = columns;
  const names = ["t", "reason", "q", "sigma", "wEma", "wWlc"];
  const rows = Object.fromEntries(names.map((name) => [name, []]));
  const step = (i) => t[i] - t[i - 1] || Infinity;
  const shorter = (i) => orNull(Math.min(step(i), step(i + 1))) ?? 0;
  for (let i = 0; i < t.length; i++) {
    const usual = Math.max(shorter(i - 2), shorter(i + 1));
    if (i > 0 && usual > 0 && step(i) > 1.8 * usual) {
      names.forEach((name) => rows[name].push({ t: t[i - 1] + usual, reason: MISSING }[name] ?? null));
    }
    for (const name of names) rows[name].push(orNull(columns[name]?.[i]));
  }
  return rows;
}

const whereReliable = (rows, value) => rows.reason.map((reason, i) => (reason === RELIABLE ? value(i) : null));

/** Shades each stretch that is not reliable, however short, and names its reason where there is room. */
function paintUnreliable(plot, rows, label) {
  inPlot(plot, (ctx, box) => {
    let painted = -Infinity;
    for (let start = 0, end = 0; start < rows.t.length; start = end) {
      const reason = rows.reason[start];
      while (rows.reason[end] === reason) end++;
      if (reason === RELIABLE) continue;
      const left = Math.max(box.left, painted, Math.floor(plot.valToPos(rows.t[start], "x", true)));
      const right = Math.min(box.left + box.width, Math.ceil(plot.valToPos(rows.t[end] ?? rows.t[end - 1], "x", true) + 0.01));
      if (right <= left) continue;
      painted = right;
      ctx.fillStyle = reason === MISSING ? COLOURS.missing : COLOURS.unreliable;
      ctx.fillRect(left, box.top, right - left, box.height);
      ctx.fillStyle = reason === MISSING ? COLOURS.faint : "#d98200";
      ctx.fillRect(left, box.top + box.height - 3 * devicePixelRatio, right - left, box.height);
      if (label && ctx.measureText(label(reason)).width + 4 < right - left) {
        ctx.fillStyle = COLOURS.text;
        ctx.fillText(label(reason), (left + right) / 2, box.top + 3);
      }
    }
  });
}

/** The options that the plots against time share. A live page shows the browser's time of day, a report seconds. */
function againstTime(live) {
  const show = (t, digits) => {
    if (!live) return `${t.toFixed(digits)} s`;
    const [whole, fraction] = t.toFixed(digits).split(".");
    return new Date(whole * 1000).toTimeString().slice(0, 8) + (fraction ? `.${fraction}` : "");
  };
  const steps = [0.001, 0.002, 0.005, 0.01, 0.02, 0.05, 0.1, 0.2, 0.5, 1, 2, 5, 10, 20, 60];
  return {
    sync: true,
    xAxis: {
      space: live ? 84 : 64,
      values: (plot, ticks, index, space, step) => ticks.map((t) => show(t, digitsFor(step))),
      ...(live && { incrs: steps }),
    },
    time: { label: " ", value: (plot, t) => (t === null ? "" : show(t, 3)) },
  };
}

class TuneChart extends Chart {
  rows = withHoles({ t: [] });

  constructor(element, store, { time, ...shared }) {
    const label = (reason) => (reason === MISSING ? "Missing" : store.reason(reason));
    const sigma = (plot, value, series, i) => this.rows.sigma[i]?.toFixed(5) ?? "";
    const why = (plot, value, series, i) => (this.rows.reason[i] ? label(this.rows.reason[i]) : "");
    super(element, {
      ...shared,
      height: () => 200,
      series: [
        time,
        line("Tune", COLOURS.tune, 5),
        line("± σ", COLOURS.band, 5, { width: 0, value: sigma, swatch: COLOURS.band }),
        bandEdge("Lower"),
        key("Unreliable", "#d98200", COLOURS.unreliable, why),
      ],
      bands: [{ series: [2, 3], fill: COLOURS.band }],
      hooks: { drawClear: [(plot) => paintUnreliable(plot, this.rows, label)] },
    });
  }

  /** Returns the range of the reliable tunes, or null. */
  update(rows, x, y, searchRange) {
    this.rows = rows;
    const edge = (sign) => whereReliable(rows, (i) => (rows.sigma[i] === null ? null : rows.q[i] + sign * rows.sigma[i]));
    const curves = [whereReliable(rows, (i) => rows.q[i]), edge(1), edge(-1)];
    const range = extremes(...curves);
    this.show([rows.t, ...curves, rows.t.map(() => null)], x, y ?? (range ? roundRange(range, 0.002) : searchRange));
    return range;
  }
}

class WeightsChart extends Chart {
  rows = withHoles({ t: [] });

  constructor(element, { time, ...shared }) {
    super(element, {
      ...shared,
      height: () => 96,
      series: [time, line("W_EMA", COLOURS.tune, 3, { width: 1 }), line("W_WLC", COLOURS.second, 3, { width: 1 })],
      hooks: { drawClear: [(plot) => paintUnreliable(plot, this.rows)] },
    });
  }

  update(rows, x) {
    this.rows = rows;
    this.show([rows.t, rows.wEma, rows.wWlc], x, [-0.02, 1.02]);
  }
}

class CycleChart extends Chart {
  cycle = null;

  constructor(element) {
    super(element, {
      height: () => 160,
      zoom: (x, y) => this.draw(x, y),
      xAxis: { space: 70, values: (plot, ticks) => ticks.map((ms) => `${ms} ms`) },
      series: [
        { label: " ", value: (plot, ms) => (ms === null ? "" : `${ms.toFixed(1)} ms`) },
        line("Mean ± spread", COLOURS.tune, 5, { width: 2 }),
        line("Last", COLOURS.second, 5, { width: 1 }),
        bandEdge("Upper"),
        bandEdge("Lower"),
      ],
      bands: [{ series: [3, 4], fill: COLOURS.band }],
      hooks: { draw: [(plot) => this.cycle?.t.length || paintMessage(plot, "No machine cycle yet")] },
    });
  }

  update(cycle, searchRange) {
    if (cycle === this.cycle) return;
    this.cycle = cycle;
    this.searchRange = searchRange;
    this.draw(...(this.zoomed ?? []));
  }

  draw(x, y) {
    this.zoomed = [x, y];
    const { t, last, mean, spread } = this.cycle;
    const edge = (sign) => mean.map((q, i) => (q === null || spread[i] === null ? null : q + sign * spread[i]));
    const curves = [mean, last, edge(1), edge(-1)];
    const range = extremes(...curves);
    this.show([t, ...curves], x ?? [0, t.at(-1) || 1000], y ?? (range ? roundRange(range, 0.002) : this.searchRange));
  }
}

class BackgroundChart extends Chart {
  spectra = null;

  constructor(element) {
    super(element, {
      height: () => 140,
      zoom: (x, y) => this.draw(x, y),
      xAxis: { space: 80, values: (plot, ticks, index, space, step) => ticks.map((f) => `${f.toFixed(digitsFor(step))} MHz`) },
      series: [
        { label: " ", value: (plot, f) => (f === null ? "" : `${f.toFixed(4)} MHz`) },
        line("Background (dB)", COLOURS.tune, 1, { width: 2 }),
        line("Latest window", "rgba(141, 152, 164, 0.55)", 1, { width: 1 }),
      ],
    });
  }

  update(spectra) {
    if (!spectra || spectra === this.spectra) return;
    this.spectra = spectra;
    this.draw(...(this.zoomed ?? []));
  }

  draw(x, y) {
    if (!this.spectra) return;
    this.zoomed = [x, y];
    const { hz, db, rawHz, rawDb } = this.spectra;
    const data = uPlot.join([[hz.map((f) => f / 1e6), db], [rawHz.map((f) => f / 1e6), rawDb]]);
    const band = extremes(hz.length ? hz : rawHz)?.map((f) => f / 1e6) ?? [0, 1];
    const levels = extremes(db, rawDb.filter((level, i) => rawHz[i] >= band[0] * 1e6 && rawHz[i] <= band[1] * 1e6));
    this.show(data, x ?? band, y ?? roundRange(levels ?? [0, 1], 20));
  }
}
