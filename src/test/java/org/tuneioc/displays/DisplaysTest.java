package org.tuneioc.displays;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tuneioc.records.Database;
import org.tuneioc.records.Pv;
import org.tuneioc.records.PvRecord;
import org.tuneioc.records.ValueType;
import org.tuneioc.settings.Parameter;
import org.tuneioc.signal.Plane;
import org.tuneioc.source.SourceCounter;
import org.tuneioc.testing.PvaTestClient;
import org.tuneioc.testing.RunningIoc;
import org.w3c.dom.Element;

class DisplaysTest {
    private static final Path FOLDER = Path.of("ioc/displays");
    private static final Path ALARMS = Path.of("ioc/alarms/tune.xml");

    /** Not the displays' default, so that a name which ignores the macro is found. */
    private static final String PREFIX = "RING2:";

    private static final Set<String> WRITING = Set.of("textentry", "checkbox", "action_button");

    private final Database database = Database.load(Path.of("db/tune.db"), Map.of("P", PREFIX));
    private final Bob bob = new Bob();

    @BeforeEach
    void read() throws IOException {
        bob.read(FOLDER.resolve("tune.bob"), Map.of("P", PREFIX));
        bob.read(FOLDER.resolve("cycles.bob"), Map.of("P", PREFIX));
        bob.read(FOLDER.resolve("expert.bob"), Map.of("P", PREFIX));
        bob.read(FOLDER.resolve("background.bob"), Map.of("P", PREFIX));
    }

    @Test
    void everyDisplayIsCheckedAndEveryPvSuitsItsWidget() throws IOException {
        try (Stream<Path> files = Files.list(FOLDER)) {
            assertThat(files).hasSameElementsAs(bob.files);
        }
        assertThat(bob.uses)
                .hasSizeGreaterThan(200)
                .allSatisfy(use -> assertThat(suits(use.role(), pv(use.pv())))
                        .as("%s", use)
                        .isTrue());
    }

    @Test
    void expertsCanSetEveryParameterAndSeeEverySourceCounter() {
        for (Plane plane : Plane.values()) {
            for (Parameter parameter : Parameter.values()) {
                assertThat(bob.uses).contains(new Bob.Use("textentry", PREFIX + plane + ":" + parameter));
            }
        }
        for (SourceCounter counter : SourceCounter.values()) {
            assertThat(bob.uses).contains(new Bob.Use("textupdate", PREFIX + "SOURCE_" + counter));
        }
    }

    @Test
    void operatorsCannotWriteByAccident() throws IOException {
        var operator = new Bob();
        operator.read(FOLDER.resolve("tune.bob"), Map.of());
        assertThat(operator.uses)
                .isNotEmpty()
                .allMatch(use -> use.pv().startsWith("TUNE:") && !WRITING.contains(use.role()));
    }

    /** A number that is INVALID between cycles must come through the formula that shows a dash. */
    @Test
    void neitherTheOperatorsDisplayNorTheAlarmsShowTheEndOfTheBeamAsAFault() throws IOException {
        String alarmedWithoutBeam =
                "[^=]*(_MEAN|_TREND|:RELIABLE|_HELD|UNRELIABLE_FOR|DROPOUTS|RESONANCE\\w*|OPTICS_\\w+)";
        for (String file : List.of("tune.bob", "plane.bob")) {
            assertThat(Bob.descendants(Bob.parse(FOLDER.resolve(file)), "pv_name"))
                    .isNotEmpty()
                    .noneMatch(name -> name.getTextContent().matches(alarmedWithoutBeam));
        }
        assertThat(Bob.descendants(Bob.parse(ALARMS), "pv"))
                .noneMatch(alarm -> name(alarm).matches(alarmedWithoutBeam));
    }

    @Test
    void noPictureOutlivesTheConnectionAndNoPlotWrites() throws IOException {
        var images = new ArrayList<Element>();
        for (Path file : bob.files) {
            Element display = Bob.parse(file);
            assertThat(Bob.descendants(display, "marker")).isEmpty();
            Bob.descendants(display, "widget").stream()
                    .filter(widget -> widget.getAttribute("type").equals("image"))
                    .forEach(images::add);
        }
        assertThat(images)
                .isNotEmpty()
                .allSatisfy(image -> assertThat(Bob.descendants(image, "exp"))
                        .anyMatch(rule -> rule.getAttribute("bool_exp").equals("pvSev0 < 3")));
    }

    @Test
    void everyAlarmCanBeRaisedAndHasGuidance() throws IOException {
        Element config = Bob.parse(ALARMS);
        assertThat(Bob.descendants(config, "pv")).isNotEmpty().allSatisfy(alarm -> {
            var record = (PvRecord) pv(name(alarm));
            assertThat(record.type()).isIn(ValueType.DOUBLE, ValueType.ENUM);
            assertThat(record.fields().stream().filter(field -> field.name().endsWith("SV")))
                    .as("the severities of %s", record.name())
                    .anyMatch(severity -> severity.read().value().number() > 0);
            assertThat(Bob.descendants(alarm, "guidance")).isNotEmpty();
        });
        assertThat(Bob.descendants(config, "display"))
                .isNotEmpty()
                .allSatisfy(display -> assertThat(
                                Path.of(display.getTextContent().replaceAll("(?s).*/opt/tune-ioc/|\\?.*", "")))
                        .isRegularFile());
    }

    @Test
    void theRunningIocServesEveryPvAndTakesWritesFromEveryControl(@TempDir Path state) throws IOException {
        String[] names = Stream.concat(
                        bob.uses.stream().map(Bob.Use::pv),
                        Bob.descendants(Bob.parse(ALARMS), "pv").stream().map(DisplaysTest::name))
                .distinct()
                .toArray(String[]::new);
        try (RunningIoc ioc = RunningIoc.start(state, "--prefix", PREFIX)) {
            ioc.pva().search(names);
            assertThat(names)
                    .allSatisfy(
                            name -> assertThat(ioc.pva().get(name).timeNanos()).isPositive());
            bob.uses.stream()
                    .filter(use -> WRITING.contains(use.role()))
                    .map(Bob.Use::pv)
                    .distinct()
                    .forEach(name -> {
                        PvaTestClient.Sample present = ioc.pva().get(name);
                        ioc.pva()
                                .put(
                                        name,
                                        switch (pv(name).type()) {
                                            case DOUBLE_ARRAY -> present.numbers();
                                            case DOUBLE -> present.number();
                                            default -> (int) present.number();
                                        });
                    });
            assertThat(ioc.log()).doesNotContain("read-only");
        }
    }

    private static String name(Element alarm) {
        return alarm.getAttribute("name").replaceFirst("^TUNE:", PREFIX);
    }

    private Pv pv(String name) {
        return Objects.requireNonNull(database.find(name), name + " is not in the database");
    }

    /** Over Channel Access, text beyond 39 characters comes only under the name with a $. */
    private static boolean suits(String role, Pv pv) {
        ValueType type = pv.type();
        boolean number = type == ValueType.DOUBLE || type == ValueType.INT;
        boolean cut = type == ValueType.STRING && ((PvRecord) pv).recordType().equals("lsi");
        return switch (role) {
            case "textupdate" -> type != ValueType.DOUBLE_ARRAY && type != ValueType.INT_ARRAY && !cut;
            case "textentry" -> number || (type == ValueType.DOUBLE_ARRAY && pv.capacity() == 2);
            case "led", "checkbox" -> pv.metadata().labels().size() == 2;
            case "action_button" -> number || pv.metadata().labels().size() == 2;
            case "multi_state_led" -> type == ValueType.ENUM;
            case "rule" -> number || type == ValueType.ENUM || type == ValueType.CHARS;
            // A strip chart draws INVALID values too; the 10 Hz means are NaN where nothing was reliable.
            case "stripchart" -> number && pv.name().endsWith("_MEAN");
            case "xyplot" -> type == ValueType.DOUBLE_ARRAY || pv.name().endsWith("Q_TRACK_MEAN");
            case "image" -> type == ValueType.INT_ARRAY && pv.capacity() == 200 * 100;
            default -> false;
        };
    }
}
