package org.tuneioc.spectrum;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LineExclusionTest {
    @ParameterizedTest
    @ValueSource(ints = {3, 32, 100, 4096})
    void onePassFindsThePeaksThatASortDoes(int bins) {
        var random = new SplittableRandom(bins);
        float[] power = new float[bins];
        for (int bin = 0; bin < bins; bin++) {
            power[bin] = (float) random.nextExponential();
        }
        int[] peaks = new int[32];
        List<Integer> sorted = IntStream.range(2, bins - 1)
                .filter(bin -> power[bin] > Math.max(power[bin - 1], power[bin + 1]))
                .boxed()
                .sorted(Comparator.comparing(bin -> -power[bin]))
                .limit(peaks.length)
                .toList();

        int found = LineExclusion.findPeaks(power, bins, 0, peaks);

        assertThat(Arrays.stream(peaks, 0, found)).isEqualTo(sorted);
    }
}
