package org.tuneioc.access;

import java.net.Inet4Address;
import java.net.InetAddress;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.logging.log4j.LogManager;
import org.apache.logging.log4j.Logger;
import org.jspecify.annotations.Nullable;
import org.tuneioc.access.AcfTokens.Token;
import org.tuneioc.records.AccessPolicy.Rights;
import org.tuneioc.text.BadInputException;
import org.tuneioc.text.Words;

/** Reads UAG, HAG and ASG definitions, and refuses whatever it would not enforce. */
final class AcfParser {
    static final String DEFAULT_GROUP = "DEFAULT";

    private static final Logger LOG = LogManager.getLogger(AcfParser.class);
    private static final Pattern HOST_NAME = Pattern.compile("(?!0[xX])(?=.*[A-Za-z])\\w[\\w.-]*");
    private static final Pattern INPUT = Pattern.compile("INP[A-U]", Pattern.CASE_INSENSITIVE);

    private final Path file;
    private final AcfTokens tokens;
    private final Function<String, List<InetAddress>> resolver;
    private final Map<String, List<String>> userGroups = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    private final Map<String, List<Subnet>> hostGroups = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    private final Map<String, List<Rule>> accessGroups = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    private final List<GroupInputs> inputs = new ArrayList<>();

    /** The resolver gives no address for a name that it does not know. */
    AcfParser(Path file, Function<String, List<InetAddress>> resolver) {
        this.file = file;
        this.resolver = resolver;
        tokens = new AcfTokens(file);
    }

    /** The rules of each ASG, found by its name in any letter case. */
    Map<String, List<Rule>> parse() {
        while (!tokens.atEnd()) {
            String kind = keyword("UAG", "HAG", "ASG");
            Token name = argument("the group's name");
            switch (kind) {
                case "UAG" ->
                    define(userGroups, name, members("a user").map(this::user).toList());
                case "HAG" ->
                    define(
                            hostGroups,
                            name,
                            members("a host").flatMap(this::host).toList());
                default -> define(accessGroups, name, rules());
            }
        }
        if (!accessGroups.containsKey(DEFAULT_GROUP)) {
            throw new BadInputException(file + ": no ASG(DEFAULT), so nobody could even read a PV outside the other"
                    + " groups; add ASG(DEFAULT) { RULE(1, READ) }");
        }
        return accessGroups;
    }

    /** Of the ASGs that have any, once parsed. */
    List<GroupInputs> inputs() {
        return inputs.stream().filter(group -> !group.names.isEmpty()).toList();
    }

    private <T> void define(Map<String, T> groups, Token name, T definition) {
        if (groups.putIfAbsent(name.text(), definition) != null) {
            throw tokens.fault(name, "the group " + Words.quote(name.text()) + " is defined twice; merge or rename");
        }
    }

    private Stream<Token> members(String what) {
        return tokens.take("{") && !tokens.take("}") ? tokens.list(what, "}").stream() : Stream.empty();
    }

    private String user(Token user) {
        if (user.text().startsWith("role/")
                || user.text().contains("*")
                || user.text().contains(";")) {
            throw tokens.fault(
                    user,
                    "not a user: " + Words.quote(user.text())
                            + "; roles and wildcards are not supported, so list the users' names between commas");
        }
        return user.text();
    }

    private Stream<Subnet> host(Token host) {
        if (!HOST_NAME.matcher(host.text()).matches()) {
            try {
                return Stream.of(Subnet.parse(host.text()));
            } catch (BadInputException e) {
                throw tokens.fault(host, String.valueOf(e.getMessage()));
            }
        }
        List<Subnet> found = resolver.apply(host.text()).stream()
                .filter(Inet4Address.class::isInstance)
                .map(Subnet::of)
                .toList();
        if (found.isEmpty()) {
            // Not fatal: a name server that is down at boot must not stop the measurement.
            LOG.warn(
                    "{}:{}: the host {} has no IPv4 address and gets no rights; correct it or give its address",
                    file,
                    host.line(),
                    Words.quote(host.text()));
        }
        return found.stream();
    }

    private List<Rule> rules() {
        List<Rule> rules = new ArrayList<>();
        var group = new GroupInputs();
        Map<Token, Calc> calcs = new LinkedHashMap<>();
        if (tokens.take("{")) {
            while (!tokens.take("}")) {
                Token word = tokens.word("RULE or INPA");
                if (INPUT.matcher(word.text()).matches()) {
                    input(word, group);
                } else {
                    tokens.keyword(word, "RULE", "INPA");
                    rules.add(rule(group, calcs));
                }
            }
        }
        calcs.forEach((text, calc) -> requireInputs(text, calc, group));
        inputs.add(group);
        return rules;
    }

    private void input(Token word, GroupInputs group) {
        int index = Character.toUpperCase(word.text().charAt(3)) - 'A';
        if (group.names.put(index, argument("a PV's name").text()) != null) {
            throw tokens.fault(word, word.text() + " is given twice; remove one");
        }
    }

    /** A C IOC reads a missing input as 0, which may grant what was meant to be denied. */
    private void requireInputs(Token text, Calc calc, GroupInputs group) {
        for (int index = 0; index < Calc.INPUTS; index++) {
            if ((calc.usedInputs() & (1 << index)) != 0 && !group.names.containsKey(index)) {
                char letter = (char) ('A' + index);
                throw tokens.fault(text, "CALC reads " + letter + ", but the ASG has no INP" + letter + "; add it");
            }
        }
    }

    private Token argument(String what) {
        tokens.expect("(");
        Token argument = tokens.word(what);
        tokens.expect(")");
        return argument;
    }

    private Calc calc(Token text) {
        try {
            return new Calc(text.text());
        } catch (BadInputException e) {
            throw tokens.fault(text, String.valueOf(e.getMessage()));
        }
    }

    private Rule rule(GroupInputs group, Map<Token, Calc> calcs) {
        tokens.expect("(");
        int level = Integer.parseInt(keyword("0", "1"));
        tokens.expect(",");
        Rights rights = Rights.valueOf(keyword("NONE", "READ", "WRITE"));
        boolean trapped =
                tokens.take(",") && keyword("TRAPWRITE", "NOTRAPWRITE").equals("TRAPWRITE");
        tokens.expect(")");
        List<String> users = null;
        List<Subnet> hosts = null;
        GroupInputs.Condition condition = null;
        if (tokens.take("{")) {
            while (!tokens.take("}")) {
                switch (keyword("UAG", "HAG", "CALC")) {
                    case "UAG" -> users = addMembers(users, "UAG", userGroups);
                    case "HAG" -> hosts = addMembers(hosts, "HAG", hostGroups);
                    default -> {
                        Token text = argument("an expression in quotes");
                        if (condition != null) {
                            throw tokens.fault(text, "a rule has one CALC; join the two with &&");
                        }
                        condition = group.add(calcs.computeIfAbsent(text, this::calc));
                    }
                }
            }
        }
        return new Rule(
                level, trapped && rights == Rights.WRITE ? Rights.WRITE_TRAPPED : rights, users, hosts, condition);
    }

    private <T> List<T> addMembers(@Nullable List<T> sofar, String kind, Map<String, List<T>> groups) {
        List<T> members = sofar == null ? new ArrayList<>() : sofar;
        tokens.expect("(");
        for (Token name : tokens.list("a group's name", ")")) {
            List<T> group = groups.get(name.text());
            if (group == null) {
                String hint = groups.isEmpty()
                        ? ""
                        : ", or did you mean " + Words.nearest(name.text(), groups.keySet()) + "?";
                throw tokens.fault(
                        name, "unknown " + kind + " " + Words.quote(name.text()) + "; define it above" + hint);
            }
            members.addAll(group);
        }
        return members;
    }

    private String keyword(String... keywords) {
        return tokens.keyword(tokens.word(String.join(" or ", keywords)), keywords);
    }
}
