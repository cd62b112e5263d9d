package org.tuneioc.records;

/** The filters that drop updates. Each monitor has its own state, which its record's lock guards. */
final class Thinning {
    private Thinning() {}

    /** The filter {@code dec}. A turn to INVALID always passes: it may be the last update for a long time. */
    record Decimation(int every) implements ChannelFilter {
        @Override
        public PvListener thin(int mask, PvListener listener) {
            return new PvListener() {
                private int skips;
                private boolean shownInvalid;

                @Override
                public void updated(Reading reading, Metadata metadata, int events) {
                    boolean invalid = reading.alarm().severity() == Severity.INVALID;
                    boolean due = skips == 0;
                    if (due || (events & mask & Events.PROPERTY) != 0 || (invalid && !shownInvalid)) {
                        shownInvalid = invalid;
                        listener.updated(reading, metadata, events);
                    }
                    skips = (skips + 1) % every;
                }
            };
        }
    }

    /** The filter {@code dbnd}. A relative width is in percent of the value that last left the band. */
    record Deadband(double width, boolean relative) implements ChannelFilter {
        @Override
        public PvListener thin(int mask, PvListener listener) {
            return new PvListener() {
                private double last = Double.NaN;

                @Override
                public void updated(Reading reading, Metadata metadata, int events) {
                    double value = reading.value().number();
                    boolean outside = Double.isNaN(value) != Double.isNaN(last)
                            || Math.abs(value - last) > (relative ? Math.abs(last) * width / 100 : width);
                    last = outside ? value : last;
                    if (outside || events == Events.ALL || (events & mask & (Events.ALARM | Events.PROPERTY)) != 0) {
                        listener.updated(reading, metadata, events);
                    }
                }
            };
        }
    }
}
