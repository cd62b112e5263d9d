package org.tuneioc.records;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.tuneioc.text.BadInputException;
import org.tuneioc.text.Words;

/** Parses EPICS record syntax: {@code record}, {@code field}, {@code info} and {@code alias}. The rest is refused. */
final class DbParser {
    private static final Pattern TOKEN = Pattern.compile("\"((?:[^\"\\\\]|\\\\.)*+)\"|[\\w+\\-:.\\[\\]<>;]+|\\S");
    private static final Pattern NAME = Pattern.compile("[\\w+\\-:\\[\\]<>;{}]{1,60}");
    private static final Pattern CONSTANT = Pattern.compile("[+-]?\\.?\\d[\\w.+-]*");
    private static final int DEEPEST_JSON = 32;

    private record Token(String text, boolean quoted, DbTemplate.Line line) {}

    private final Deque<Token> tokens = new ArrayDeque<>();
    private final Map<String, Declaration> records = new LinkedHashMap<>();
    private final Set<String> names = new HashSet<>();
    private DbTemplate.Line line;
    private int depth;

    private DbParser(List<DbTemplate.Line> lines) {
        line = lines.get(0);
        for (DbTemplate.Line each : lines) {
            Matcher token = TOKEN.matcher(each.text());
            while (token.find()) {
                String quoted = token.group(1);
                String text = quoted == null ? token.group() : quoted.replaceAll("\\\\(.)", "$1");
                tokens.add(new Token(text, quoted != null, each));
            }
        }
    }

    static Collection<Declaration> parse(List<DbTemplate.Line> lines) {
        var parser = new DbParser(lines);
        try {
            while (!parser.tokens.isEmpty()) {
                parser.statement();
            }
        } catch (BadInputException e) {
            throw BadInputException.at(parser.line.file(), parser.line.number(), String.valueOf(e.getMessage()));
        }
        return parser.records.values();
    }

    private void statement() {
        String keyword = Words.choose("statement", word(), List.of("record", "grecord", "alias"));
        List<String> arguments = arguments(2);
        if (keyword.equals("alias")) {
            declared(arguments.get(0)).aliases().add(claim(arguments.get(1)));
            return;
        }
        String name = declare(arguments.get(0), arguments.get(1)).name();
        if (skip("{")) {
            while (!skip("}")) {
                item(declared(name));
            }
        }
        Declaration record = declared(name);
        String element = new Fields(record.type(), record.fields()).elementType();
        if (record.type().isArray() && !element.equals("DOUBLE") && !element.equals("LONG")) {
            throw new BadInputException(record.name() + " has FTVL " + element + "; use DOUBLE or LONG");
        }
        SoftRecords.check(record);
    }

    /** As in a C IOC, a second declaration of a record adds to the first, and may give its type as "*". */
    private Declaration declare(String typeName, String name) {
        if (typeName.equals("*")) {
            return declared(name);
        }
        List<String> types =
                Stream.of(RecordType.values()).map(RecordType::spelling).toList();
        RecordType type = RecordType.values()[types.indexOf(Words.choose("record type", typeName, types))];
        Declaration record = records.computeIfAbsent(name, key -> new Declaration(type, claim(key)));
        if (record.type() != type) {
            throw new BadInputException(
                    name + " is already of type " + record.type().spelling() + "; rename one of the two");
        }
        return record;
    }

    private Declaration declared(String name) {
        Declaration record = records.get(name);
        if (record == null) {
            throw new BadInputException("there is no record " + Words.quote(name) + " yet; declare it first");
        }
        return record;
    }

    private String claim(String name) {
        if (!NAME.matcher(name).matches()) {
            throw new BadInputException(Words.quote(name)
                    + " is no PV name; use at most 60 letters, digits and _+-:[]<>;{} with the prefix included");
        }
        if (!names.add(name)) {
            throw new BadInputException("the name " + name + " is taken; rename one of the two");
        }
        return name;
    }

    private void item(Declaration record) {
        String keyword = Words.choose("statement", word(), List.of("field", "info", "alias"));
        if (keyword.equals("alias")) {
            record.aliases().add(claim(arguments(1).get(0)));
            return;
        }
        List<String> pair = arguments(2);
        if (keyword.equals("info")) {
            record.info().put(pair.get(0), pair.get(1));
            return;
        }
        if (pair.get(0).equalsIgnoreCase("VAL")) {
            records.put(record.name(), record.startingAt(pair.get(1)));
            return;
        }
        if (pair.get(0).equals("FTVL") && record.type().fields().contains(Field.FFVL)) {
            return; // here it is a state's raw value, of which a soft record makes no use
        }
        List<String> known = record.type().fields().stream()
                .filter(field -> !Field.DERIVED.contains(field))
                .map(Field::name)
                .toList();
        Field field = Field.valueOf(Words.choose(record.type().spelling() + " field", pair.get(0), known));
        if ((field == Field.INP || field == Field.DOL)
                && CONSTANT.matcher(pair.get(1)).matches()) {
            records.put(record.name(), record.startingAt(pair.get(1)));
            return;
        }
        Value value = field.parse(pair.get(1));
        if (Field.IDLE.contains(field) && !value.equals(field.initial())) {
            throw new BadInputException(field + " " + Words.quote(pair.get(1))
                    + " would have no effect, since the IOC runs no links; remove it, or load the record in a C IOC");
        }
        record.fields().put(field, value);
    }

    private List<String> arguments(int count) {
        var arguments = new ArrayList<String>();
        for (int i = 0; i < count; i++) {
            expect(i == 0 ? "(" : ",");
            arguments.add(skip("{") ? json() : word());
        }
        expect(")");
        return arguments;
    }

    /** The rest of a JSON object, as an {@code info} tag may hold. */
    private String json() {
        var text = new StringBuilder("{");
        while (!skip("}")) {
            if (skip("{")) {
                if (++depth > DEEPEST_JSON) {
                    throw new BadInputException("braces nest too deeply; close those above");
                }
                text.append(json());
                depth--;
            } else {
                String quote = !tokens.isEmpty() && tokens.element().quoted() ? "\"" : "";
                text.append(quote).append(word()).append(quote);
            }
        }
        return text.append('}').toString();
    }

    private String word() {
        Token token = tokens.poll();
        if (token == null) {
            throw new BadInputException("the file ends inside a record; close its brackets and braces");
        }
        line = token.line();
        return token.text();
    }

    private void expect(String mark) {
        if (!skip(mark)) {
            throw new BadInputException(
                    "expected '" + mark + "' but found " + Words.quote(word()) + "; check the quotes and brackets");
        }
    }

    private boolean skip(String mark) {
        Token token = tokens.peek();
        if (token == null || token.quoted() || !token.text().equals(mark)) {
            return false;
        }
        line = tokens.remove().line();
        return true;
    }
}
