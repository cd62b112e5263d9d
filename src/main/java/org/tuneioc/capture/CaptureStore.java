package org.tuneioc.capture;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.tuneioc.signal.SampleBlock;
import org.tuneioc.source.StreamInfo;
import org.tuneioc.source.sigmf.SampleType;
import org.tuneioc.source.sigmf.SigmfWriter;

/** The directory of captures. It adds files, and neither replaces nor deletes any. For one thread. */
final class CaptureStore {
    private static final DateTimeFormatter STAMP =
            DateTimeFormatter.ofPattern("yyyyMMdd'T'HHmmss.SSS'Z'", Locale.ROOT).withZone(ZoneOffset.UTC);

    /** More than the metadata takes: for the file, and for each block. */
    private static final int META_BYTES = 8192;

    private static final int META_BYTES_PER_BLOCK = 300;

    private final Path directory;
    private final SampleBlock block;

    CaptureStore(Path directory, int channels) {
        this.directory = directory;
        block = new SampleBlock(channels);
    }

    long bytesUsed() throws IOException {
        if (!Files.isDirectory(directory)) {
            return 0;
        }
        try (Stream<Path> files = Files.list(directory)) {
            return files.filter(Files::isRegularFile)
                    .mapToLong(file -> file.toFile().length())
                    .sum();
        } catch (UncheckedIOException e) {
            throw e.getCause();
        }
    }

    long bytesNeeded(History.Snapshot snapshot) {
        return snapshot.samples() * block.samples.length * typeOf(snapshot).bytes()
                + META_BYTES
                + snapshot.blocks() * META_BYTES_PER_BLOCK;
    }

    /** Returns the metadata file. After a failure nothing is left of the capture. */
    Path save(History.Snapshot snapshot, StreamInfo info, String why, Map<String, String> parameters)
            throws IOException {
        Files.createDirectories(directory);
        snapshot.read(block);
        Instant start = Instant.EPOCH.plusNanos(block.timeNanos);
        Path stem = freeStem(start);
        var extras = new SigmfWriter.Extras(start, info.description() + ", captured: " + why, parameters);
        try (SigmfWriter writer = SigmfWriter.create(stem, info, typeOf(snapshot), extras)) {
            do {
                writer.write(block);
            } while (snapshot.read(block));
        }
        return SigmfWriter.metaFile(stem);
    }

    private Path freeStem(Instant start) {
        String name = "capture-" + STAMP.format(start);
        Path stem = directory.resolve(name);
        for (int n = 2; Files.exists(SigmfWriter.metaFile(stem)) || Files.exists(SigmfWriter.dataFile(stem)); n++) {
            stem = directory.resolve(name + "-" + n);
        }
        return stem;
    }

    private static SampleType typeOf(History.Snapshot snapshot) {
        return snapshot.fits16Bits() ? SampleType.I16 : SampleType.F32;
    }
}
