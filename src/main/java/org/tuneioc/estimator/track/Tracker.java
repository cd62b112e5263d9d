package org.tuneioc.estimator.track;

import org.jspecify.annotations.Nullable;
import org.tuneioc.estimator.Estimate;
import org.tuneioc.estimator.Estimator;
import org.tuneioc.estimator.WindowResult;
import org.tuneioc.settings.Parameter;
import org.tuneioc.settings.PlaneSettings;
import org.tuneioc.signal.Reason;
import org.tuneioc.spectrum.FoldedSpectrum;

/**
 * The Bayesian tracker. It writes {@link WindowResult#track}, {@link WindowResult#smooth}, and the sideband's SNR, width
 * and slope, which are NaN while no sideband is locked. docs/tracker.md describes the method.
 */
public final class Tracker implements Estimator {
    /** The longest lag of the smoother, in windows. A longer {@code SMOOTH_LAG} is cut to it. */
    public static final int MAX_LAG_WINDOWS = Backlog.MAX_LAG;

    /** After more lost windows than this, the old tune is of no use. */
    private static final double MAX_LOST_WINDOWS = 1000;

    /** A tune is ambiguous if the search gives more than this probability to a sideband elsewhere. */
    private static final double MAX_RIVAL_MASS = 0.05;

    /** The search and the follower agree if they are within this share of the search's resolution. */
    private static final double AGREEMENT = 0.65;

    /** The search takes over when the follower's variance is this many times its own, as after a long gap. */
    private static final double VAGUER = 6;

    private final Evidence evidence = new Evidence();
    private final Search search = new Search();
    private final Candidate candidate = new Candidate();
    private final Follower follower = new Follower();
    private final ShapeLearner learner = new ShapeLearner();
    private final TemplateBank bank = new TemplateBank();
    private final Grain grain = new Grain();
    private final Presence presence = new Presence();
    private final RivalWatch rivals = new RivalWatch();
    private final Smoother smoother = new Smoother(follower);
    private final Verdict verdict = new Verdict();

    private boolean following;
    private boolean started;
    private long centreNanos;
    private long previousNanos;
    private double windowNanos = 1;

    /** What the present window says for the followed sideband against noise, as a log-likelihood ratio. */
    private double logRatio;

    @Override
    public void update(FoldedSpectrum spectrum, PlaneSettings settings, WindowResult result) {
        double steps = advanceClock(spectrum);
        boolean hasAxis = spectrum.cells > 0 && spectrum.cellWidth > 0;
        if (spectrum.cycleStart || spectrum.fault == Reason.NO_BEAM || steps > MAX_LOST_WINDOWS || !hasAxis) {
            abandon();
        }
        logRatio = 0;
        if (hasAxis && spectrum.fault != Reason.NO_BEAM) {
            load(spectrum);
            if (evidence.collapsed) {
                // An exciter has stopped, and the free tune may be anywhere.
                search.restart();
            }
            search.update(evidence, steps);
            if (following) {
                follow(steps);
            }
            if (search.find(candidate) && shouldHandOver()) {
                handOver();
            }
        }
        report(spectrum, result);
        smoother.setLag(settings.get(Parameter.SMOOTH_LAG) * 1e6, windowNanos);
        smoother.deliver(verdict, result.smooth);
    }

    @Override
    public void reset() {
        abandon();
        smoother.clear();
        rivals.dropSuspicion();
    }

    /** Returns how many windows have passed since the previous one. */
    private double advanceClock(FoldedSpectrum spectrum) {
        // One short window, as at the end of a cycle, changes neither the unit of time nor the lag.
        long own = Math.max(1, spectrum.endNanos - spectrum.startNanos);
        double length = Math.max(own, previousNanos);
        previousNanos = own;
        if (following && length != windowNanos) {
            follower.stretch(length / windowNanos);
        }
        windowNanos = length;
        long centre = started ? Math.max(spectrum.centreNanos(), centreNanos + 1) : spectrum.centreNanos();
        double steps = started ? (centre - centreNanos) / length : 1;
        started = true;
        centreNanos = centre;
        return Math.max(spectrum.afterGap ? 1 : 0.5, steps);
    }

    private void abandon() {
        smoother.close(verdict);
        search.restart();
        presence.restart();
        following = false;
    }

    private void load(FoldedSpectrum spectrum) {
        boolean sameAxis = evidence.hasAxisOf(spectrum);
        if (!sameAxis) {
            double cell = (follower.mean.q - spectrum.firstTune) / spectrum.cellWidth;
            if (!presence.trusted() || cell < 0 || cell > spectrum.cells - 1) {
                abandon();
            } else {
                smoother.close(verdict);
            }
        }
        evidence.load(spectrum, presence.trusted() ? learner.width(evidence) : 0);
        verdict.setAxis(evidence);
        if (!sameAxis && following) {
            search.restartAt(evidence, follower.mean.q);
            relearn();
        }
    }

    private void follow(double steps) {
        follower.predict(steps, evidence.searchCells * evidence.cellWidth, smoother.open());
        double predicted = follower.mean.q;
        double predictedVariance = follower.mean.qq;
        if (steps > 1.5) {
            presence.coast(steps - 1);
        }
        if (evidence.collapsed) {
            presence.coast(MAX_LOST_WINDOWS);
        }
        if (evidence.looksAt(predicted) == 0) {
            presence.coast(1);
            return;
        }
        logRatio = Presence.limit(follower.update(evidence, bank));
        presence.observe(logRatio);
        grain.observe(evidence, follower, learner, bank.trialShare());
        double surprise = follower.mean.q - predicted;
        if (surprise * surprise > 16 * predictedVariance) {
            // A step of over four sigma. Averaged around the prediction, this window would smear the learned shape.
            return;
        }
        rivals.observe(evidence, predicted, learner);
        if (learner.learn(evidence, predicted)) {
            bank.shape(learner, evidence, follower.mean.v);
        }
    }

    /** Whether the search knows better than the follower. */
    private boolean shouldHandOver() {
        if (!following) {
            return true;
        }
        if (candidate.mass > 0.5 && follower.mean.qq > VAGUER * candidate.tuneVariance) {
            return true;
        }
        if (Math.abs(candidate.tune - follower.mean.q) < AGREEMENT * search.resolution()) {
            return false;
        }
        if (presence.trusted()) {
            return candidate.mass > 0.5;
        }
        boolean unseen = evidence.looksAt(follower.mean.q) == 0;
        return unseen || candidate.mass > search.massNear(follower.mean.q);
    }

    private void handOver() {
        boolean another = !following || Math.abs(candidate.tune - follower.mean.q) > 2 * search.resolution();
        smoother.handOver(candidate, centreNanos, windowNanos, verdict);
        following = true;
        logRatio = 0;
        if (another) {
            presence.restart();
            relearn();
        }
    }

    private void relearn() {
        learner.restart(evidence);
        bank.restart();
        grain.restart();
        rivals.restart();
        bank.shape(learner, evidence, follower.mean.v);
    }

    private void report(FoldedSpectrum spectrum, WindowResult result) {
        Backlog.Entry entry = smoother.add(following);
        entry.veto = veto(spectrum);
        entry.ratio = Math.exp(logRatio);
        entry.logOdds = presence.logOdds();
        Estimate track = entry.estimate;
        track.present = true;
        track.timeNanos = centreNanos;
        track.tune = Double.NaN;
        track.sigma = Double.NaN;
        if (following) {
            double mass = search.massNear(follower.mean.q);
            double range = evidence.cells * evidence.cellWidth;
            entry.ambiguous = search.mass() - mass > MAX_RIVAL_MASS;
            entry.doubt = presence.trusted() ? 0 : Math.max(0, 1 - 2 * mass) * range * range / 12;
            entry.grain = grain.variance;
            entry.scale = grain.scale;
            follower.recall(-1, entry.scale, entry.doubt + entry.grain, track);
        }
        verdict.judge(track, entry.veto, entry.logOdds, presence.locked(), entry.ambiguous);
        result.track.copyFrom(track);

        boolean seen = presence.locked() && spectrum.fault == null && evidence.looksAt(follower.mean.q) > 0;
        double looksPerSideband = spectrum.cellWidth * spectrum.revolutionHz * windowNanos * 1e-9;
        result.snrDb = seen
                ? 10 * Math.log10(learner.power(evidence, looksPerSideband) * spectrum.noiseSharePerTune)
                : Double.NaN;
        result.sidebandWidth = seen ? learner.width(evidence) : Double.NaN;
        result.tuneSlopePerS = seen ? follower.mean.v * 1e9 / windowNanos : Double.NaN;
    }

    private @Nullable Reason veto(FoldedSpectrum spectrum) {
        if (spectrum.fault != null) {
            return spectrum.fault;
        }
        if (!following) {
            return Reason.OUT_OF_BAND;
        }
        if (presence.trusted() && evidence.isMasked(follower.mean.q)) {
            return Reason.INTERFERENCE;
        }
        if (evidence.looksAt(follower.mean.q) > 0) {
            return presence.locked() ? rivals.objection(evidence, follower.mean.q) : null;
        }
        return presence.trusted() || evidence.meanLooks == 0 ? Reason.OUT_OF_BAND : Reason.NO_SIDEBAND;
    }
}
