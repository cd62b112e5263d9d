package org.tuneioc.soak;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import gov.aps.jca.dbr.DBRType;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiConsumer;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;
import org.tuneioc.signal.Plane;
import org.tuneioc.testing.CaTestClient;
import org.tuneioc.testing.PvaTestClient;
import org.tuneioc.testing.RunningIoc;

/** A healthy client, which counts the windows of each plane that it hears of. */
final class Watcher implements AutoCloseable {
    private static final List<String> PANEL = List.of("Q_PRED_MEAN", "Q_TRACK_MEAN", "RELIABLE_HELD", "SPECTRUM_EMA");

    private final String name;
    private final @Nullable PvaTestClient pva;
    private final @Nullable CaTestClient ca;
    private final Map<String, AtomicLong> counts = new ConcurrentHashMap<>();
    private final AtomicLong disorders = new AtomicLong();
    private final boolean fullRate;

    Watcher(RunningIoc ioc, boolean overPva, boolean fullRate) {
        this.fullRate = fullRate;
        name = (overPva ? "PVAccess" : "Channel Access") + (fullRate ? " at full rate" : " at 10 Hz");
        pva = overPva ? PvaTestClient.udp(ioc.pvaUdpPort()) : null;
        ca = overPva ? null : new CaTestClient(ioc.caUdpPort());
        for (Plane plane : Plane.values()) {
            if (fullRate) {
                // The update that says that data has stopped has no latency, and is no window.
                count(plane + ":LATENCY", values -> Double.isNaN(values[0]) ? 0 : 1);
                count(plane + ":Q_PRED", values -> 0);
            } else {
                count(plane + ":TIME_BLOCK", values -> values.length);
                count(plane + ":Q_PRED_BLOCK", values -> values.length);
                PANEL.forEach(pv -> count(plane + ":" + pv, values -> 0));
            }
        }
    }

    void assertHeard(Plane plane, long windows) {
        for (String pv : fullRate ? List.of("LATENCY") : List.of("TIME_BLOCK", "Q_PRED_BLOCK")) {
            assertThat(counts.get(plane + ":" + pv))
                    .as("%s of %s over %s", pv, plane, name)
                    .hasValue(windows);
        }
        assertThat(disorders).as("timestamps that did not rise over " + name).hasValue(0);
    }

    @Override
    public void close() {
        if (pva != null) {
            pva.close();
        }
        if (ca != null) {
            ca.close();
        }
    }

    private void count(String pv, ToIntFunction<double[]> windows) {
        var count = new AtomicLong();
        var latest = new AtomicLong();
        counts.put(pv, count);
        BiConsumer<Long, double[]> hear = (timeNanos, values) -> {
            disorders.addAndGet(latest.getAndSet(timeNanos) < timeNanos ? 0 : 1);
            count.addAndGet(windows.applyAsInt(values));
        };
        boolean array = pv.contains("BLOCK") || pv.contains("SPECTRUM");
        if (pva != null) {
            pva.listen(
                    RunningIoc.PREFIX + pv,
                    sample ->
                            hear.accept(sample.timeNanos(), array ? sample.numbers() : new double[] {sample.number()}));
        } else if (ca != null) {
            ca.monitor(
                    RunningIoc.PREFIX + pv,
                    DBRType.TIME_DOUBLE,
                    update -> hear.accept(
                            CaTestClient.timeNanos(update),
                            Arrays.copyOf((double[]) update.getValue(), update.getCount())));
        }
        await(pv)
                .pollDelay(Duration.ZERO)
                .pollInterval(Duration.ofMillis(5))
                .atMost(Duration.ofSeconds(30))
                .until(() -> latest.get() != 0);
    }
}
