package org.tuneioc.access;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tuneioc.records.AccessPolicy.Rights;
import org.tuneioc.records.Client;
import org.tuneioc.records.Database;
import org.tuneioc.text.BadInputException;

class AccessRulesTest {
    private static final String RULES = """
            # Salle de contrôle
            UAG(experts) { alice, "bob" }
            HAG(room) { console, 10.1.2.3, 10.2.0.64/26 }  # and the gateway
            HAG(gone) { retired }
            ASG(DEFAULT) {
                RULE(1, READ)
                RULE(1, WRITE, TRAPWRITE) { UAG(experts) HAG(room) }
                RULE(0, WRITE) { HAG(room, gone) }
            }
            ASG(secret) { RULE(1, NONE) RULE(1, READ) { UAG(experts) } RULE(1, WRITE) { HAG(gone) } }
            """;

    @TempDir
    Path folder;

    private Database database;

    @BeforeEach
    void loadRecords() throws IOException {
        database = Database.load(Files.writeString(folder.resolve("a.db"), """
                record(ao, "plain") { }
                record(ao, "hidden") { field(ASG, "secret") }
                record(ao, "stray") { field(ASG, "undefined") }
                """), Map.of());
    }

    @ParameterizedTest
    @CsvSource({
        "plain, alice, 10.1.2.3, WRITE_TRAPPED",
        "plain.HIGH, bob, 10.9.9.9, WRITE_TRAPPED",
        "plain, Alice, 10.1.2.3, WRITE",
        "plain, '', 10.2.0.64, WRITE",
        "plain, carol, 10.2.0.127, WRITE",
        "plain, carol, 10.2.0.128, READ",
        "plain, carol, 10.2.0.63, READ",
        "plain.HIGH, carol, 10.1.2.3, READ",
        "plain, alice, 10.1.2.4, READ",
        "plain, alice, a01:203::, READ",
        "hidden, alice, 10.1.2.3, READ",
        "hidden, carol, 10.1.2.3, NONE",
        "stray, carol, 10.1.2.3, WRITE"
    })
    void rightsFollowGroupLevelUserAndAddress(String pv, String user, String host, Rights expected) throws IOException {
        assertThat(rights(load(RULES, StandardCharsets.UTF_8), pv, user, host)).isEqualTo(expected);
    }

    @Test
    void theProductionFileLetsAllReadAndOnlyLocalhostWrite() {
        AccessRules rules = AccessRules.load(Path.of("config/production.acf"));

        assertThat(rights(rules, "plain.HIGH", "", "127.0.0.1")).isEqualTo(Rights.WRITE_TRAPPED);
        assertThat(rights(rules, "plain", "root", "192.0.2.17")).isEqualTo(Rights.READ);
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "windows-1252"})
    void encodingLineEndsSpacingAndLetterCaseChangeNothing(String charset) throws IOException {
        String text = RULES.toLowerCase(Locale.ROOT).replace("\n", " \r\n\r\n").replace(", ", " ,\t");
        AccessRules rules = load(
                charset.startsWith("UTF") ? "\ufeff" + text.replace('\t', '\u00a0') : text, Charset.forName(charset));

        assertThat(rights(rules, "plain", "bob", "10.2.0.65")).isEqualTo(Rights.WRITE_TRAPPED);
        assertThat(rights(rules, "plain", "bob", "10.2.0.1")).isEqualTo(Rights.READ);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            ASG(a) { INPA(mode) INPA(other) }           | given twice
            ASG(a) { RULE(1, WRITE) { CALC("A=1") } }   | has no INPA
            ASG(a) { RULE(1, WRITE) { CALC("1=") } }    | CALC needs a number
            ASG(a) { RULE(1, WRITE) { CALC("1 2") } }   | CALC needs an operator
            ASG(a) { RULE(1, WRITE) { CALC(1) CALC(1) } } | one CALC
            ASG(a) { RULE(1, WRITE) { METHOD(x509) } }  | unsupported word 'METHOD'
            ASG(a) { RULE(1, RPC) }                     | NONE or READ or WRITE
            ASG(a) { RULE(2, READ) }                    | write 0 or 1
            ASG(a) { RULE(1, WRITE, TRAP) }             | TRAPWRITE or NOTRAPWRITE
            ASG(a) { RULE(1, WRITE) { HAG(rom) } }      | did you mean room?
            ASG(a) { RULE(1, WRITE) { UAG(room) } }     | unknown UAG 'room'
            ASG(a) { RULE(1, WRITE) { HAG() } }         | a group's name
            ASG(a) { RULE(1, READ)                      | ends too early
            HAG(ROOM) { 10.0.0.1 }                      | defined twice
            HAG(a) { 10.0.0.256 }                       | not a host
            HAG(a) { 10.0.0.010 }                       | no leading zeros
            HAG(a) { 10.0.0.* }                         | not a host
            HAG(a) { 10.1 }                             | not a host
            HAG(a) { ::1 }                              | IPv4
            HAG(a) { 10.0.0.1/24 }                      | ambiguous subnet
            HAG(a) { one two }                          | write ',' or '}'
            HAG(a) { $(HOST) }                          | macros
            UAG(a) { "role/op" }                        | roles
            UAG(a) { alice;bob }                        | between commas
            UAG(a) { “alice” }                          | straight quotes
            UAG(a) { "alice }                           | does not end
            Access rules                                | start a comment with #
            """)
    void whatWouldNotBeEnforcedIsRefusedWithItsLine(String line, String cause) {
        assertThatThrownBy(() -> load("HAG(room)\nASG(DEFAULT)\n" + line + "\n", StandardCharsets.UTF_8))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("rules.acf:3: ", cause);
    }

    @Test
    void aFileWithoutTheDefaultGroupIsRefused() {
        assertThatThrownBy(() -> load("# nothing\n", StandardCharsets.UTF_8)).hasMessageContaining("no ASG(DEFAULT)");
    }

    private AccessRules load(String text, Charset charset) throws IOException {
        return new AccessRules(
                Files.writeString(folder.resolve("rules.acf"), text, charset),
                name -> name.equals("console") ? List.of(address("10.9.9.9")) : List.of());
    }

    private Rights rights(AccessRules rules, String pv, String user, String host) {
        return rules.rights(Objects.requireNonNull(database.find(pv)), new Client("ca", user, address(host)));
    }

    private static InetAddress address(String literal) {
        return new InetSocketAddress(literal, 0).getAddress();
    }
}
