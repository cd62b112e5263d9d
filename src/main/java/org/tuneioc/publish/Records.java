package org.tuneioc.publish;

import org.tuneioc.handoff.HostClock;
import org.tuneioc.records.Alarm;
import org.tuneioc.records.Database;
import org.tuneioc.records.Pv;
import org.tuneioc.records.PvRecord;
import org.tuneioc.records.Value;
import org.tuneioc.records.ValueType;
import org.tuneioc.signal.Plane;

/** The records whose names begin with one prefix. A missing one is an error at start. */
public record Records(Database database, String prefix) {
    public Records of(Plane plane) {
        return new Records(database, prefix + plane + ":");
    }

    HostClock clock() {
        return database.clock();
    }

    PvRecord get(String name, ValueType type) {
        return database.record(prefix + name, type);
    }

    /** Of a record that holds one number, as a real, a whole or a state. */
    ValueType numberType(String name) {
        Pv pv = database.find(prefix + name);
        return pv != null && (pv.type() == ValueType.INT || pv.type() == ValueType.ENUM) ? pv.type() : ValueType.DOUBLE;
    }

    PvRecord real(String name) {
        return get(name, ValueType.DOUBLE);
    }

    PvRecord reals(String name) {
        return get(name, ValueType.DOUBLE_ARRAY);
    }

    PvRecord choice(String name) {
        return get(name, ValueType.ENUM);
    }

    PvRecord text(String name) {
        return get(name, ValueType.STRING);
    }

    void set(String name, double value) {
        real(name).update(new Value.Real(value), Alarm.NONE);
    }

    void set(String name, String value) {
        text(name).update(new Value.Text(value), Alarm.NONE);
    }

    void choose(String name, int index) {
        choice(name).update(new Value.Whole(index), Alarm.NONE);
    }
}
