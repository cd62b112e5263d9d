package org.tuneioc.access;

import java.net.Inet4Address;
import java.net.InetAddress;
import java.nio.file.Path;
import java.util.ArrayList;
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
    private static final Pattern CALCULATION = Pattern.compile("INP[A-U]|CALC", Pattern.CASE_INSENSITIVE);

    private final Path file;
    private final AcfTokens tokens;
    private final Function<String, List<InetAddress>> resolver;
    private final Map<String, List<String>> userGroups = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    private final Map<String, List<Subnet>> hostGroups = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    private final Map<String, List<Rule>> accessGroups = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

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
            tokens.expect("(");
            Token name = tokens.word("the group's name");
            tokens.expect(")");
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
        if (tokens.take("{")) {
            while (!tokens.take("}")) {
                keyword("RULE");
                rules.add(rule());
            }
        }
        return rules;
    }

    private Rule rule() {
        tokens.expect("(");
        int level = Integer.parseInt(keyword("0", "1"));
        tokens.expect(",");
        Rights rights = Rights.valueOf(keyword("NONE", "READ", "WRITE"));
        boolean trapped =
                tokens.take(",") && keyword("TRAPWRITE", "NOTRAPWRITE").equals("TRAPWRITE");
        tokens.expect(")");
        List<String> users = null;
        List<Subnet> hosts = null;
        if (tokens.take("{")) {
            while (!tokens.take("}")) {
                if (keyword("UAG", "HAG").equals("UAG")) {
                    users = addMembers(users, "UAG", userGroups);
                } else {
                    hosts = addMembers(hosts, "HAG", hostGroups);
                }
            }
        }
        return new Rule(level, trapped && rights == Rights.WRITE ? Rights.WRITE_TRAPPED : rights, users, hosts);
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
        Token token = tokens.word(String.join(" or ", keywords));
        if (CALCULATION.matcher(token.text()).matches()) {
            throw tokens.fault(token, token.text() + " is not supported: rules cannot depend on PVs; use UAG and HAG");
        }
        return tokens.keyword(token, keywords);
    }
}
