package org.tuneioc.records;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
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
    void theRequestHasEveryBlockAndNothingFasterThanTheArchiverKeeps() throws IOException {
        JsonNode request = new ObjectMapper().readTree(Listings.archiverRequest(database, ""));
        List<String> names = request.findValuesAsText("pv");

        assertThat(names)
                .containsAll(database.records().stream()
                        .map(PvRecord::name)
                        .filter(name -> name.matches(".*_BLOCK|.*:[QW]_.*_MEAN"))
                        .toList())
                .doesNotContain("TUNE:X:Q_PRED", "TUNE:X:RELIABLE");
        assertThat(request).allSatisfy(entry -> {
            assertThat(Double.parseDouble(entry.get("samplingperiod").textValue()))
                    .isGreaterThanOrEqualTo(0.1);
            assertThat(entry.get("samplingmethod").textValue()).isEqualTo("MONITOR");
        });
    }
}
