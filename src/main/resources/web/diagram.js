// The working point among the resonances a Qx + b Qy = p up to third order.

const ORDER_STYLES = { 1: ["#1c2530", 2, []], 2: ["#55616e", 1.3, [7, 3]], 3: ["#8d98a4", 1, []] };

/** The lines that cross a rectangle, each at its lowest order, with the two points where it meets the edge. */
function resonancesIn([left, right], [bottom, top]) {
  const divisor = (m, n) => (n === 0 ? Math.abs(m) : divisor(n, m % n));
  const lines = [];
  for (let a = 0; a <= 3; a++) {
    for (let b = a === 0 ? 1 : a - 3; b <= 3 - a; b++) {
      const corners = [left, right].flatMap((x) => [bottom, top].map((y) => a * x + b * y));
      for (let p = Math.ceil(Math.min(...corners)); p <= Math.max(...corners); p++) {
        if (divisor(divisor(a, b), p) !== 1) continue;
        const ends = [
          ...[left, right].map((x) => [x, (p - a * x) / b]),
          ...[bottom, top].map((y) => [(p - b * y) / a, y]),
        ].filter(([x, y]) => x >= left && x <= right && y >= bottom && y <= top).sort((u, v) => u[0] - v[0]);
        if (ends.length > 1) lines.push({ a, b, p, order: a + Math.abs(b), from: ends[0], to: ends.at(-1) });
      }
    }
  }
  return lines;
}

function resonanceName({ a, b, p }) {
  const term = (factor, tune) => (Math.abs(factor) === 1 ? tune : Math.abs(factor) + tune);
  const terms = [a && term(a, "Qx"), b && term(b, "Qy")].filter(Boolean);
  return `${terms.join(b < 0 ? " − " : " + ")} = ${p}`;
}

class Diagram extends Chart {
  points = [];
  source = null;
  current = false;

  constructor(element) {
    super(element, {
      height: (width) => Math.min(width - 30, 420),
      zoom: (x, y) => this.draw(x, y),
      xAxis: { label: "Qx", space: 44 },
      yAxis: { label: "Qy", size: 44, space: 36 },
      series: [{}, { paths: () => null, points: { show: false } }],
      legend: { show: false },
      hooks: { draw: [(plot) => this.paint(plot)] },
    });
  }

  /** The last point stands out only while it is `current`. */
  update(source, current) {
    if (source === this.source && current === this.current) return;
    this.current = current;
    this.source = source;
    this.points = source.x.map((x, i) => [x, source.y[i]]).filter(([x, y]) => x !== null && y !== null);
    this.draw(...(this.zoomed ?? []));
  }

  /** Both axes get the same span, so that a distance looks the same in every direction. */
  draw(x, y) {
    this.zoomed = [x, y];
    const sorted = this.points.toSorted((u, v) => u[0] - v[0]);
    const data = [0, 1].map((k) => sorted.map((point) => point[k]));
    const ranges = data.map((values) => extremes(values) ?? [0, 0.9]);
    const half = 0.02 * Math.ceil(Math.max(0.06, ...ranges.map(([low, high]) => (high - low) / 2 + 0.03)) / 0.02);
    const [autoX, autoY] = ranges.map(([low, high]) => 0.02 * Math.round((low + high) / 0.04)).map((m) => [m - half, m + half]);
    this.show(data, x ?? autoX, y ?? autoY);
  }

  paint(plot) {
    if (this.points.length === 0) {
      paintMessage(plot, "No reliable tune in both planes");
      return;
    }
    const at = ([x, y]) => [plot.valToPos(x, "x", true), plot.valToPos(y, "y", true)];
    inPlot(plot, (ctx) => {
      const lines = resonancesIn(this.x, this.y);
      lines.forEach((resonance) => this.paintLine(ctx, resonance, at, lines.length <= 12));
      const dot = (point, radius, colour) => {
        ctx.beginPath();
        ctx.arc(...at(point), radius * devicePixelRatio, 0, 2 * Math.PI);
        ctx.fillStyle = colour;
        ctx.fill();
      };
      this.points.forEach((point) => dot(point, 2, "rgba(20, 89, 179, 0.4)"));
      if (!this.current) return;
      dot(this.points.at(-1), 6, "#fff");
      dot(this.points.at(-1), 4.5, "#1c2530");
    });
  }

  paintLine(ctx, resonance, at, named) {
    const [colour, width, dash] = ORDER_STYLES[resonance.order];
    const [[x0, y0], [x1, y1]] = [at(resonance.from), at(resonance.to)];
    ctx.save();
    Object.assign(ctx, { strokeStyle: colour, lineWidth: width * devicePixelRatio, fillStyle: COLOURS.text });
    ctx.setLineDash(dash);
    ctx.stroke(new Path2D(`M${x0} ${y0}L${x1} ${y1}`));
    const name = resonanceName(resonance);
    if (named && Math.hypot(x1 - x0, y1 - y0) > ctx.measureText(name).width + 30 * devicePixelRatio) {
      ctx.translate(x0, y0);
      ctx.rotate(Math.atan2(y1 - y0, x1 - x0));
      Object.assign(ctx, { textAlign: "left", textBaseline: "bottom" });
      ctx.fillText(name, 16 * devicePixelRatio, -1);
    }
    ctx.restore();
  }
}
