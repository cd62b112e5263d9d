package org.tuneioc.records;

import org.tuneioc.text.BadInputException;

/** A record's field as a channel of its own. */
final class FieldPv implements Pv {
    private final PvRecord record;
    private final Field field;
    private final Monitors monitors;
    private volatile Metadata metadata;

    FieldPv(PvRecord record, Field field, Object lock) {
        this.record = record;
        this.field = field;
        metadata = Metadata.plain("", 0, field.menu());
        monitors = new Monitors(lock);
    }

    PvRecord record() {
        return record;
    }

    Field field() {
        return field;
    }

    void write(Value value) {
        if (!writable()) {
            throw new BadInputException("read-only PV: " + name() + " cannot be written");
        }
        if (field == Field.HYST && value.number() < 0) {
            throw new BadInputException("out of range: " + name() + " cannot be negative");
        }
        if (field == Field.PROC) {
            record.process();
        } else {
            boolean limited = type() == ValueType.STRING || type() == ValueType.INT;
            record.adjust(field, limited ? field.parse(value.show()) : value);
        }
    }

    /** With the record's lock held. */
    void changed() {
        monitors.tell(this, Events.VALUE | Events.LOG);
    }

    @Override
    public String name() {
        return record.name() + "." + field;
    }

    @Override
    public ValueType type() {
        return field.type();
    }

    @Override
    public int capacity() {
        return 1;
    }

    @Override
    public Reading read() {
        return record.readField(field);
    }

    @Override
    public Metadata metadata() {
        Metadata own = record.metadata();
        if (type() == ValueType.DOUBLE
                && (own.precision() != metadata.precision() || !own.units().equals(metadata.units()))) {
            metadata = Metadata.plain(own.units(), own.precision(), field.menu());
        }
        return metadata;
    }

    @Override
    public boolean writable() {
        return field == Field.PROC ? record.writable() : field.adjustable(record.isSoft());
    }

    @Override
    public String accessGroup() {
        return record.accessGroup();
    }

    @Override
    public int accessLevel() {
        return 1;
    }

    @Override
    public Subscription subscribe(int mask, PvListener listener) {
        return monitors.add(this, mask, listener);
    }
}
