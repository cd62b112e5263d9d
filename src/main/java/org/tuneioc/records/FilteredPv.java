package org.tuneioc.records;

/** A PV through one filter. It keeps its source's name, by which it is logged and its monitors are counted. */
record FilteredPv(Pv source, ChannelFilter filter) implements Pv {
    @Override
    public String name() {
        return source.name();
    }

    @Override
    public ValueType type() {
        return filter.type(source);
    }

    @Override
    public int capacity() {
        return filter.capacity(source);
    }

    @Override
    public Reading read() {
        return filter.change(source.read());
    }

    @Override
    public Metadata metadata() {
        return filter.metadata(source.metadata());
    }

    @Override
    public boolean writable() {
        return filter.keepsValue() && source.writable();
    }

    @Override
    public String accessGroup() {
        return source.accessGroup();
    }

    @Override
    public int accessLevel() {
        return source.accessLevel();
    }

    @Override
    public Subscription subscribe(int mask, PvListener listener) {
        PvListener changing = (reading, metadata, events) ->
                listener.updated(filter.change(reading), filter.metadata(metadata), events);
        return source.subscribe(mask, filter.thin(mask, changing));
    }
}
