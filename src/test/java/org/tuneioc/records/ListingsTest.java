package org.tuneioc.records;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;

class ListingsTest {
    private final Database database = Database.load(Path.of("db/tune.db"), Map.of("P", "TUNE:"));

    @Test
    void theReferenceInTheDocsIsThatOfTheDatabase() throws IOException {
        assertThat(Files.readString(Path.of("docs/pv-reference.md")))
                .as("renew the tables with: ioc/tune-ioc pvs --format markdown")
                .endsWith(Listings.markdown(database, "TUNE:"));
    }

    @Test
    void theShippedArchiverRequestIsThatOfTheDatabase() throws IOException {
        assertThat(Files.readString(Path.of("ioc/archiver/request.json")))
                .as("renew it with: ioc/tune-ioc pvs --format archiver")
                .isEqualTo(Listings.archiverRequest(database, "pva://"));
    }

    @Test
    void noArrayIsAskedForByChannelAccessThatADefaultArchiverRefuses() throws IOException {
        String request = Listings.archiverRequest(database, "", Set.of("TUNE:X:HISTORY"));
        List<String> names = new ObjectMapper().readTree(request).findValuesAsText("pv");

        assertThat(names).contains("pva://TUNE:X:HISTORY");
        assertThat(database.records())
                .filteredOn(record -> names.contains(record.name()))
                .allMatch(record -> record.capacity() * Double.BYTES <= 16_384);
    }

    @Test
    void theDefaultRequestIsModestAndAsksForTheLargestBuffers() throws IOException {
        JsonNode request = new ObjectMapper().readTree(Listings.archiverRequest(database, ""));

        assertThat(request.findValuesAsText("pv"))
                .contains("TUNE:X:Q_SMOOTH_TREND", "TUNE:Y:DROPPED", "TUNE:SOURCE_STATE")
                .noneMatch(name -> name.matches(".*(_BLOCK|HISTORY|:Q_PRED|:Q_PRED_MEAN|:RELIABLE)"));
        assertThat(request.findValuesAsText("samplingperiod")).containsOnly("0.1");
        assertThat(request.findValuesAsText("samplingmethod")).containsOnly("MONITOR");
    }
}
