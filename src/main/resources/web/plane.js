// One plane's readouts and plots.

class PlaneView {
  /** The tune range that the user has dragged out, or null. */
  tuneZoom = null;

  /** `zoomTime` gets a time range, or null to undo all zoom. */
  constructor(name, store, live, zoomTime) {
    this.name = name;
    this.store = store;
    this.element = byId("plane").content.firstElementChild.cloneNode(true);
    this.element.id = `plane-${name}`;
    byId("planes").append(this.element);
    const part = (selector) => this.element.querySelector(selector);
    part("h2").textContent = name === "X" ? "X · horizontal" : "Y · vertical";
    const zoom = (withTune) => (x, y) => {
      if (withTune && y) this.tuneZoom = y;
      zoomTime(x ?? (y && this.tune.x));
    };
    const shared = againstTime(live);
    this.tune = new TuneChart(part(".tune"), store, { ...shared, zoom: zoom(true) });
    this.waterfall = new Waterfall(part(".waterfall"), part(".scale"), { ...shared, zoom: zoom(true) });
    this.weights = new WeightsChart(part(".weights"), { ...shared, zoom: zoom(false) });
    this.cycle = new CycleChart(part(".cycle"));
    this.background = live ? new BackgroundChart(part(".background")) : null;
    this.analyses = ANALYSES.map((analysis) => new AnalysisView(part(".analyses"), analysis, name, store));
    this.readouts = Object.entries(ESTIMATORS).map(([key, estimator]) => {
      const box = child(part(".readouts"), "div", "readout");
      child(box, "span", "name").textContent = estimator.pv;
      box.title = `${estimator.name} tune`;
      return { key, estimator, box, value: child(box, "b", "value"), flag: child(box, "span", "flag") };
    });
    this.sideband = [["SNR", "SNR_MEAN"], ["Width", "WIDTH_MEAN"], ["Slope", "SLOPE_MEAN"], ["Window", "WINDOW_USED"]]
      .filter(([label]) => live || label !== "Slope")
      .map(([label, pv]) => ({ label, pv: `${name}:${pv}`, element: child(part(".sideband"), "span", "") }));
  }

  /** A number appears only if it is reliable and current; `fault` says why nothing is current. */
  showLatest(fault) {
    for (const readout of this.readouts) {
      const { q, sigma, reason } = this.store.history.planes[this.name].series[readout.key].columns;
      if (fault || !q?.length) {
        this.setReadout(readout, null, fault || "No data", "severity-3");
      } else if (reason.at(-1) === RELIABLE) {
        this.setReadout(readout, q.at(-1), sigma ? `± ${sigma.at(-1).toFixed(5)}` : "Reliable", "good");
      } else {
        this.setReadout(readout, null, this.store.reason(reason.at(-1)), "severity-1");
      }
    }
    this.showSideband(!fault);
    this.showBackground();
  }

  showBackground() {
    const value = (name) => this.store.values.get(`${this.name}:${name}`);
    const state = value("BACKGROUND_STATE");
    setText(this.element.querySelector(".background-state"), format(state), `background-state severity-${state?.severity ?? 0}`);
    const learned = this.store.number(`${this.name}:BACKGROUND_AGE`) === null
      ? [] : [`${format(value("BACKGROUND_AGE"))} old`, `${format(value("BACKGROUND_LINES"))} lines`];
    const facts = [...learned, `${format(value("IMPULSES"))} impulses blanked`];
    setText(this.element.querySelector(".background-facts"), facts.join(" · "));
  }

  showSummary() {
    for (const readout of this.readouts) {
      const mean = this.store.number(`${this.name}:${readout.estimator.pv}_MEAN`);
      const share = this.store.number(`${this.name}:${readout.estimator.flags}RELIABLE_SHARE`) ?? 0;
      setText(readout.box.firstElementChild, `${readout.estimator.pv} mean`);
      this.setReadout(readout, mean, `${(Math.floor(share * 10) / 10).toFixed(1)} % reliable`, mean === null ? "severity-1" : "");
    }
    this.showSideband(true);
  }

  setReadout(readout, tune, flag, className) {
    readout.box.className = `readout ${className}`;
    setText(readout.value, tune?.toFixed(5) ?? NONE);
    setText(readout.flag, flag);
  }

  showSideband(current) {
    this.analyses.forEach((view) => view.showValues());
    for (const { label, pv, element } of this.sideband) {
      setText(element, `${label} ${current && this.store.number(pv) !== null ? format(this.store.values.get(pv)) : NONE}`);
    }
  }

  showPlots(history, range, estimator, wholeRange) {
    const { series, cycle, background, plots } = history.planes[this.name];
    const search = [this.store.number(`${this.name}:TUNE_MIN`) ?? 0, this.store.number(`${this.name}:TUNE_MAX`) ?? 1];
    const chosen = this.tuneZoom ?? (wholeRange ? search : null);
    const rows = withHoles(series[estimator].between(...range, 1));
    const reliable = this.tune.update(rows, range, chosen, search);
    const around = reliable && roundRange([reliable[0] - 0.025, reliable[1] + 0.025], 0.05);
    this.waterfall.update(series.spectra.between(...range, 1), rows, range, chosen ?? around ?? search);
    this.weights.update(estimator === "fusion" ? rows : withHoles(series.fusion.between(...range, 1)), range);
    this.cycle.update(cycle, search);
    this.analyses.forEach((view) => view.showPlots(plots));
    this.background?.update(background);
    const kind = this.store.number(`${this.name}:KIND_SHOWN`);
    const cycles = this.store.number(`${this.name}:CYCLES`);
    setText(this.element.querySelector(".cycles"), cycles ? `Q_SMOOTH, mean of ${cycles}${kind === null ? "" : ` of kind ${kind}`}` : "");
  }
}
