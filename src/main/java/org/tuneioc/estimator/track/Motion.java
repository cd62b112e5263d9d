package org.tuneioc.estimator.track;

/**
 * How a tune may move, in tune and windows.
 *
 * @param accelerationMemory in how many windows an acceleration fades to 1/e
 * @param slopeMemory the same for the slope
 */
record Motion(double accelerationRms, double accelerationMemory, double slopeMemory) {}
