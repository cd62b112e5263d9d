// A panel for each analysis, made from what it has declared.

const CURVE_COLOURS = [COLOURS.tune, COLOURS.second, COLOURS.faint, "#d98200"];

/** Curves against one axis, perhaps with a band around the first and a picture behind them. */
class DeclaredChart extends Chart {
  part = null;
  columns = [];
  picture = document.createElement("canvas");

  constructor(element, declared) {
    const [x, ...rest] = declared.columns;
    const ys = declared.banded ? rest.slice(0, -1) : rest;
    const colour = (i) => (declared.pictured && i === 0 ? "#ff2d55" : CURVE_COLOURS[i % CURVE_COLOURS.length]);
    const fill = declared.pictured ? "rgba(255, 45, 85, 0.3)" : COLOURS.band;
    super(element, {
      height: () => (declared.pictured ? 190 : 140),
      zoom: (xRange, yRange) => this.draw(xRange, yRange),
      xAxis: { space: 70, values: (plot, ticks) => ticks.map((tick) => `${tick} ${x.units}`.trim()) },
      series: [
        { label: " ", value: (plot, value) => (value === null ? "" : `${value.toFixed(x.digits)} ${x.units}`) },
        ...ys.map((y, i) => line(y.label, colour(i), y.digits)),
        ...(declared.banded ? [bandEdge("Upper"), bandEdge("Lower")] : []),
      ],
      bands: declared.banded ? [{ series: [ys.length + 1, ys.length + 2], fill }] : [],
      hooks: { drawAxes: [(plot) => this.paint(plot)] },
    });
    this.declared = declared;
  }

  /** Skips a part whose columns differ in length, as they can while the IOC is halfway through posting them. */
  update(part) {
    if (!part || part === this.part) return;
    const columns = this.declared.columns.map(({ pv }) => (part.fault ? [] : decodeCurve(part[pv])));
    if (columns.some((column) => column.length > 0 && column.length !== columns[0].length)) return;
    this.part = part;
    this.columns = columns.map((column) => (column.length ? column : columns[0].map(() => null)));
    const [span, low, high] = ["span", "low", "high"].map((name) => part[name] && decodeCurve(part[name])[0]);
    this.frame = !part.fault && span > 0 && high > low ? { span, low, high } : null;
    if (this.frame) {
      const levels = decode(part.image, Uint8Array);
      const pixels = Uint8ClampedArray.from([...levels].flatMap((level) => (level ? heat(level / 255) : [150, 156, 163, 255])));
      const image = new ImageData(pixels, IMAGE_WIDTH);
      Object.assign(this.picture, { width: image.width, height: image.height }).getContext("2d").putImageData(image, 0, 0);
    }
    this.draw(...(this.zoomed ?? []));
  }

  draw(xRange, yRange) {
    if (!this.part) return;
    this.zoomed = [xRange, yRange];
    const [x, ...curves] = this.columns;
    if (this.declared.banded) {
      const sigma = curves.pop();
      curves.push(...[1, -1].map((sign) => curves[0].map((y, i) => (y === null || sigma[i] === null ? null : y + sign * sigma[i]))));
    }
    const range = extremes(...curves);
    const least = 20 * 10 ** -this.declared.columns[1].digits;
    const { span, low, high } = this.frame ?? {};
    this.show([x, ...curves], xRange ?? [Math.min(0, x[0] ?? 0), span ?? (x.at(-1) || 1)],
      yRange ?? (this.frame ? [low, high] : range ? roundRange(range, least) : [0, 1]));
  }

  paint(plot) {
    if (this.frame) {
      const [left, right] = [0, this.frame.span].map((x) => plot.valToPos(x, "x", true));
      const [top, bottom] = [this.frame.high, this.frame.low].map((y) => plot.valToPos(y, "y", true));
      inPlot(plot, (ctx) => ctx.drawImage(this.picture, left, top, right - left, bottom - top));
    } else if (!extremes(...(this.columns ?? []).slice(1))) {
      paintMessage(plot, this.part?.fault || "Nothing to show");
    }
  }

  csv() {
    const cell = (value) => (value === null ? "nan" : Number(value.toPrecision(7)));
    const rows = (this.columns[0] ?? []).map((x, i) => this.columns.map((column) => cell(column[i])).join(","));
    return [this.declared.columns.map(({ pv }) => pv.toLowerCase()).join(","), ...rows, ""].join("\n");
  }
}

class AnalysisView {
  constructor(parent, declared, plane, store) {
    this.store = store;
    const element = child(parent, "div", `analysis ${declared.name}`);
    child(element, "h3", "").textContent = declared.title;
    const list = child(element, "dl", "facts");
    this.facts = declared.listed.map(({ pv, label }) => {
      const row = child(list, "div", "");
      row.title = `${plane}:${pv}`;
      child(row, "dt", "").textContent = label;
      return { pv: row.title, row, value: child(row, "dd", "") };
    });
    this.charts = declared.plots.map((plot) => {
      const heading = child(element, "h4", "");
      heading.textContent = plot.title;
      const chart = new DeclaredChart(child(element, "div", `chart plot-${plot.name}`), plot);
      const button = Object.assign(child(heading, "button", `save-${plot.name}`), { textContent: "CSV" });
      button.addEventListener("click", () => saveCsv(store, plot.name, plane, chart.csv()));
      return chart;
    });
  }

  /** A value that is INVALID is not shown. */
  showValues() {
    for (const { pv, row, value } of this.facts) {
      const part = this.store.values.get(pv);
      const text = part?.severity === 3 ? NONE : format(part);
      setText(value, text, part?.severity && text !== NONE ? `severity-${part.severity}` : "");
      row.classList.toggle("wide", text.length > 20);
    }
  }

  showPlots(parts) {
    this.charts.forEach((chart) => chart.update(parts[chart.declared.name]));
  }
}
