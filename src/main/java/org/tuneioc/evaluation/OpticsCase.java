package org.tuneioc.evaluation;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.tuneioc.optics.OpticsAnalysis;
import org.tuneioc.settings.PlaneSettings;
import org.tuneioc.signal.Band;
import org.tuneioc.signal.Machine;
import org.tuneioc.signal.Plane;
import org.tuneioc.simulation.Curves;
import org.tuneioc.simulation.Setup;
import org.tuneioc.source.model.Programme;

/** A stored beam whose optics are measured. The analysis is told SAPT's design values, not the beam's. */
record OpticsCase(boolean bunched, double chromaticity, double spread, double synchrotronTune) {
    static final String SCENARIO = "optics";

    static final List<OpticsCase> ALL = Stream.of(true, false)
            .flatMap(bunched -> Stream.of(
                    new OpticsCase(bunched, -1.46, 1.3e-3, 1e-3),
                    new OpticsCase(bunched, -0.5, 0.9e-3, 1.4e-3),
                    new OpticsCase(bunched, 0.8, 1.1e-3, 0.8e-3)))
            .toList();

    static final List<String> HEADINGS =
            List.of("Beam", "Result", "Configured", "Mean", "Error", "Error bar", "Reliable", "Covered", "Worst");

    /** One result, and the smoother's lag. */
    private static final double SECONDS = 0.28;

    /** The band holds three sidebands. */
    AnalysisRun.Row run(long seed, int particles) {
        Machine design = Machine.SAPT;
        var beam = new Machine(
                design.circumferenceM(),
                design.momentumCompaction(),
                spread,
                synchrotronTune,
                bunched,
                new Machine.Optics(design.x().tune(), chromaticity),
                design.y());
        var programme = Programme.of(t -> 5e6, Curves.sine(0.68, 0.003, 0.8), t -> 0.4);
        Setup setup = new Setup(programme, new Band(32e6, 40e6), 16e6)
                .machine(beam)
                .seconds(SECONDS)
                .snrDb(-17)
                .particles(particles);
        return AnalysisRun.of(OpticsAnalysis.KIND, setup.start(seed), SECONDS, design, PlaneSettings.defaults(Plane.X))
                .get(0);
    }

    /** A row for each quantity, under {@link #HEADINGS}. */
    List<List<String>> score(List<AnalysisRun.Row> results) {
        List<AnalysisRun.Row> reliable =
                results.stream().filter(AnalysisRun.Row::reliable).toList();
        List<AnalysisRun.Row> withSatellites = results.stream()
                .filter(row -> !Double.isNaN(row.number("synchrotron_tune")))
                .toList();
        return List.of(
                score("chromaticity", chromaticity, 3, reliable, results.size()),
                score("momentum_spread", spread, 6, reliable, results.size()),
                score("synchrotron_tune", bunched ? synchrotronTune : Double.NaN, 6, withSatellites, results.size()));
    }

    private List<String> score(String column, double truth, int decimals, List<AnalysisRun.Row> given, int runs) {
        double sum = 0;
        double errors = 0;
        double sigmas = 0;
        double covered = 0;
        double worst = Double.NaN;
        for (AnalysisRun.Row row : given) {
            double error = Math.abs(row.number(column) - truth);
            double sigma = row.number(column + "_sigma");
            sum += row.number(column);
            errors += error * error;
            sigmas += sigma * sigma;
            covered += error <= 2 * sigma ? 100 : 0;
            worst = worst > error / sigma ? worst : error / sigma;
        }
        int count = given.size();
        var cells = new ArrayList<>(List.of(bunched ? "bunched" : "coasting", column));
        for (double value : new double[] {truth, sum / count, Math.sqrt(errors / count), Math.sqrt(sigmas / count)}) {
            cells.add(Tables.number(value, decimals));
        }
        cells.add(Tables.number(100.0 * count / runs, 0));
        cells.add(Tables.number(covered / count, 0));
        cells.add(Tables.number(worst, 1));
        return cells;
    }
}
