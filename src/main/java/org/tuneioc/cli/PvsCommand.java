package org.tuneioc.cli;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.tuneioc.config.Assignment;
import org.tuneioc.config.Configuration;
import org.tuneioc.config.Installation;
import org.tuneioc.config.Key;
import org.tuneioc.history.PlaneHistory;
import org.tuneioc.pipeline.EstimatorKind;
import org.tuneioc.records.Database;
import org.tuneioc.records.Listings;
import org.tuneioc.signal.Plane;
import org.tuneioc.text.BadInputException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Describes the database without starting the IOC. */
@Command(name = "pvs", description = "Lists the PVs: their names, a reference table, or a request for the archiver.")
final class PvsCommand implements Callable<Integer> {
    enum Format {
        NAMES,
        MARKDOWN,
        ARCHIVER
    }

    @Option(names = "--format", paramLabel = "names|markdown|archiver", description = "Default: names.")
    private Format format = Format.NAMES;

    @Option(names = "--prefix", paramLabel = "PREFIX", description = "Default: the configuration's.")
    private @Nullable String prefix;

    @Option(names = "--ca", description = "Ask the archiver to use Channel Access rather than PVAccess.")
    private boolean channelAccess;

    @Option(
            names = "--full-rate",
            paramLabel = "ESTIMATOR",
            arity = "0..*",
            split = ",",
            description = "Ask the archiver for every window too, of these estimators or of all. At 1 ms that is 4 to 7"
                    + " GB a day for each estimator and plane.")
    private @Nullable List<EstimatorKind> fullRate;

    @Mixin
    private ConfigurationOptions configurationOptions;

    @Override
    public Integer call() {
        if (fullRate != null && format != Format.ARCHIVER) {
            throw new BadInputException("--full-rate belongs to the archiver's request; add --format archiver");
        }
        Configuration configuration = configurationOptions.fromFile().with(configurationOptions.overrides());
        if (prefix != null) {
            configuration = configuration.with(List.of(Assignment.of("--prefix", Key.PREFIX.name(), prefix)));
        }
        String chosen = configuration.text(Key.PREFIX);
        Database database = Database.load(configuration.databaseFile(), Installation.database(), Map.of("P", chosen));
        System.out.print(
                switch (format) {
                    case NAMES -> Listings.names(database);
                    case MARKDOWN -> Listings.markdown(database, chosen);
                    case ARCHIVER ->
                        Listings.archiverRequest(database, channelAccess ? "" : "pva://", histories(chosen));
                });
        return 0;
    }

    private Set<String> histories(String chosenPrefix) {
        var names = new HashSet<String>();
        for (EstimatorKind kind : EstimatorKind.values()) {
            if (fullRate != null && (fullRate.isEmpty() || fullRate.contains(kind))) {
                for (Plane plane : Plane.values()) {
                    names.add(chosenPrefix + plane + ":" + PlaneHistory.tableName(kind));
                }
            }
        }
        return names;
    }
}
