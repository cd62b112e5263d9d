package org.tuneioc.history;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.ZonedDateTime;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tuneioc.text.BadInputException;

/** What users type, and what an archiver answers. */
class InputTest {
    private static final ZonedDateTime NOW = ZonedDateTime.parse("2026-03-01T15:00:00+01:00[Europe/Zurich]");

    private static Samples samples(String json) throws IOException {
        return new Samples("PV", new ByteArrayInputStream(json.getBytes(StandardCharsets.UTF_8)));
    }

    @ParameterizedTest
    @CsvSource({
        "14:03:07, 2026-03-01T13:03:07Z",
        "9:30, 2026-03-01T08:30:00Z",
        "23:00:00.25, 2026-02-28T22:00:00.25Z",
        "2025-07-01 9:03:07, 2025-07-01T07:03:07Z",
        "2026-03-01T13:03:07Z, 2026-03-01T13:03:07Z",
        "2026-03-01 14:03:07.500-05:00, 2026-03-01T19:03:07.5Z",
        "1772370187.5, 2026-03-01T13:03:07.5Z"
    })
    void readsTimes(String typed, Instant meant) {
        assertThat(Instant.EPOCH.plusNanos(Span.parseTime("--cycle", typed, NOW)))
                .isEqualTo(meant);
    }

    @ParameterizedTest
    @CsvSource({"14:50, 15:10, 1200", "23:50, 0:10, 1200", "2026-01-01 10:00, 10:01, 60", "14:00, , 3600"})
    void theEndFollowsTheStart(String from, String to, long seconds) {
        Span span = Span.parse(from, to, NOW);
        assertThat(span.toNanos() - span.fromNanos()).isEqualTo(seconds * 1_000_000_000);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "noon", "25:00", "2026-02-30 10:00", "1403", "9999-01-01 10:00", "1.3.2026 14:03"})
    void refusesOtherTimes(String typed) {
        assertThatThrownBy(() -> Span.parseTime("--cycle", typed, NOW))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("--cycle", "14:03:07");
    }

    @Test
    void readsTheUsualFormsOfAnAddressAndNoOther() {
        for (String typed : new String[] {"a:17668", "http://a:17668/", "pbraw://a:17668/retrieval"}) {
            assertThat(new Archiver(typed)).hasToString("http://a:17668/retrieval");
        }
        for (String typed : new String[] {"", "file:///tmp", "http://a b", "http://a:99999", "http://a/?pv=X"}) {
            assertThatThrownBy(() -> new Archiver(typed), typed).isInstanceOf(BadInputException.class);
        }
    }

    @Test
    void skipsRepeatedSamplesAndFailsOnAnAnswerThatIsCutShort() throws IOException {
        String sample = "{\"secs\":5,\"val\":[1.5,NaN],\"nanos\":7,\"severity\":0},";
        try (Samples samples = samples("[{\"meta\":{},\"data\":[" + sample + sample + "{\"secs\":6,\"val\":[1")) {
            assertThat(samples.next()).matches(first -> first.timeNanos() == 5_000_000_007L && first.number() == 1.5);
            assertThatThrownBy(samples::next).hasMessageContaining("cut short");
        }
        try (Samples page = samples("<html>Sign in</html>")) {
            assertThatThrownBy(page::next).hasMessageContaining("not an archiver's");
        }
    }
}
