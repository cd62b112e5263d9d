package org.tuneioc.records;

import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.tuneioc.Internal;
import org.tuneioc.handoff.HostClock;
import org.tuneioc.text.BadInputException;
import org.tuneioc.text.Words;

/** One record. The IOC posts its values; each gets an alarm from the limits, and a time later than the one before. */
public final class PvRecord implements Pv {
    /** A timestamp that would not rise is moved on by this, which survives a client's conversion to a double. */
    public static final long TIME_STEP_NANOS = 1000;

    private final Declaration declaration;
    private final HostClock clock;
    private final ValueType type;
    private final Set<Field> fieldNames;

    /** Guards the mutable state below. The volatile fields are written under it and may be read without it. */
    private final Object lock = new Object();

    private final Monitors monitors = new Monitors(lock);
    private final ArchiveFeed archiveFeed;
    private final Map<Field, FieldPv> fieldPvs = new EnumMap<>(Field.class);
    private volatile Fields fields;
    private volatile Reading reading;
    private volatile long fieldsTimeNanos;
    private volatile @Nullable Consumer<Value> writer;
    private volatile @Nullable Runnable processor;
    private volatile boolean soft;
    private volatile boolean claimed;
    private Alarm postedAlarm = Alarm.UNDEFINED;
    private double lastMonitored = Double.NaN;
    private double lastLogged = Double.NaN;

    PvRecord(Declaration declaration, HostClock clock) {
        this.clock = clock;
        fieldsTimeNanos = clock.unixNanos();
        this.declaration = declaration;
        fieldNames = declaration.type().fields();
        fields = new Fields(declaration.type(), declaration.fields());
        type = fields.valueType();
        archiveFeed = new ArchiveFeed(ArchiveTag.parse(declaration.info().get(ArchiveTag.NAME)), type, clock);
        Value initial = switch (type) {
            case DOUBLE -> new Value.Real(Double.NaN);
            case INT, ENUM -> new Value.Whole(0);
            case STRING, CHARS -> new Value.Text("");
            case DOUBLE_ARRAY -> new Value.Reals(new double[0]);
            case INT_ARRAY -> new Value.Wholes(new int[0]);
        };
        reading = new Reading(initial, Alarm.UNDEFINED, fieldsTimeNanos);
    }

    /** Publishes a value. Numbers are subject to MDEL and ADEL; anything else always reaches the monitors. */
    public void post(Value value, Alarm alarm, long timeNanos) {
        Value fitting = Capacity.fit(value, type == ValueType.STRING ? textCapacity(this) : capacity());
        synchronized (lock) {
            publish(fitting, alarm, timeNanos, 0);
        }
    }

    /** Publishes a value, stamped now, unless it and its alarm are what the record already has. */
    public void update(Value value, Alarm alarm) {
        synchronized (lock) {
            if (!value.equals(reading.value()) || !alarm.equals(postedAlarm)) {
                post(value, alarm, clock.unixNanos());
            }
        }
    }

    /** Stamps the value and the fields anew if the clock has been set back and left them this far in the future. */
    public void restampIfAhead(long nanos) {
        synchronized (lock) {
            long now = clock.unixNanos();
            fieldsTimeNanos = fieldsTimeNanos - now > nanos ? now : fieldsTimeNanos;
            if (reading.timeNanos() - now > nanos) {
                publish(reading.value(), postedAlarm, now, Events.VALUE | Events.LOG);
            }
        }
    }

    /** Makes the record writable. The writer posts the value in force, or throws {@link BadInputException}. */
    public void onWrite(Consumer<Value> newWriter) {
        writer = newWriter;
    }

    /** What a write to PROC does. Without this, it writes the present value again. */
    public void onProcess(Runnable action) {
        processor = action;
    }

    @Internal
    public boolean isMonitored() {
        return !monitors.isEmpty();
    }

    /** Its other names. */
    public List<String> aliases() {
        return List.copyOf(declaration.aliases());
    }

    /** The record's type, as in {@code ai}. */
    public String recordType() {
        return declaration.type().spelling();
    }

    /** Its {@code info} tags. */
    public Map<String, String> info() {
        return Collections.unmodifiableMap(declaration.info());
    }

    /** Its fields other than VAL. */
    public List<Pv> fields() {
        return fieldNames.stream().<Pv>map(this::fieldPv).toList();
    }

    /** Throws {@link BadInputException} if the value is outside DRVL and DRVH. */
    public void checkDriveLimits(double value) {
        double low = fields.number(Field.DRVL);
        double high = fields.number(Field.DRVH);
        if (high > low && (value < low || value > high)) {
            throw new BadInputException("out of range: " + name() + " must be from " + Words.number(low) + " to "
                    + Words.number(high) + ", not " + Words.number(value));
        }
    }

    @Override
    public String name() {
        return declaration.name();
    }

    @Override
    public ValueType type() {
        return type;
    }

    @Override
    public int capacity() {
        return (int) fields.number(Field.NELM);
    }

    @Override
    public Reading read() {
        return reading;
    }

    @Override
    public Metadata metadata() {
        return fields.metadata();
    }

    @Override
    public boolean writable() {
        return writer != null || soft;
    }

    @Override
    public String accessGroup() {
        return fields.get(Field.ASG).show();
    }

    @Override
    public int accessLevel() {
        return 0;
    }

    @Override
    public Subscription subscribe(int mask, PvListener listener) {
        return monitors.add(this, mask, listener);
    }

    void write(Value value) {
        Consumer<Value> present = writer;
        if (!writable()) {
            throw new BadInputException("read-only PV: " + name() + " cannot be written");
        }
        checkDriveLimits(value.number());
        if (present != null) {
            present.accept(value);
        } else if (value instanceof Value.Text
                && !Capacity.fit(value, textCapacity(this)).equals(value)) {
            throw new BadInputException("too long: " + name() + " takes " + (textCapacity(this) - 1) + " bytes");
        } else {
            post(value, Alarm.NONE, clock.unixNanos());
        }
    }

    void process() {
        Runnable action = processor;
        if (action != null) {
            action.run();
        } else {
            write(reading.value());
        }
    }

    Declaration declaration() {
        return declaration;
    }

    /** The IOC's code gives the record its values. */
    void claim() {
        claimed = true;
        soft = false;
    }

    /** Makes it hold whatever is written to it, unless the code has claimed it. Returns whether it does. */
    boolean soften() {
        soft = !claimed;
        return soft;
    }

    boolean isSoft() {
        return soft;
    }

    boolean refusesPuts() {
        return fields.number(Field.DISP) != 0;
    }

    @Nullable
    Pv field(String name) {
        return fieldNames.stream()
                .filter(field -> field.name().equals(name))
                .findFirst()
                .map(this::fieldPv)
                .orElse(null);
    }

    /** The bytes, with the final 0, that this record's value or one of its text fields can take. */
    int textCapacity(Pv pv) {
        return pv instanceof FieldPv field ? field.field().longestText() + 1 : (int) fields.number(Field.SIZV);
    }

    Reading readField(Field field) {
        Reading now = reading;
        Value value = switch (field) {
            case NAME -> new Value.Text(name());
            case RTYP -> new Value.Text(recordType());
            case SEVR -> new Value.Whole(now.alarm().severity().code());
            case STAT -> new Value.Whole(now.alarm().status().code());
            case UDF -> new Value.Whole(now.alarm().status() == AlarmStatus.UDF ? 1 : 0);
            case AMSG -> Capacity.fit(new Value.Text(now.alarm().message()), field.longestText() + 1);
            case NORD -> new Value.Whole(Capacity.length(now.value()));
            default -> fields.get(field);
        };
        return new Reading(value, Alarm.NONE, Field.DERIVED.contains(field) ? now.timeNanos() : fieldsTimeNanos);
    }

    ArchiveFeed archiveFeed() {
        return archiveFeed;
    }

    void sendOwedLogEvent(boolean atOnce) {
        if (archiveFeed.isOwed()) {
            synchronized (lock) {
                if (atOnce) {
                    archiveFeed.forgive();
                }
                monitors.tell(this, archiveFeed.pace(reading.value(), 0));
            }
        }
    }

    void adjust(Field field, Value value) {
        synchronized (lock) {
            fields = fields.with(field, value);
            fieldsTimeNanos = EpochClock.after(fieldsTimeNanos, clock.unixNanos(), clock);
            tellField(field);
            if (field == Field.MDEL || field == Field.ADEL || field == Field.DISP) {
                return;
            }
            if (alarmOf(reading.value(), postedAlarm).equals(reading.alarm())) {
                monitors.tell(this, Events.PROPERTY);
            } else {
                // The next step rather than now: a result's next timestamp lies in the past, and must still rise.
                publish(reading.value(), postedAlarm, reading.timeNanos(), Events.PROPERTY);
            }
        }
    }

    private void publish(Value value, Alarm alarm, long timeNanos, int extraEvents) {
        Reading before = reading;
        long time = EpochClock.after(before.timeNanos(), timeNanos, clock);
        reading = new Reading(value, alarmOf(value, alarm), time);
        postedAlarm = alarm;
        boolean alarmChanged = !reading.alarm().equals(before.alarm());
        int events = extraEvents | (alarmChanged ? Events.ALARM : 0);
        boolean numeric = type == ValueType.DOUBLE || type == ValueType.INT;
        if (!numeric || outside(value.number(), lastMonitored, Field.MDEL)) {
            events |= Events.VALUE;
            lastMonitored = value.number();
        }
        if (!numeric || outside(value.number(), lastLogged, Field.ADEL)) {
            events |= Events.LOG;
            lastLogged = value.number();
        }
        monitors.tell(this, archiveFeed.pace(value, events));
        if (alarmChanged) {
            tellField(Field.SEVR);
            tellField(Field.STAT);
            tellField(Field.AMSG);
            if ((before.alarm().status() == AlarmStatus.UDF) != (reading.alarm().status() == AlarmStatus.UDF)) {
                tellField(Field.UDF);
            }
        }
        if (Capacity.length(value) != Capacity.length(before.value())) {
            tellField(Field.NORD);
        }
    }

    private Alarm alarmOf(Value value, Alarm posted) {
        return posted.or(fields.alarmOf(value.number(), reading.alarm().status()));
    }

    private boolean outside(double value, double last, Field deadband) {
        double width = fields.number(deadband);
        return width < 0 || Double.isNaN(value) != Double.isNaN(last) || Math.abs(value - last) > width;
    }

    private void tellField(Field field) {
        FieldPv pv = fieldPvs.get(field);
        if (pv != null) {
            pv.changed();
        }
    }

    private FieldPv fieldPv(Field field) {
        synchronized (lock) {
            return fieldPvs.computeIfAbsent(field, key -> new FieldPv(this, key, lock));
        }
    }
}
