package org.tuneioc.web;

import java.io.IOException;
import java.net.InetAddress;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.tuneioc.records.AccessPolicy;
import org.tuneioc.records.Alarm;
import org.tuneioc.records.Client;
import org.tuneioc.records.Database;
import org.tuneioc.records.EpochClock;
import org.tuneioc.records.Pv;
import org.tuneioc.records.PvDirectory;
import org.tuneioc.records.PvRecord;
import org.tuneioc.records.Value;
import org.tuneioc.signal.Reason;
import org.tuneioc.source.SourceState;

/** The shipped database, to which a test posts what an IOC would. Time runs 0.1 s with each {@link #step}. */
final class PostedIoc {
    static final String PREFIX = "T:";
    static final int BLOCK = 100;
    static final double TUNE = 0.68;

    final Database database = Database.load(Path.of("db/tune.db"), Map.of("P", PREFIX));
    final Set<String> unreadable = ConcurrentHashMap.newKeySet();
    final PvDirectory directory = new PvDirectory(database, this::rights, attempt -> {});

    private long timeNanos = (EpochClock.nanos() / 1_000_000_000L + 1) * 1_000_000_000L;
    private int windows;

    PostedIoc() {
        set("SOURCE_STATE", new Value.Whole(SourceState.RUNNING.ordinal()));
        set("LOAD_STATE", new Value.Whole(0));
        set("PLANES", new Value.Whole(1));
        set("WINDOWS", new Value.Real(0));
    }

    WebServer serve(int port, Limits limits) throws IOException {
        var settings = new WebSettings(InetAddress.getLoopbackAddress(), port, List.of("Tune.Example.org"));
        return WebServer.start(directory, PREFIX, settings, limits);
    }

    void set(String name, Value value) {
        record(name).update(value, Alarm.NONE);
    }

    /** In plane X, the first 20 windows of each block have no sideband and a wild tune; the others are reliable. */
    void step(int length) {
        double startS = timeNanos / 1e9;
        timeNanos += 100_000_000;
        double[] tunes =
                IntStream.range(0, length).mapToDouble(i -> i < 20 ? 0.9 : TUNE).toArray();
        int[] reasons = IntStream.range(0, length)
                .map(i -> i < 20 ? Reason.NO_SIDEBAND.ordinal() : 0)
                .toArray();
        double[] times = IntStream.range(0, length)
                .mapToDouble(i -> startS + 0.1 * i / length)
                .toArray();
        Map.of("Q_TRACK_SIGMA", 0.002, "Q_SMOOTH_SIGMA", 0.001, "W_EMA", 0.75, "W_WLC", 0.25)
                .forEach((name, value) -> post(
                        "X:" + name + "_BLOCK",
                        Arrays.stream(tunes).map(q -> value).toArray()));
        Map.of("Q_PRED", "", "Q_TRACK", "TRACK_", "Q_SMOOTH", "SMOOTH_").forEach((tune, flags) -> {
            post("X:" + tune + "_BLOCK", tunes);
            record("X:" + flags + "REASON_BLOCK").post(new Value.Wholes(reasons), Alarm.NONE, timeNanos);
            post("X:" + flags + "TIME_BLOCK", times);
        });
        double[] axis =
                IntStream.range(0, 481).mapToDouble(i -> 0.51 + 0.001 * i).toArray();
        set("X:SPECTRUM_TUNE", new Value.Reals(axis));
        post(
                "X:SPECTRUM_EMA",
                Arrays.stream(axis).map(q -> Math.abs(q - TUNE) < 0.01 ? 2 : 1).toArray());
        windows += length;
        set("WINDOWS", new Value.Real(windows));
    }

    void post(String name, double... values) {
        record(name).post(new Value.Reals(values), Alarm.NONE, timeNanos);
    }

    private PvRecord record(String name) {
        return (PvRecord) Objects.requireNonNull(database.find(PREFIX + name));
    }

    private AccessPolicy.Rights rights(Pv pv, Client client) {
        boolean hidden = client.protocol().equals("http")
                && unreadable.contains(pv.name().substring(PREFIX.length()));
        return hidden ? AccessPolicy.Rights.NONE : AccessPolicy.Rights.READ;
    }
}
