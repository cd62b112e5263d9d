package org.tuneioc.analysis;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Curves of equal length that the page and the report draw, and offer as CSV.
 *
 * @param name a word for file names and addresses
 * @param sigma half the height of a band around the first of {@code ys}
 */
public record Plot(
        String name,
        String title,
        Output x,
        List<Output> ys,
        @Nullable Output sigma,
        @Nullable Picture picture) {
    /** An image behind the curves, and the numbers that place it: x runs from 0 to {@code span}. */
    public record Picture(Output image, Output span, Output low, Output high) {
        public List<Output> outputs() {
            return List.of(image, span, low, high);
        }
    }

    public static Plot of(String name, String title, Output x, Output... ys) {
        return new Plot(name, title, x, List.of(ys), null, null);
    }

    public Plot withBand(Output halfHeight) {
        return new Plot(name, title, x, ys, halfHeight, picture);
    }

    public Plot over(Picture behind) {
        return new Plot(name, title, x, ys, sigma, behind);
    }

    /** The axis, the curves, and then the band if there is one. */
    public List<Output> columns() {
        var columns = new ArrayList<>(List.of(x));
        columns.addAll(ys);
        if (sigma != null) {
            columns.add(sigma);
        }
        return columns;
    }
}
