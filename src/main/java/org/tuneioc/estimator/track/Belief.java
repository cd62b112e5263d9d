package org.tuneioc.estimator.track;

/**
 * A Gaussian over the tune q, its slope v and its acceleration a, in tune and windows, and over the tunes of the windows
 * that the smoother has yet to deliver. Updating those along with the present is the fixed-lag smoother.
 */
final class Belief {
    /** Means. */
    double q;

    double v;
    double a;

    /** Covariances. */
    double qq;

    double qv;
    double qa;
    double vv;
    double va;
    double aa;

    /** By age in windows: a past tune's mean and variance, and its covariance with q, v and a. */
    final double[] pastTune = new double[Backlog.CAPACITY];

    final double[] pastVariance = new double[Backlog.CAPACITY];

    private final double[] pastQ = new double[Backlog.CAPACITY];
    private final double[] pastV = new double[Backlog.CAPACITY];
    private final double[] pastA = new double[Backlog.CAPACITY];

    /** Starts from what the search found, and takes the last {@code past} windows to lie on its straight line. */
    void seed(Candidate found, double accelerationRms, int past, Backlog backlog) {
        q = found.tune;
        v = found.slope;
        a = 0;
        qq = found.tuneVariance;
        qv = found.covariance;
        vv = found.slopeVariance;
        qa = 0;
        va = 0;
        aa = accelerationRms * accelerationRms;
        for (int j = 0; j < past; j++) {
            double ago = backlog.windowsAgo(j);
            double bend = ago * ago / 2;
            pastTune[j] = q - ago * v;
            pastVariance[j] = qq - 2 * ago * qv + ago * ago * vv + bend * bend * aa;
            pastQ[j] = qq - ago * qv;
            pastV[j] = qv - ago * vv;
            pastA[j] = bend * aa;
        }
    }

    /** Moves on by some windows. */
    void predict(Motion motion, double steps, double stepVariance, int past) {
        double half = steps * steps / 2;
        double slopeKept = Math.exp(-steps / motion.slopeMemory());
        double kept = Math.exp(-steps / motion.accelerationMemory());
        q += steps * v + half * a;
        v = slopeKept * v + steps * a;
        a *= kept;
        double qWithQ = qq + steps * qv + half * qa;
        double qWithV = qv + steps * vv + half * va;
        double qWithA = qa + steps * va + half * aa;
        double vWithV = slopeKept * vv + steps * va;
        double vWithA = slopeKept * va + steps * aa;
        double push = motion.accelerationRms() * motion.accelerationRms() * (1 - kept * kept);
        qq = qWithQ + steps * qWithV + half * qWithA + push * half * half / 5 + stepVariance;
        qv = slopeKept * qWithV + steps * qWithA + push * half * steps / 4;
        qa = kept * qWithA + push * half / 3;
        vv = slopeKept * vWithV + steps * vWithA + push * steps * steps / 3;
        va = kept * vWithA + push * steps / 2;
        aa = kept * kept * aa + push;
        for (int j = 0; j < past; j++) {
            pastQ[j] += steps * pastV[j] + half * pastA[j];
            pastV[j] = slopeKept * pastV[j] + steps * pastA[j];
            pastA[j] *= kept;
        }
    }

    /** Gives q the mean and variance that a window's likelihood led to, and carries all else along. */
    void update(double tune, double variance, int past) {
        double shift = (tune - q) / qq;
        double shrink = (qq - variance) / (qq * qq);
        for (int j = 0; j < past; j++) {
            double link = pastQ[j];
            pastTune[j] += link * shift;
            pastVariance[j] -= shrink * link * link;
            pastQ[j] -= shrink * link * qq;
            pastV[j] -= shrink * link * qv;
            pastA[j] -= shrink * link * qa;
        }
        q = tune;
        v += qv * shift;
        a += qa * shift;
        vv -= shrink * qv * qv;
        va -= shrink * qv * qa;
        aa -= shrink * qa * qa;
        qv *= variance / qq;
        qa *= variance / qq;
        qq = variance;
    }

    /** Becomes a copy of another, one window older: its present is now age 0 of the past. */
    void follow(Belief other, int past) {
        copyPresent(other);
        if (past > 0) {
            age(other.pastTune, q, pastTune, past);
            age(other.pastVariance, qq, pastVariance, past);
            age(other.pastQ, qq, pastQ, past);
            age(other.pastV, qv, pastV, past);
            age(other.pastA, qa, pastA, past);
        }
    }

    private static void age(double[] from, double newest, double[] to, int past) {
        System.arraycopy(from, 0, to, 1, past - 1);
        to[0] = newest;
    }

    void copyPresent(Belief other) {
        q = other.q;
        v = other.v;
        a = other.a;
        qq = other.qq;
        qv = other.qv;
        qa = other.qa;
        vv = other.vv;
        va = other.va;
        aa = other.aa;
    }

    void copyFrom(Belief other, int past) {
        copyPresent(other);
        System.arraycopy(other.pastTune, 0, pastTune, 0, past);
        System.arraycopy(other.pastVariance, 0, pastVariance, 0, past);
        System.arraycopy(other.pastQ, 0, pastQ, 0, past);
        System.arraycopy(other.pastV, 0, pastV, 0, past);
        System.arraycopy(other.pastA, 0, pastA, 0, past);
    }

    /** Becomes the Gaussian with the moments of a mixture of itself and a share of another. */
    void blend(Belief other, double share, int past) {
        double both = share * (1 - share);
        double dq = other.q - q;
        double dv = other.v - v;
        double da = other.a - a;
        for (int j = 0; j < past; j++) {
            double apart = other.pastTune[j] - pastTune[j];
            double spread = both * apart;
            pastTune[j] += share * apart;
            pastVariance[j] += share * (other.pastVariance[j] - pastVariance[j]) + spread * apart;
            pastQ[j] += share * (other.pastQ[j] - pastQ[j]) + spread * dq;
            pastV[j] += share * (other.pastV[j] - pastV[j]) + spread * dv;
            pastA[j] += share * (other.pastA[j] - pastA[j]) + spread * da;
        }
        q += share * dq;
        v += share * dv;
        a += share * da;
        qq += share * (other.qq - qq) + both * dq * dq;
        qv += share * (other.qv - qv) + both * dq * dv;
        qa += share * (other.qa - qa) + both * dq * da;
        vv += share * (other.vv - vv) + both * dv * dv;
        va += share * (other.va - va) + both * dv * da;
        aa += share * (other.aa - aa) + both * da * da;
    }

    /** Changes the unit of time to windows that are {@code ratio} times as long. */
    void stretch(double ratio, int past) {
        double squared = ratio * ratio;
        v *= ratio;
        a *= squared;
        qv *= ratio;
        qa *= squared;
        vv *= squared;
        va *= ratio * squared;
        aa *= squared * squared;
        for (int j = 0; j < past; j++) {
            pastV[j] *= ratio;
            pastA[j] *= squared;
        }
    }
}
