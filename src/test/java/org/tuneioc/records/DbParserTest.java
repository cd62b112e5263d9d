package org.tuneioc.records;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tuneioc.text.BadInputException;

class DbParserTest {
    @TempDir
    Path folder;

    private Database load(String text, Charset charset) throws IOException {
        return Database.load(Files.writeString(folder.resolve("a.db"), text, charset), Map.of("P", "T:"));
    }

    @Test
    void expandsTemplatesAndLetsASiteAddToARecord() throws IOException {
        Files.writeString(folder.resolve("b.template"), "record(ai, \"$(P)${N}\") { field(EGU, \"$(U=mm)\") }");
        Database database = load("""
                substitute "N=A"
                include "b.template"   # $(UNDEFINED) in a comment is harmless
                substitute "N=B,U=Hz"
                include "b.template"
                record("*", "$(P)A") { field(DESC, "say \\"#1\\"") info(archive, "Scan 1") alias("OLD") }
                """, StandardCharsets.UTF_8);

        PvRecord first = database.record("T:A", ValueType.DOUBLE);
        assertThat(first.metadata().units()).isEqualTo("mm");
        assertThat(first.metadata().description()).isEqualTo("say \"#1\"");
        assertThat(first.info()).containsEntry("archive", "Scan 1");
        assertThat(database.find("OLD")).isSameAs(first);
        assertThat(database.record("T:B", ValueType.DOUBLE).metadata().units()).isEqualTo("Hz");
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
    void readsAFileAsWindowsSavesIt(String charset) throws IOException {
        String text = "\uFEFF\r\nRECORD(AO, T:A)\r\n{\r\n\tField(drvh, \"2,5\")\r\n\r\n field(hsv, minor)}";

        Metadata metadata = load(text, Charset.forName(charset))
                .record("T:A", ValueType.DOUBLE)
                .metadata();

        assertThat(metadata.control().high()).isEqualTo(2.5);
        assertThat(metadata.severities().high()).isEqualTo(Severity.MINOR);
    }

    @Test
    void refusesAnEmptyFile() {
        assertThatThrownBy(() -> load("", StandardCharsets.UTF_8)).hasMessageContaining("declares no record");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "record(ai, B) { field(PERC, 3) } | did you mean PREC?",
                "record(calc, B) | unknown record type",
                "record(ai, \"$(Q)\") | macro Q is not defined",
                "record(ai, B) { field(EGU, \"kilometres per hour\") } | shorten it to 15",
                "record(ai, B) { field(HSV, 4) } | unknown HSV value",
                "record(ao, B) { field(VAL, many) } | not a number",
                "record(ao, B) { field(VAL, 3) field(DRVH, 2) } | out of range",
                "record(bo, B) { field(FLNK, C) } | runs no links",
                "record(aao, B) { field(FTVL, LONG) info(autosaveFields, VAL) } | too large to be saved",
                "record(ai, B) { info(Q:group, {a: {b: 1) } | ends inside a record",
                "record(ai, B) { field(HIGH, big) } | not a number",
                "record(ai, B) { field(DESC \"x\") } | expected ','",
                "record(ai, B) { | ends inside a record",
                "record(bi, A) | already of type ai",
                "record(ai, \"B.C\") | is no PV name",
                "record(waveform, B) { field(FTVL, CHAR) } | use DOUBLE or LONG",
                "include \"a.db\" | include itself",
            })
    void refusesAFaultWithItsLine(String line, String message) {
        assertThatThrownBy(() -> load("record(ai, A)\n" + line, StandardCharsets.UTF_8))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("a.db:2: ")
                .hasMessageContaining(message);
    }
}
