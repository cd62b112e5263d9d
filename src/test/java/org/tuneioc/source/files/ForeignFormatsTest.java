package org.tuneioc.source.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.tuneioc.source.Recording;
import org.tuneioc.source.RecordingHints;
import org.tuneioc.source.model.Samples;
import org.tuneioc.text.BadInputException;

class ForeignFormatsTest {
    @TempDir
    Path directory;

    private Path file() {
        return directory.resolve("turns.dat");
    }

    private void assertRefused(String... words) {
        assertThatThrownBy(() -> Recordings.open(file(), RecordingHints.NONE))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll(words);
    }

    static Stream<Arguments> heads() {
        String hdf5 = "\u0089HDF\r\n\u001A\n";
        return Stream.of(
                arguments(hdf5, "HDF5", "h5py"),
                arguments("\0".repeat(512) + hdf5, "HDF5", "h5py"),
                arguments("MATLAB 7.3 MAT-file" + " ".repeat(493) + hdf5, "MATLAB file", "writematrix"),
                arguments("\u0093NUMPY\1\0v\0{'descr': '<f8'}", "NumPy", "numpy.load"),
                arguments("SDDS1\n&column name=x, type=double &end\n&data mode=binary, &end\n", "SDDS", "sdds2stream"),
                arguments("SDDS1\n&array name=x, type=double &end\n&data mode=ascii &end\n", "SDDS", "-arrays"),
                arguments("BZh91AY&SY", "bzip2", "bunzip2"),
                arguments("\u00FD7zXZ\0", "xz", "unxz"),
                arguments("root\0\0\u00F4", "ROOT", "uproot"));
    }

    @ParameterizedTest(name = "{index}: {1}")
    @MethodSource("heads")
    void aFormatIsNamedByItsContentWithAWayToConvertIt(String head, String name, String tool) throws IOException {
        Files.writeString(file(), head + "\0\1\2\0".repeat(500), StandardCharsets.ISO_8859_1);

        assertRefused(name, tool);
    }

    @ParameterizedTest
    @CsvSource({"x.npy, .npz", "[Content_Types].xml, save it as CSV", "turns.csv, unzip"})
    void aZipIsNamedByItsFirstMember(String member, String word) throws IOException {
        try (var zip = new ZipOutputStream(Files.newOutputStream(file()))) {
            zip.putNextEntry(new ZipEntry(member));
        }

        assertRefused(word);
    }

    @Test
    void aCompressedTableIsNamed() throws IOException {
        try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(file()))) {
            out.write("0.5\n0.25\n".getBytes(StandardCharsets.UTF_8));
        }

        assertRefused("gzip", "gunzip");
    }

    @ParameterizedTest
    @CsvSource({"ri16_le, 20", "ri16_le, 5000", "ru8, 15", "rf32_le, 1", "rf64_le, 1e-3"})
    void rawSamplesAreNamedAndOpenAsAdvised(String datatype, double rms) throws IOException {
        var random = new SplittableRandom(1);
        ByteBuffer bytes = ByteBuffer.allocate(8000).order(ByteOrder.LITTLE_ENDIAN);
        int count = 0;
        for (; bytes.hasRemaining(); count++) {
            double value = rms * random.nextGaussian();
            switch (datatype) {
                case "ri16_le" -> bytes.putShort((short) value);
                case "ru8" -> bytes.put((byte) (128 + value));
                case "rf32_le" -> bytes.putFloat((float) value);
                default -> bytes.putDouble(value);
            }
        }
        Files.write(file(), bytes.array());

        assertRefused("raw binary", "core:dataset");
        String meta =
                "{'global':{'core:datatype':'" + datatype + "','core:sample_rate':1e3,'core:dataset':'turns.dat'}}";
        Path described = Files.writeString(directory.resolve("turns.sigmf-meta"), meta.replace('\'', '"'));
        try (Recording recording = Recordings.open(described, RecordingHints.NONE.withRevolutionHz(1e3))) {
            assertThat(Samples.read(recording, 0, 10).values()).hasSize(count);
        }
    }
}
