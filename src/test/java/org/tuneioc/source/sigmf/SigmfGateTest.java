package org.tuneioc.source.sigmf;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tuneioc.signal.SampleBlock;

class SigmfGateTest {
    private static final String FIRST = "{'core:sample_start':0,'tune:f0_hz':4e6,'core:frequency':10.2e6";

    @TempDir
    Path directory;

    private record Seen(int count, boolean noBeam, long cycleId, boolean silent) {}

    private List<Seen> read(String version, String datatype, String captures, byte[] data) throws IOException {
        String json = "{'global':{'core:datatype':'" + datatype + "','core:sample_rate':1e6,'tune:band_low_hz':10e6,"
                + "'tune:band_high_hz':10.4e6,'core:extensions':[{'name':'tune','version':'" + version + "'}]},"
                + "'captures':[" + captures + "]}";
        Files.write(directory.resolve("r.sigmf-data"), data);
        var seen = new ArrayList<Seen>();
        try (var reader =
                SigmfReader.open(Files.writeString(directory.resolve("r.sigmf-meta"), json.replace('\'', '"')))) {
            for (var block = new SampleBlock(1); reader.read(block); ) {
                boolean silent = true;
                for (int i = 0; i < block.count; i++) {
                    silent &= block.samples[0][i] == 0;
                }
                seen.add(new Seen(block.count, block.noBeam, block.cycleId, silent));
            }
        }
        return seen;
    }

    @Test
    void theGateHoldsForItsCaptureAloneAndTheCycleNumberForItsStart() throws IOException {
        String captures = FIRST + ",'tune:no_beam':true,'tune:cycle_start':true,'tune:cycle_id':7},"
                + "{'core:sample_start':30,'tune:cycle_id':8},{'core:sample_start':70,'tune:no_beam':true}";

        assertThat(read("1.1.0", "ri8", captures, new byte[80]))
                .containsExactly(
                        new Seen(30, true, 7, true), new Seen(40, false, -1, true), new Seen(10, true, -1, true));
    }

    @Test
    void aFileOfTheFirstVersionHasNeither() throws IOException {
        assertThat(read("1.0.0", "ri8", FIRST + ",'tune:cycle_start':true}", new byte[80]))
                .containsExactly(new Seen(80, false, SampleBlock.NO_CYCLE_ID, true));
    }

    @Test
    void noBeamLeaksThroughTheInterpolatorIntoAnEmptyStretch() throws IOException {
        byte[] data = new byte[2 * 200];
        Arrays.fill(data, 2 * 50, 2 * 100, (byte) 100);
        String captures = FIRST + ",'tune:no_beam':true},{'core:sample_start':50},"
                + "{'core:sample_start':100,'tune:no_beam':true},{'core:sample_start':110,'tune:no_beam':true}";

        List<Seen> seen = read("1.1.0", "ci8", captures, data);

        int factor = seen.stream().mapToInt(Seen::count).sum() / 200;
        assertThat(seen).allMatch(block -> block.noBeam == block.silent);
        assertThat(seen).filteredOn(Seen::noBeam).extracting(Seen::count).containsExactly(50 * factor, 77 * factor);
    }
}
