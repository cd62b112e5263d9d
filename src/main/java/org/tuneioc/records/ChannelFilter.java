package org.tuneioc.records;

/** Changes or thins what one channel delivers. */
interface ChannelFilter {
    default ValueType type(Pv source) {
        return source.type();
    }

    default int capacity(Pv source) {
        return source.capacity();
    }

    default Metadata metadata(Metadata metadata) {
        return metadata;
    }

    default Reading change(Reading reading) {
        return reading;
    }

    /** Whether the channel's value is its source's, so that it can be written. */
    default boolean keepsValue() {
        return true;
    }

    /** For one new monitor: passes on some of its updates, the first always. */
    default PvListener thin(int mask, PvListener listener) {
        return listener;
    }
}
