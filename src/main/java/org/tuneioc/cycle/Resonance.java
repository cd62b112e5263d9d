package org.tuneioc.cycle;

import org.tuneioc.signal.Machine;
import org.tuneioc.signal.Plane;

/**
 * The resonance line {@code xOrder Qx + yOrder Qy = harmonic}.
 *
 * @param distance from the working point, perpendicular to the line in the tune plane
 */
public record Resonance(int xOrder, int yOrder, int harmonic, double distance) {
    public static final int HIGHEST_ORDER = 3;

    /** The nearest line up to third order to a working point of full tunes; of equal lines, the lowest order. */
    public static Resonance nearest(double tuneX, double tuneY) {
        Resonance best = line(1, 0, tuneX, tuneY);
        for (int order = 1; order <= HIGHEST_ORDER; order++) {
            for (int x = order; x >= 0; x--) {
                int y = order - x;
                best = nearer(best, line(x, y, tuneX, tuneY));
                if (x > 0 && y > 0) {
                    best = nearer(best, line(x, -y, tuneX, tuneY));
                }
            }
        }
        return best;
    }

    /** A measured fractional tune with the integer part of the design tune. */
    public static double fullTune(Machine machine, Plane plane, double fractionalTune) {
        return Math.floor(machine.optics(plane).tune()) + fractionalTune;
    }

    /** For example "3Qx = 5" or "Qx - 2Qy = -1". */
    public String label() {
        String sign = xOrder == 0 || yOrder == 0 ? "" : yOrder > 0 ? " + " : " - ";
        return term(xOrder, "Qx") + sign + term(Math.abs(yOrder), "Qy") + " = " + harmonic;
    }

    private static String term(int order, String name) {
        return order == 0 ? "" : order == 1 ? name : order + name;
    }

    private static Resonance nearer(Resonance lower, Resonance higher) {
        return higher.distance < lower.distance - 1e-12 ? higher : lower;
    }

    private static Resonance line(int x, int y, double tuneX, double tuneY) {
        double sum = x * tuneX + y * tuneY;
        return new Resonance(x, y, (int) Math.round(sum), Math.abs(sum - Math.round(sum)) / Math.sqrt(x * x + y * y));
    }
}
