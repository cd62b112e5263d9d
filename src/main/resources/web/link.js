// The WebSocket to the IOC, and whether what it brings is current.

/** The IOC sends ten batches a second. */
const SILENCE_MS = 2000;
const GIVE_UP_MS = 10000;
const RETRY_MS = 1000;

class Link {
  socket = null;
  pulse = null;
  heardMs = 0;
  lostAt = null;

  /** The least difference seen between our clock and the IOC's; any more is time that a batch spent queued. */
  offsetMs = Infinity;

  constructor(store, changed) {
    this.store = store;
    this.changed = changed;
    this.connect();
    setInterval(() => {
      if (this.socket && performance.now() - this.heardMs > GIVE_UP_MS) this.drop();
    }, RETRY_MS);
  }

  connect() {
    const address = new URL("live", location.href);
    address.protocol = location.protocol === "https:" ? "wss:" : "ws:";
    this.heardMs = performance.now();
    this.offsetMs = Infinity;
    this.socket = new WebSocket(address);
    this.socket.onopen = () => this.store.values.clear();
    this.socket.onmessage = (message) => this.take(JSON.parse(message.data));
    this.socket.onclose = () => this.drop();
  }

  /** Does not wait for the socket to close, which takes minutes if the IOC's host has gone. */
  drop() {
    Object.assign(this.socket, { onopen: null, onmessage: null, onclose: null }).close();
    if (this.pulse) this.lostAt = new Date(Date.now() - (performance.now() - this.heardMs));
    this.socket = null;
    this.pulse = null;
    setTimeout(() => this.connect(), RETRY_MS);
  }

  take(parts) {
    this.heardMs = performance.now();
    parts.forEach((part) => this.store.take(part));
    this.pulse = parts.at(-1);
    // The 0.1 ms a batch lets the two clocks drift apart by a part in a thousand.
    this.offsetMs = Math.min(this.offsetMs + 0.1, this.heardMs - this.pulse.clock);
    this.changed(parts);
  }

  /** Null while the data is current; otherwise the state and a sentence about it. */
  trouble() {
    if (!this.pulse) {
      const since = this.lostAt ? ` since ${this.lostAt.toTimeString().slice(0, 8)}` : "";
      return { state: "disconnected", notice: `No connection to the IOC${since}. Trying again every second.` };
    }
    const stale = (why) => ({ state: "stale", notice: `Not current: ${why}.` });
    const lateMs = performance.now() - this.pulse.clock - this.offsetMs;
    if (lateMs > SILENCE_MS) return stale(`the IOC's latest data is ${Math.round(lateMs / 1000)} s old`);
    if (this.pulse.fault) return stale(this.pulse.fault);
    if (this.pulse.shedding) return stale("the IOC is overloaded, and sends only its status to this page");
    if (!this.store.values.has("PLANES")) return stale("the IOC's access rules do not let this host read its PVs");
    return null;
  }
}
