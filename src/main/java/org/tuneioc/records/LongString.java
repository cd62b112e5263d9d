package org.tuneioc.records;

/** A string PV under its {@code $} name, which asks for the whole text. */
record LongString(Pv text, int capacity) implements Pv {
    @Override
    public String name() {
        return text.name() + (text instanceof PvRecord ? ".VAL$" : "$");
    }

    @Override
    public ValueType type() {
        return ValueType.CHARS;
    }

    @Override
    public Reading read() {
        return text.read();
    }

    @Override
    public Metadata metadata() {
        return text.metadata();
    }

    @Override
    public boolean writable() {
        return text.writable();
    }

    @Override
    public String accessGroup() {
        return text.accessGroup();
    }

    @Override
    public int accessLevel() {
        return text.accessLevel();
    }

    @Override
    public Subscription subscribe(int mask, PvListener listener) {
        return text.subscribe(mask, listener);
    }
}
