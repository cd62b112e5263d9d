package org.tuneioc.bench;

import java.time.Duration;
import org.HdrHistogram.ConcurrentHistogram;
import org.HdrHistogram.Histogram;
import org.tuneioc.records.EpochClock;
import org.tuneioc.testing.RunningIoc;

/** Measures a running IOC from outside, as any release allows. */
final class IocWatch {
    /** Windows are counted in one plane. The latency is from a window's last sample to this client. */
    record Spell(double processorSeconds, double windows, double dropped, Histogram latencyMicros) {}

    private final RunningIoc ioc;
    private final Histogram micros = new ConcurrentHistogram(60_000_000, 3);

    IocWatch(RunningIoc ioc) {
        this.ioc = ioc;
    }

    /** LATENCY is posted after Q_PRED, here in the later plane; its value leads back to the window's last sample. */
    void listen(Scenario scenario) {
        ioc.pva().listen(RunningIoc.PREFIX + (scenario.channels == 1 ? "X" : "Y") + ":LATENCY", sample -> {
            double late = (EpochClock.nanos() - sample.timeNanos()) / 1e3 - sample.number() * 1e3;
            if (late >= 0 && late < micros.getHighestTrackableValue()) {
                micros.recordValue((long) late);
            }
        });
    }

    Spell measure(double seconds) throws InterruptedException {
        double dropped = ioc.number("DROPPED");
        double windows = ioc.number("WINDOWS");
        Duration before = processorTime();
        micros.reset();
        Thread.sleep(Math.round(seconds * 1e3));
        Histogram latency = micros.copy();
        return new Spell(
                processorTime().minus(before).toNanos() / 1e9,
                ioc.number("WINDOWS") - windows,
                ioc.number("DROPPED") - dropped,
                latency);
    }

    private Duration processorTime() {
        return ioc.process().info().totalCpuDuration().orElseThrow();
    }
}
