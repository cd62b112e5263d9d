// Puts the page together: live, or as a report if it carries its own data.

const HISTORY_S = 60;
const REDRAW_MS = 250;
const LEAST_SPAN_S = 0.005;

class App {
  store = new Store();
  views = new Map();

  /** The history at the moment of a pause, which new data does not push out; null while the plots follow the IOC. */
  frozen = null;

  /** The time range that the user has chosen, or null. */
  zoomed = null;

  plotsOutdated = true;

  constructor(embedded) {
    this.live = !embedded;
    this.diagram = new Diagram(byId("diagram"));
    for (const [key, { name, pv }] of Object.entries(ESTIMATORS).reverse()) {
      byId("estimator").add(new Option(`${name} (${pv})`, key, false, key === "smooth"));
    }
    this.bindControls();
    if (this.live) {
      this.link = new Link(this.store, (parts) => {
        this.store.history.keepLast(HISTORY_S);
        this.plotsOutdated ||= !this.frozen && parts.some((part) => part.type !== "pulse");
      });
      this.follow();
    } else {
      document.body.classList.add("report");
      byId("health-title").textContent = "Recording";
      JSON.parse(embedded).forEach((part) => this.store.take(part));
      this.draw();
    }
  }

  get history() {
    return this.frozen ?? this.store.history;
  }

  /** Waits for an animation frame each time, so that a hidden tab draws nothing; its title still tells the state. */
  follow() {
    const next = () => setTimeout(() => requestAnimationFrame(() => {
      next();
      this.draw();
    }), REDRAW_MS);
    next();
    setInterval(() => document.hidden && this.showState(), 1000);
  }

  bindControls() {
    const on = (id, type, action) => byId(id).addEventListener(type, () => {
      action();
      this.redraw();
    });
    const move = (shift, factor) => () => {
      const [from, to] = this.range();
      const middle = (from + to) / 2 + shift * (to - from);
      this.zoom([middle - (factor * (to - from)) / 2, middle + (factor * (to - from)) / 2]);
    };
    on("estimator", "change", () => {});
    on("whole-range", "change", () => this.views.forEach((view) => (view.tuneZoom = null)));
    on("span", "change", () => this.zoom(null));
    on("pause", "click", () => {
      this.frozen = this.frozen ? null : this.store.history.copy();
      this.zoom(null);
    });
    on("earlier", "click", move(-0.5, 1));
    on("later", "click", move(0.5, 1));
    on("zoom-in", "click", move(0, 0.5));
    on("zoom-out", "click", move(0, 2));
    on("unzoom", "click", () => this.zoom(null));
    on("csv", "click", () => this.download());
  }

  /** Zooming pauses a live page. The range is kept within the data. */
  zoom(range) {
    const [first, last] = this.history.extent();
    if (!range || !(last > first)) {
      this.zoomed = null;
      this.views.forEach((view) => (view.tuneZoom = null));
      return;
    }
    if (this.live) this.frozen ??= this.store.history.copy();
    const span = Math.max(LEAST_SPAN_S, Math.min(range[1] - range[0], last - first));
    const from = Math.max(first, Math.min(range[0], last - span));
    this.zoomed = [from, from + span];
  }

  range() {
    if (this.zoomed) return this.zoomed;
    const [first, last] = this.history.extent();
    if (!this.live) return last > first ? [first, last] : [0, 1];
    const end = Number.isFinite(last) ? last : Date.now() / 1000;
    return [end - byId("span").value, end];
  }

  download() {
    const [from, to] = this.range();
    const stamp = this.live ? new Date(from * 1000).toISOString().replace(/[-:]|\.\d+/g, "") : `${from.toFixed(3)}s`;
    saveCsv(this.store, "tune", stamp, this.store.csv(this.history, from, to));
  }

  /** Returns the link's trouble, if any. */
  showState() {
    const paused = { state: "paused", notice: "The plots are paused. The numbers are live." };
    const trouble = this.link?.trouble();
    const { state, notice = "" } = trouble ?? (this.frozen ? paused : { state: this.live ? "live" : "report" });
    showHeader(this.store, state, notice);
    return trouble;
  }

  redraw() {
    this.plotsOutdated = true;
    this.draw();
  }

  draw() {
    const trouble = this.showState();
    setText(byId("pause"), this.frozen ? "Resume" : "Pause");
    showTables(this.store);
    showResonance(this.store, !trouble, this.live);
    for (const name of this.store.planeNames) {
      if (this.views.has(name)) continue;
      this.plotsOutdated = true;
      this.views.set(name, new PlaneView(name, this.store, this.live, (range) => {
        this.zoom(range);
        this.redraw();
      }));
    }
    for (const [name, view] of this.views) {
      view.element.hidden = !this.store.planeNames.includes(name);
      if (this.live) view.showLatest(trouble ? (trouble.state === "stale" ? "Stale" : "Disconnected") : "");
      else view.showSummary();
      if (this.plotsOutdated) view.showPlots(this.history, this.range(), byId("estimator").value, byId("whole-range").checked);
    }
    this.diagram.update(this.history.workingPoints, !this.live || (!trouble && this.store.number("RESONANCE_DISTANCE") !== null));
    this.plotsOutdated = false;
  }
}

new App(byId("data").textContent);
