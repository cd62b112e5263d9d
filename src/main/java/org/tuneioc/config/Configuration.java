package org.tuneioc.config;

import java.nio.file.Path;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.tuneioc.settings.Parameter;
import org.tuneioc.settings.PlaneSettings;
import org.tuneioc.settings.Range;
import org.tuneioc.signal.Band;
import org.tuneioc.signal.Machine;
import org.tuneioc.signal.Plane;
import org.tuneioc.source.board.BoardSettings;
import org.tuneioc.source.model.BeamModel;
import org.tuneioc.source.model.Programme;
import org.tuneioc.text.BadInputException;
import org.tuneioc.text.Numbers;
import org.tuneioc.text.Words;

/** Every setting, merged from layers. Immutable. */
public final class Configuration {
    public static final Configuration DEFAULTS = new Configuration(Map.of());

    private static final List<String> NAMES = Stream.concat(
                    Stream.concat(Stream.of(Parameter.values()), Stream.of(Key.values()))
                            .map(Enum::name),
                    Stream.of(AssignmentFile.VERSION_KEY))
            .toList();
    private static final List<Key> MACHINE_KEYS = List.copyOf(EnumSet.range(Key.CIRCUMFERENCE_M, Key.CHROMATICITY));
    private static final List<String> YES = List.of("yes", "on", "true", "1");
    private static final List<String> NO = List.of("no", "off", "false", "0");

    private record Slot(String name, Plane plane) {}

    private final Map<Slot, Assignment> given;

    private Configuration(Map<Slot, Assignment> given) {
        this.given = given;
    }

    /**
     * A copy in which the layer overrides what was there. Inside a layer, a value for one plane beats a value for both,
     * whatever their order. Each value is checked here; values that depend on each other are checked when they are read.
     */
    public Configuration with(List<Assignment> layer) {
        var both = new HashMap<>(given);
        var single = new HashMap<Slot, Assignment>();
        for (Assignment assignment : layer) {
            List<Slot> slots = assignment.check(() -> slotsOf(assignment));
            slots.forEach(slot -> (slots.size() == 1 ? single : both).put(slot, assignment));
        }
        both.putAll(single);
        return new Configuration(both);
    }

    /** An end of the search range that is not given follows the side of DESIGN_TUNE. */
    public PlaneSettings settings(Plane plane) {
        var values = new EnumMap<Parameter, Double>(Parameter.class);
        for (Parameter parameter : Parameter.values()) {
            Assignment assignment = given.get(new Slot(parameter.name(), plane));
            if (assignment != null) {
                values.put(parameter, Numbers.parse(parameter.name(), assignment.value()));
            }
        }
        try {
            return SearchRange.defaults(plane, optics(plane).tune(), values).with(values);
        } catch (BadInputException e) {
            throw new BadInputException(
                    "plane " + plane + ": " + e.getMessage() + origins(plane, Parameter.TUNE_MIN, Parameter.TUNE_MAX),
                    e);
        }
    }

    /** What is allowed in a plane's settings but probably wrong, a line each, with where the values came from. */
    public List<String> warnings(Plane plane) {
        return SearchRange.disagreement(plane, settings(plane), machine()).stream()
                .map(warning -> warning + origins(plane, Parameter.TUNE_MIN, Parameter.TUNE_MAX, Key.DESIGN_TUNE))
                .toList();
    }

    /** Runs a further check of a parameter, adding to the message of a refusal where its value came from. */
    public void check(Plane plane, Parameter parameter, Runnable check) {
        try {
            check.run();
        } catch (BadInputException e) {
            throw new BadInputException(e.getMessage() + origins(plane, parameter), e);
        }
    }

    public Machine machine() {
        return new Machine(
                number(Key.CIRCUMFERENCE_M),
                number(Key.MOMENTUM_COMPACTION),
                number(Key.MOMENTUM_SPREAD),
                number(Key.SYNCHROTRON_TUNE),
                isOn(Key.BUNCHED),
                optics(Plane.X),
                optics(Plane.Y));
    }

    public Band band() {
        try {
            return new Band(number(Key.BAND_LOW_HZ), number(Key.BAND_HIGH_HZ));
        } catch (BadInputException e) {
            throw new BadInputException(e.getMessage() + origins(Plane.X, Key.BAND_LOW_HZ, Key.BAND_HIGH_HZ), e);
        }
    }

    /** What these settings ask of the board whose nodes' names begin so. */
    public BoardSettings board(Path device) {
        // No beam goes round faster than light, and none is stored at less than a hundredth of that.
        double fastestHz = Machine.LIGHT_M_PER_S / machine().circumferenceM();
        return new BoardSettings(
                device,
                (int) number(Key.CHANNELS),
                number(Key.SAMPLE_RATE_HZ),
                (int) number(Key.DECIMATION),
                band(),
                0,
                fastestHz / 100,
                fastestHz * 1.01,
                number(Key.BOARD_BACKLOG_MS) / 1e3);
    }

    /** The beam model that these settings describe, playing SAPT cycles at three energies. */
    public BeamModel beamModel() {
        BeamModel clean = BeamModel.of(
                machine(),
                band(),
                number(Key.SAMPLE_RATE_HZ),
                (int) number(Key.CHANNELS),
                number(Key.SIM_SNR_DB),
                (long) number(Key.SIM_SEED),
                Programme.saptTherapy());
        return isOn(Key.SIM_DEFECTS) ? clean.asInstalled() : clean;
    }

    public String text(Key key) {
        return text(key, Plane.X);
    }

    public double number(Key key) {
        return Numbers.parse(key.name(), text(key));
    }

    public boolean isOn(Key key) {
        return YES.contains(text(key).toLowerCase(Locale.ROOT));
    }

    public Path databaseFile() {
        return path(Key.DATABASE).orElse(Installation.database());
    }

    /** Empty if the key's value is. */
    public Optional<Path> path(Key key) {
        return text(key).isEmpty() ? Optional.empty() : Optional.of(resolve(key, text(key)));
    }

    /** A path found in a key's value, taken from the folder of the file that set the key. */
    public Path resolve(Key key, String path) {
        Assignment assignment = given.get(new Slot(key.name(), Plane.X));
        return assignment == null ? Path.of(path) : assignment.directory().resolve(path);
    }

    /** Of the settings that a recording brings, those of the signal path. It may not choose files, ports or names. */
    public static List<Assignment> ofSignalPath(String origin, Map<String, String> recorded) {
        Set<String> allowed = Stream.concat(Stream.of(Parameter.values()), MACHINE_KEYS.stream())
                .map(Enum::name)
                .collect(Collectors.toSet());
        return recorded.entrySet().stream()
                .filter(entry ->
                        allowed.contains(entry.getKey().toUpperCase(Locale.ROOT).replaceFirst("^[XY]:", "")))
                .map(entry -> Assignment.of(origin, entry.getKey(), entry.getValue()))
                .toList();
    }

    /** What the signal path depends on besides its parameters, as {@code --set} would give it. */
    public Map<String, String> machineAssignments() {
        var values = new LinkedHashMap<String, String>();
        for (Key key : MACHINE_KEYS) {
            for (Plane plane : Plane.values()) {
                values.put((key.perPlane() ? plane + ":" : "") + key, text(key, plane));
            }
        }
        return values;
    }

    private String text(Key key, Plane plane) {
        Assignment assignment = given.get(new Slot(key.name(), plane));
        return assignment == null ? key.defaultValue(plane) : assignment.value();
    }

    private Machine.Optics optics(Plane plane) {
        return new Machine.Optics(
                Numbers.parse(Key.DESIGN_TUNE.name(), text(Key.DESIGN_TUNE, plane)),
                Numbers.parse(Key.CHROMATICITY.name(), text(Key.CHROMATICITY, plane)));
    }

    private String origins(Plane plane, Enum<?>... names) {
        return Stream.of(names)
                .map(name -> {
                    Assignment assignment = given.get(new Slot(name.name(), plane));
                    return name + " from " + (assignment == null ? "the defaults" : assignment.origin());
                })
                .collect(Collectors.joining(", ", " (", ")"));
    }

    private static List<Slot> slotsOf(Assignment assignment) {
        String[] parts = assignment.name().split(":", 2);
        String name = Words.choose("setting", parts[parts.length - 1], NAMES);
        boolean perPlane = checkValue(name, assignment.value());
        if (parts.length == 1) {
            return List.of(new Slot(name, Plane.X), new Slot(name, Plane.Y));
        }
        if (!perPlane) {
            throw new BadInputException(name + " is for the whole IOC; leave out the plane");
        }
        return List.of(new Slot(name, Plane.valueOf(Words.choose("plane", parts[0], List.of("X", "Y")))));
    }

    /** Returns whether the planes may differ in this setting. */
    private static boolean checkValue(String name, String value) {
        for (Parameter parameter : Parameter.values()) {
            if (parameter.name().equals(name)) {
                parameter.range().check(name, Numbers.parse(name, value));
                return true;
            }
        }
        if (name.equals(AssignmentFile.VERSION_KEY)) {
            throw new BadInputException(name + " belongs in a file; leave it out");
        }
        Key key = Key.valueOf(name);
        Range range = key.range();
        String word = value.toLowerCase(Locale.ROOT);
        if (range != null) {
            range.check(name, Numbers.parse(name, value));
        } else if (key.isSwitch() && !YES.contains(word) && !NO.contains(word)) {
            throw new BadInputException(name + " is " + Words.quote(value) + "; write yes or no");
        } else if (value.chars().anyMatch(Character::isISOControl)) {
            throw new BadInputException(name + " has a control character in " + Words.quote(value) + "; remove it");
        } else if (key == Key.PREFIX && !value.matches("[\\w+\\-:\\[\\]<>;{}]{0,36}")) {
            throw new BadInputException(name + " is " + Words.quote(value)
                    + "; use at most 36 letters, digits and _+-:[]<>;{} so that every PV name is valid");
        }
        return key.perPlane();
    }
}
