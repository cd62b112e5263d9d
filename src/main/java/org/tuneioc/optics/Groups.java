package org.tuneioc.optics;

/** A profile's cells, gathered into groups of one width. The middle group is at the tune. */
final class Groups {
    final int count;
    final int middle;
    final double width;
    final double[] looks;

    private final double[] cellLooks;
    private final int firstCell;
    private final int[] groupOf;

    /** The looks are by cell, and stand in for the profile's own. */
    Groups(Profile profile, double[] cellLooks, double width, double reach) {
        this.width = width;
        this.cellLooks = cellLooks;
        int cells = profile.cellsTo((Math.ceil(reach / width) + 0.5) * width - profile.cellWidth());
        firstCell = Profile.CENTRE - cells;
        middle = (int) Math.rint(cells * profile.cellWidth() / width);
        count = 2 * middle + 1;
        looks = new double[count];
        groupOf = new int[2 * cells + 1];
        for (int i = 0; i < groupOf.length; i++) {
            groupOf[i] = middle + (int) Math.rint((i - cells) * profile.cellWidth() / width);
            looks[groupOf[i]] += cellLooks[firstCell + i];
        }
    }

    double offset(int group) {
        return (group - middle) * width;
    }

    /** Each group's mean of a value by cell, weighted by the looks. */
    double[] mean(double[] byCell) {
        double[] means = new double[count];
        for (int i = 0; i < groupOf.length; i++) {
            double seen = cellLooks[firstCell + i];
            means[groupOf[i]] += seen > 0 ? byCell[firstCell + i] * seen / looks[groupOf[i]] : 0;
        }
        return means;
    }
}
