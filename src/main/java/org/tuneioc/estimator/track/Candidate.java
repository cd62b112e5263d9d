package org.tuneioc.estimator.track;

/** The likeliest sideband that the search knows, in tune and windows. Reused. */
final class Candidate {
    /** The probability that the sideband is near {@link #tune}. */
    double mass;

    double tune;
    double slope;
    double tuneVariance;
    double slopeVariance;
    double covariance;
}
