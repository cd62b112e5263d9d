package org.tuneioc.records;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tuneioc.Internal;
import org.tuneioc.handoff.HostClock;
import org.tuneioc.text.BadInputException;

/** The IOC's records. The set is fixed once loaded; safe for any thread. */
public final class Database {
    private static final Pattern FIELD = Pattern.compile("([A-Z]*+)(\\$)?+(.{0,500})", Pattern.DOTALL);

    private final Map<String, PvRecord> records = new LinkedHashMap<>();
    private final Map<String, PvRecord> aliases = new HashMap<>();
    private final HostClock clock;

    private Database(Collection<Declaration> declarations, HostClock clock) {
        this.clock = clock;
        for (Declaration declaration : declarations) {
            var record = new PvRecord(declaration, clock);
            records.put(record.name(), record);
            declaration.aliases().forEach(alias -> aliases.put(alias, record));
        }
    }

    /** Loads a file in EPICS record syntax, with what it includes. Throws {@link BadInputException} on any fault. */
    public static Database load(Path file, Map<String, String> macros) {
        return load(file, macros, HostClock.SYSTEM);
    }

    public static Database load(Path file, Map<String, String> macros, HostClock clock) {
        return new Database(declarations(file, macros), clock);
    }

    /** Loads a site's own file, and takes the records and enum states that it lacks from the shipped one. */
    public static Database load(Path file, Path shipped, Map<String, String> macros) {
        Collection<Declaration> own = declarations(file, macros);
        boolean complete = file.equals(shipped) || !Files.exists(shipped);
        return new Database(complete ? own : Completion.of(own, declarations(shipped, macros)), HostClock.SYSTEM);
    }

    private static Collection<Declaration> declarations(Path file, Map<String, String> macros) {
        List<DbTemplate.Line> lines = DbTemplate.expand(file, macros);
        if (lines.stream().allMatch(line -> line.text().isBlank())) {
            throw new BadInputException(file + ": it declares no record; restore it");
        }
        return DbParser.parse(lines);
    }

    /** Another with the same declarations, and none of this one's values. */
    @Internal
    public Database blankCopy() {
        return new Database(records.values().stream().map(PvRecord::declaration).toList(), clock);
    }

    /** The clock by which its records are stamped, and their results grow old. */
    public HostClock clock() {
        return clock;
    }

    public Collection<PvRecord> records() {
        return Collections.unmodifiableCollection(records.values());
    }

    /** The records' names, each followed by its aliases. */
    public List<String> names() {
        return records.values().stream()
                .flatMap(record -> Stream.concat(Stream.of(record.name()), record.aliases().stream()))
                .toList();
    }

    /** Sends the LOG events that had to wait for their record's archive period. Call it several times a second. */
    public void sendOwedLogEvents() {
        records.values().forEach(record -> record.sendOwedLogEvent(false));
    }

    /** Sends them without waiting, because the IOC is about to stop. */
    public void sendLastLogEvents() {
        records.values().forEach(record -> record.sendOwedLogEvent(true));
    }

    /** A record that the code needs, of the type that it needs. It is not soft from then on. */
    public PvRecord record(String name, ValueType type) {
        PvRecord record = records.get(name);
        if (record == null || record.type() != type) {
            throw new BadInputException("the database has no record " + name + " of type " + type
                    + "; restore it from the db folder of this release");
        }
        if (record.declaration().firstValue() != null) {
            throw new BadInputException("the IOC sets " + name + " itself, so the database cannot give it a value;"
                    + " set a parameter in the configuration");
        }
        record.claim();
        return record;
    }

    /** Makes each record that the code has not asked for hold what is written to it. Call it once, before serving. */
    public void startSoftRecords() {
        records.values().forEach(SoftRecords::start);
    }

    /** Finds {@code NAME} or {@code NAME.FIELD}, which a {@code $}, a subarray and filters may follow in that order. */
    public @Nullable Pv find(String name) {
        int dot = name.indexOf('.');
        String recordName = dot < 0 ? name : name.substring(0, dot);
        PvRecord record = records.getOrDefault(recordName, aliases.get(recordName));
        if (record == null || dot < 0) {
            return record;
        }
        Matcher parts = FIELD.matcher(name.substring(dot + 1));
        if (!parts.matches()) {
            return null;
        }
        String field = parts.group(1);
        Pv pv = field.isEmpty() || field.equals("VAL") ? record : record.field(field);
        if (pv != null && parts.group(2) != null) {
            pv = pv.type() == ValueType.STRING ? new LongString(pv, record.textCapacity(pv)) : null;
        }
        return pv == null || parts.group(3).isEmpty() ? pv : Modifiers.apply(pv, parts.group(3));
    }

    /** Writes with no regard to access rules or DISP. Throws {@link BadInputException} if the value is refused. */
    public void write(Pv pv, Value value) {
        Pv target = stored(pv);
        if (!pv.writable()) {
            throw new BadInputException("read-only PV: " + pv.name() + " cannot be written");
        } else if (target instanceof PvRecord record) {
            record.write(Conversions.convert(value, pv));
        } else {
            ((FieldPv) target).write(Conversions.convert(value, pv));
        }
    }

    /** The record or the field behind a channel. */
    static Pv stored(Pv pv) {
        if (pv instanceof FilteredPv filtered) {
            return stored(filtered.source());
        }
        return pv instanceof LongString whole ? whole.text() : pv;
    }
}
