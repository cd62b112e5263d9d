// The spectrum against time, with the tune drawn over it.

/** The power over the noise floor that a spectrum's byte stands for. */
const powerOf = (level) => 1 + Math.sinh((level - 64) / 24) / 10;

/** About 0.9 times the noise floor, and the least top of the scale, about 1.3 times. */
const LOWEST_LEVEL = 43;
const LEAST_TOP_LEVEL = 108;

/** From dark blue to pale yellow, with brightness rising throughout. */
function heat(share) {
  const stops = [[12, 16, 44], [28, 60, 120], [30, 135, 145], [130, 200, 110], [252, 245, 170]];
  const place = Math.min(Math.max(share, 0), 0.9999) * (stops.length - 1);
  const [from, to] = stops.slice(Math.floor(place));
  return [...from.map((c, i) => c + (to[i] - c) * (place % 1)), 255];
}

class Waterfall extends Chart {
  spectra = { t: [] };
  top = LEAST_TOP_LEVEL;
  picture = document.createElement("canvas");

  constructor(element, scale, { time, ...shared }) {
    super(element, {
      ...shared,
      height: () => 170,
      series: [time, line("Tune", "#ff2d55", 5, { width: 1 }), key("Outside the passband", "#969ca3", "#969ca3")],
      hooks: { drawAxes: [(plot) => this.paint(plot)] },
    });
    this.scale = scale;
    const bar = scale.querySelector("canvas");
    const colours = Array.from({ length: bar.width }, (_, i) => heat(i / bar.width)).flat();
    bar.getContext("2d").putImageData(new ImageData(Uint8ClampedArray.from(colours), bar.width), 0, 0);
  }

  update(spectra, rows, x, y) {
    this.spectra = spectra;
    const peaks = (spectra.levels ?? []).map((levels) => levels.reduce((a, b) => Math.max(a, b), 0)).sort((a, b) => a - b);
    this.top = Math.min(255, 8 * Math.ceil(Math.max(LEAST_TOP_LEVEL, peaks[Math.floor(0.9 * peaks.length)] ?? 0) / 8));
    this.scale.firstElementChild.textContent = powerOf(LOWEST_LEVEL).toFixed(1);
    this.scale.lastElementChild.textContent = `${powerOf(this.top).toFixed(1)} × noise`;
    this.element.dataset.spectra = spectra.t.length;
    this.show([rows.t, whereReliable(rows, (i) => rows.q[i]), rows.t.map(() => null)], x, y);
  }

  /** Each column of pixels shows the nearest spectrum, unless that is further off than the usual step between two. */
  paint(plot) {
    const { t } = this.spectra;
    const width = Math.round(plot.bbox.width / devicePixelRatio);
    const height = Math.round(plot.bbox.height / devicePixelRatio);
    if (t.length === 0 || width < 1 || height < 1) return;
    const steps = t.slice(1).map((time, i) => time - t[i]).sort((a, b) => a - b);
    const reach = steps[steps.length >> 1] ?? 0.1;
    const palette = new Uint32Array(Uint8ClampedArray.from(Array.from({ length: 256 }, (_, level) =>
      (level === 0 ? [150, 156, 163, 255] : heat((level - LOWEST_LEVEL) / (this.top - LOWEST_LEVEL)))).flat()).buffer);
    const image = new ImageData(width, height);
    const pixels = new Uint32Array(image.data.buffer);
    let shown = -1;
    let column = [];
    for (let px = 0; px < width; px++) {
      const time = this.x[0] + ((px + 0.5) / width) * (this.x[1] - this.x[0]);
      const after = Math.min(firstAt(t, time), t.length - 1);
      const nearest = after > 0 && time - t[after - 1] < t[after] - time ? after - 1 : after;
      if (Math.abs(t[nearest] - time) > reach) continue;
      if (nearest !== shown) column = this.column(nearest, height, palette);
      shown = nearest;
      for (let py = 0; py < height; py++) pixels[py * width + px] = column[py];
    }
    Object.assign(this.picture, { width, height }).getContext("2d").putImageData(image, 0, 0);
    inPlot(plot, (ctx, box) => ctx.drawImage(this.picture, box.left, box.top, box.width, box.height));
  }

  /** A pixel takes the highest of its cells, so that a narrow line is never lost. */
  column(index, height, palette) {
    const [levels, low, high] = [this.spectra.levels[index], this.spectra.low[index], this.spectra.high[index]];
    const cellAt = (py) => {
      const tune = this.y[1] - (py / height) * (this.y[1] - this.y[0]);
      return Math.round(((tune - low) / (high - low)) * (levels.length - 1));
    };
    return Uint32Array.from({ length: height }, (_, py) => {
      let level = -1;
      const last = Math.min(levels.length - 1, cellAt(py));
      for (let cell = Math.max(0, cellAt(py + 1)); cell <= last; cell++) level = Math.max(level, levels[cell]);
      return level < 0 ? 0 : palette[level];
    });
  }
}
