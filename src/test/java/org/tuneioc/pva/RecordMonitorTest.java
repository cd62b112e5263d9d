package org.tuneioc.pva;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.epics.pvdata.monitor.Monitor;
import org.epics.pvdata.monitor.MonitorRequester;
import org.epics.pvdata.pv.MessageType;
import org.epics.pvdata.pv.Status;
import org.epics.pvdata.pv.Structure;
import org.junit.jupiter.api.Test;
import org.tuneioc.pva.library.Quota;
import org.tuneioc.records.Events;
import org.tuneioc.records.ValueType;
import org.tuneioc.testing.PvaTestIoc;

class RecordMonitorTest {
    @Test
    void aClientThatDoesNotReadLeavesOneSignalInTheLibrarysQueue() {
        try (var ioc = new PvaTestIoc()) {
            var signals = new Signals();
            var quota = new Quota(new AtomicLong(1 << 20), 1 << 20, 0);
            var monitor = new RecordMonitor(
                    ioc.record("TUNE")::subscribe,
                    Selection.of(ValueType.DOUBLE, null),
                    new MonitorOptions(4, Events.ALL),
                    signals,
                    quota);
            monitor.start();
            IntStream.range(1, 10_000).forEach(ioc::post);
            assertThat(signals.count).isEqualTo(1);
            assertThat(quota.used()).isPositive();
            monitor.destroy();
            assertThat(quota.used()).isZero();
        }
    }

    private static final class Signals implements MonitorRequester {
        private int count;

        @Override
        public void monitorEvent(Monitor monitor) {
            count++;
        }

        @Override
        public void monitorConnect(Status status, Monitor monitor, Structure structure) {}

        @Override
        public void unlisten(Monitor monitor) {}

        @Override
        public String getRequesterName() {
            return "test";
        }

        @Override
        public void message(String message, MessageType type) {}
    }
}
