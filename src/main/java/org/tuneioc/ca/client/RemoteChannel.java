package org.tuneioc.ca.client;

import gov.aps.jca.CAException;
import gov.aps.jca.Channel;
import gov.aps.jca.Context;
import gov.aps.jca.Monitor;
import gov.aps.jca.dbr.DBR;
import gov.aps.jca.dbr.DBRType;
import gov.aps.jca.dbr.Severity;
import gov.aps.jca.dbr.TIME;
import gov.aps.jca.event.MonitorEvent;
import gov.aps.jca.event.MonitorListener;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tuneioc.net.RemotePvs;

/**
 * One followed PV. Each connection gets a new monitor, since the PV may have come back with another type. Monitors are
 * made on the executor's one thread, because the library calls back with its locks held.
 */
final class RemoteChannel {
    private static final long EPICS_EPOCH_SECONDS = 631_152_000;

    private final RemotePvs.Listener listener;
    private final Executor subscriber;

    /** Rises whenever the connection or the right to read changes. An older monitor's updates are passed over. */
    private final AtomicInteger generation = new AtomicInteger();

    private volatile boolean readable;
    private @Nullable Monitor monitor;

    RemoteChannel(RemotePvs.Listener listener, Executor subscriber) {
        this.listener = listener;
        this.subscriber = subscriber;
    }

    void open(Context context, String name) throws CAException {
        Channel channel =
                context.createChannel(name, event -> changed((Channel) event.getSource(), event.isConnected()));
        channel.addAccessRightsListener(event -> {
            if (isConnected(channel) && event.getReadAccess() != readable) {
                changed(channel, true);
            }
        });
        context.flushIO();
    }

    private void changed(Channel channel, boolean connected) {
        int present = generation.incrementAndGet();
        readable = connected && channel.getReadAccess();
        if (!readable && !Channel.CLOSED.equals(channel.getConnectionState())) {
            listener.lost(connected ? "its server denies read access" : "it has disconnected");
        }
        subscriber.execute(() -> subscribe(channel, present));
    }

    private void subscribe(Channel channel, int wanted) {
        try {
            if (monitor != null) {
                monitor.clear();
                monitor = null;
            }
            if (wanted == generation.get() && readable) {
                monitor = channel.addMonitor(
                        timeType(channel.getFieldType()), 0, Monitor.VALUE | Monitor.ALARM, new Updates(wanted));
                channel.getContext().flushIO();
            }
        } catch (CAException | IllegalStateException e) {
            if (wanted == generation.get()) {
                listener.lost("it cannot be monitored (" + e.getMessage() + ")");
            }
        }
    }

    private static boolean isConnected(Channel channel) {
        return Channel.CONNECTED.equals(channel.getConnectionState());
    }

    /** An ADC's samples do not travel as doubles. */
    private static DBRType timeType(DBRType field) {
        if (field.isSHORT()) {
            return DBRType.TIME_SHORT;
        }
        return field.isFLOAT() ? DBRType.TIME_FLOAT : DBRType.TIME_DOUBLE;
    }

    private static double[] numbers(DBR data) {
        IntStream indices = IntStream.range(0, data.getCount());
        if (data.getValue() instanceof short[] shorts) {
            return indices.mapToDouble(i -> shorts[i]).toArray();
        }
        return data.getValue() instanceof float[] floats
                ? indices.mapToDouble(i -> floats[i]).toArray()
                : (double[]) data.getValue();
    }

    private final class Updates implements MonitorListener {
        private final int own;
        private volatile boolean first = true;

        Updates(int own) {
            this.own = own;
        }

        @Override
        public void monitorChanged(MonitorEvent event) {
            if (own != generation.get()) {
                return;
            }
            if (event.getStatus().isSuccessful() && event.getDBR() instanceof TIME stamped) {
                long seconds = stamped.getTimeStamp().secPastEpoch() + EPICS_EPOCH_SECONDS;
                long nanos = seconds * 1_000_000_000 + stamped.getTimeStamp().nsec();
                boolean invalid = Severity.INVALID_ALARM.equals(stamped.getSeverity());
                listener.updated(new RemotePvs.Update(numbers(event.getDBR()), nanos, invalid, first, false));
                first = false;
            } else {
                listener.lost(
                        "it cannot be read as numbers (" + event.getStatus().getMessage() + ")");
            }
        }
    }
}
