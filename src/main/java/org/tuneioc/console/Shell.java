package org.tuneioc.console;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.Reader;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.io.FilenameUtils;
import org.tuneioc.records.Alarm;
import org.tuneioc.records.Client;
import org.tuneioc.records.Database;
import org.tuneioc.records.Pv;
import org.tuneioc.records.PvDirectory;
import org.tuneioc.records.PvRecord;
import org.tuneioc.records.Reading;
import org.tuneioc.records.Severity;
import org.tuneioc.records.Value;
import org.tuneioc.records.ValueType;
import org.tuneioc.records.WriteRefusedException;
import org.tuneioc.text.BadInputException;
import org.tuneioc.text.Words;

/** The commands of the IOC shell that operators of C IOCs know, in either spelling: {@code dbgf A} or {@code dbgf("A")}. */
public final class Shell {
    private static final Pattern WORD = Pattern.compile("\"([^\"]*)\"|'([^']*)'|(\\[[^]]*])|([^\\s(),\"']+)");
    private static final List<String> COMMANDS = List.of("dbl", "dbpr", "dbgf", "dbpf", "casr", "help", "exit");
    private static final Set<String> BRIEF_FIELDS = Set.of("DESC", "EGU", "SEVR", "STAT", "RTYP", "ASG");
    private static final int LONGEST_LINE = 4096;
    private static final String HELP = """
            dbl [TYPE|PATTERN]   list records, all or those of a type or matching a pattern with *
            dbpr RECORD [LEVEL]  print a record; level 1 gives every field
            dbgf PV              get a value or a field
            dbpf PV VALUE        put one
            casr                 report the servers and their clients
            exit                 stop the IOC""";

    private final Database database;
    private final PvDirectory directory;
    private final Supplier<List<String>> serverReport;
    private final PrintWriter out;

    public Shell(Database database, PvDirectory directory, Supplier<List<String>> serverReport, PrintWriter out) {
        this.database = database;
        this.directory = directory;
        this.serverReport = serverReport;
        this.out = out;
    }

    /** Serves commands until the input ends. Returns true if the last one was {@code exit}. */
    public boolean serve(Reader in, String prompt) throws IOException {
        var line = new StringBuilder();
        out.append(prompt).flush();
        while (true) {
            int c = in.read();
            if (c >= 0 && c != '\n' && c != '\r') {
                if (line.length() <= LONGEST_LINE) {
                    line.append((char) c);
                }
                continue;
            }
            boolean exit = execute(line.toString());
            line.setLength(0);
            out.append(exit || c < 0 ? "" : prompt).flush();
            if (exit || c < 0) {
                return exit;
            }
        }
    }

    private boolean execute(String line) {
        try {
            if (line.length() > LONGEST_LINE) {
                throw new BadInputException("the line is too long; the limit is " + LONGEST_LINE + " characters");
            }
            List<String> words = WORD.matcher(line)
                    .results()
                    .map(match -> IntStream.rangeClosed(1, 4)
                            .mapToObj(match::group)
                            .filter(Objects::nonNull)
                            .findFirst()
                            .orElseThrow())
                    .toList();
            return !words.isEmpty() && !words.get(0).startsWith("#") && dispatch(words);
        } catch (BadInputException | WriteRefusedException e) {
            print("error: " + e.getMessage());
            return false;
        }
    }

    private boolean dispatch(List<String> words) throws WriteRefusedException {
        String second = words.size() > 1 ? words.get(1) : "";
        switch (Words.choose("command", words.get(0), COMMANDS)) {
            case "dbl" -> list(second);
            case "dbpr" ->
                describe(find(second), words.size() > 2 && !words.get(2).equals("0"));
            case "dbgf" -> print(show(find(second)));
            case "dbpf" -> {
                if (words.size() != 3) {
                    throw new BadInputException("dbpf takes a PV and one value; put quotes around a value with spaces");
                }
                directory.write(find(second), new Value.Text(words.get(2)), Client.CONSOLE);
                print(show(find(second)));
            }
            case "casr" -> serverReport.get().forEach(this::print);
            case "help" -> out.println(HELP);
            default -> {
                return true;
            }
        }
        return false;
    }

    private void list(String filter) {
        for (PvRecord record : database.records()) {
            boolean all = filter.isEmpty() || record.recordType().equals(filter);
            Stream.concat(Stream.of(record.name()), record.aliases().stream())
                    .filter(name -> all || FilenameUtils.wildcardMatch(name, filter))
                    .forEach(this::print);
        }
    }

    private void describe(Pv pv, boolean everyField) {
        if (!(pv instanceof PvRecord record)) {
            throw new BadInputException(pv.name() + " is a field; name its record, or use dbgf");
        }
        Reading reading = record.read();
        print("VAL : " + text(record));
        print("TIME: " + Instant.ofEpochSecond(0, reading.timeNanos()));
        print("AMSG: " + reading.alarm().message()); // whole, unlike the field
        for (Pv field : record.fields()) {
            String name = field.name().substring(record.name().length() + 1);
            if (everyField ? !name.equals("AMSG") : BRIEF_FIELDS.contains(name)) {
                print(String.format(Locale.ROOT, "%-4s: %s", name, text(field)));
            }
        }
    }

    private Pv find(String name) {
        if (name.isEmpty()) {
            throw new BadInputException("no PV was named; see help");
        }
        Pv pv = directory.find(name);
        if (pv == null) {
            throw new BadInputException(
                    "no PV " + Words.quote(name) + "; did you mean " + Words.nearest(name, directory.names()) + "?");
        }
        return pv;
    }

    private static String show(Pv pv) {
        Alarm alarm = pv.read().alarm();
        String type = switch (pv.type()) {
            case DOUBLE, DOUBLE_ARRAY -> "DBF_DOUBLE";
            case INT, INT_ARRAY -> "DBF_LONG";
            case ENUM -> "DBF_ENUM";
            case STRING, CHARS -> "DBF_STRING";
        };
        boolean calm = alarm.severity() == Severity.NO_ALARM;
        return type + ": " + text(pv) + (calm ? "" : "  " + alarm.severity() + " (" + alarm.message() + ")");
    }

    private static String text(Pv pv) {
        Value value = pv.read().value();
        List<String> labels = pv.metadata().labels();
        return value.number() < labels.size() && pv.type() == ValueType.ENUM
                ? labels.get((int) value.number())
                : value.show();
    }

    private void print(String line) {
        out.println(Words.printable(line));
    }
}
