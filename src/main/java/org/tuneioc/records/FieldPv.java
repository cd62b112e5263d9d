package org.tuneioc.records;

import java.util.List;
import org.tuneioc.text.BadInputException;

/** A record's field as a channel of its own. */
final class FieldPv implements Pv {
    private final PvRecord record;
    private final Field field;
    private final Metadata metadata;
    private final Monitors monitors;

    FieldPv(PvRecord record, Field field, Object lock) {
        this.record = record;
        this.field = field;
        boolean likeValue = field.type() == ValueType.DOUBLE;
        Metadata own = record.metadata();
        List<String> menu = field.menu();
        metadata = Metadata.plain(likeValue ? own.units() : "", likeValue ? own.precision() : 0, menu);
        monitors = new Monitors(lock);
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
        record.adjust(field, value);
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
        return metadata;
    }

    @Override
    public boolean writable() {
        return Field.ADJUSTABLE.contains(field);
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
