package org.tuneioc.records;

import java.util.stream.Stream;
import org.tuneioc.handoff.HostClock;
import org.tuneioc.text.BadInputException;

/** A site's own records, which hold what is written to them. */
final class SoftRecords {
    /** The most bytes of a saved text, which must fit a line of the saved settings when every byte is escaped. */
    private static final int LONGEST_SAVED = 256;

    private SoftRecords() {}

    /** Throws {@link BadInputException} if the record cannot start with its VAL, or cannot be saved as it asks. */
    static void check(Declaration declaration) {
        if (declaration.firstValue() == null && !savesValue(declaration)) {
            return;
        }
        var trial = new PvRecord(declaration, HostClock.SYSTEM);
        start(trial);
        if (savesValue(declaration) && (declaration.type().isArray() || trial.textCapacity(trial) > LONGEST_SAVED)) {
            throw new BadInputException(declaration.name() + " is too large to be saved; only a number, a state or a"
                    + " text of SIZV " + LONGEST_SAVED + " is, so take VAL out of its autosaveFields");
        }
    }

    /** As in a C IOC, it is 0 and undefined until VAL, PINI or a client gives it a value. */
    static void start(PvRecord record) {
        if (!record.soften()) {
            return;
        }
        Declaration declaration = record.declaration();
        String first = declaration.firstValue();
        if (first != null) {
            record.write(Conversions.convert(new Value.Text(first), record));
        } else {
            boolean atStart = declaration
                            .fields()
                            .getOrDefault(Field.PINI, Field.PINI.initial())
                            .number()
                    != 0;
            Value zero = record.type() == ValueType.DOUBLE
                    ? new Value.Real(0)
                    : record.read().value();
            record.post(zero, atStart ? Alarm.NONE : Alarm.UNDEFINED, EpochClock.nanos());
        }
    }

    /** Whether it has the tag by which EPICS' autosave is told to keep its value. */
    static boolean savesValue(Declaration declaration) {
        return Stream.of("autosaveFields", "autosaveFields_pass0", "autosaveFields_pass1")
                .anyMatch(tag -> declaration.info().getOrDefault(tag, "").matches(".*\\bVAL\\b.*"));
    }
}
