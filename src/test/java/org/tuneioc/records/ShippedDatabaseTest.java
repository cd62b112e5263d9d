package org.tuneioc.records;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.tuneioc.settings.Parameter;
import org.tuneioc.settings.Range;
import org.tuneioc.signal.Reason;
import org.tuneioc.source.SourceState;

class ShippedDatabaseTest {
    private final Database database = Database.load(Path.of("db/tune.db"), Map.of("P", "T:"));

    @Test
    void driveLimitsAreTheRangesThatTheCodeAccepts() {
        for (Parameter parameter : Parameter.values()) {
            Range range = parameter.range();
            ValueType type = range.wholeOnly() ? ValueType.INT : ValueType.DOUBLE;

            assertThat(database.record("T:Y:" + parameter, type).metadata().control())
                    .as(parameter.name())
                    .isEqualTo(new Metadata.Limits(range.low(), range.high()));
        }
    }

    @Test
    void enumLabelsAreThoseOfTheCode() {
        assertThat(labels("T:X:REASON"))
                .isEqualTo(Stream.of(Reason.values()).map(Reason::label).toList());
        assertThat(labels("T:SOURCE_STATE"))
                .isEqualTo(
                        Stream.of(SourceState.values()).map(SourceState::label).toList());
    }

    @Test
    void everyRecordHasADescription() {
        assertThat(database.records())
                .allSatisfy(
                        record -> assertThat(record.metadata().description()).isNotEmpty());
    }

    private List<String> labels(String name) {
        return database.record(name, ValueType.ENUM).metadata().labels();
    }
}
