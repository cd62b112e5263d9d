package org.tuneioc.source.sigmf;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.tuneioc.signal.SampleBlock;
import org.tuneioc.source.StreamInfo;

/**
 * Streams blocks into a SigMF recording from which {@link SigmfReader} gives the same blocks, timed from the first. The
 * files have the suffix {@value #PARTIAL} until {@link #close} has completed them. For one thread.
 */
public final class SigmfWriter implements AutoCloseable {
    public static final String PARTIAL = ".part";

    /**
     * What a recording says beyond its stream.
     *
     * @param startTime of the first sample
     * @param description if empty, the stream's
     * @param parameters keyed as for {@code --set}, such as {@code X:EMA_ALPHA}
     */
    public record Extras(@Nullable Instant startTime, String description, Map<String, String> parameters) {
        public static final Extras NONE = new Extras(null, "", Map.of());
    }

    private final Path metaFile;
    private final Path dataFile;
    private final int channels;
    private final SampleType type;
    private final ByteBuffer bytes;
    private final FileChannel data;
    private final FileChannel meta;
    private final MetaWriter metaWriter;
    private boolean finished;

    private SigmfWriter(Path stem, StreamInfo info, SampleType type, Extras extras) throws IOException {
        metaFile = metaFile(stem);
        dataFile = dataFile(stem);
        channels = info.channels();
        this.type = type;
        var datatype = new Datatype(false, type, false);
        bytes = ByteBuffer.allocate(SampleBlock.CAPACITY * channels * type.bytes())
                .order(datatype.order());
        data = createPartial(dataFile);
        FileChannel opened = null;
        try {
            opened = createPartial(metaFile);
            meta = opened;
            metaWriter = new MetaWriter(Channels.newOutputStream(meta), info, datatype, extras);
        } catch (IOException e) {
            discard(data, dataFile, e);
            if (opened != null) {
                discard(opened, metaFile, e);
            }
            throw e;
        }
    }

    /** Begins {@code stem.sigmf-meta} and {@code stem.sigmf-data}, which will replace any files of those names. */
    public static SigmfWriter create(Path stem, StreamInfo info, SampleType type, Extras extras) throws IOException {
        return new SigmfWriter(stem, info, type, extras);
    }

    public static Path metaFile(Path stem) {
        return Path.of(stem + Dataset.META);
    }

    public static Path dataFile(Path stem) {
        return Path.of(stem + Dataset.DATA);
    }

    /** Appends a block. If that fails, as on a full disk, the recording is abandoned. */
    public void write(SampleBlock block) throws IOException {
        bytes.clear();
        for (int i = 0; i < block.count; i++) {
            for (int channel = 0; channel < channels; channel++) {
                type.encode(block.samples[channel][i], bytes);
            }
        }
        bytes.flip();
        try {
            while (bytes.hasRemaining()) {
                data.write(bytes);
            }
            metaWriter.add(block);
        } catch (IOException e) {
            abandon(e);
            throw e;
        }
    }

    /** Removes what was written, unless {@link #close} has already completed it. */
    public void abort() throws IOException {
        var failure = new IOException("cannot remove " + partial(dataFile));
        abandon(failure);
        if (failure.getSuppressed().length > 0) {
            throw failure;
        }
    }

    /** Gives the files their names, the metadata last. Does nothing after a failure or {@link #abort}. */
    @Override
    public void close() throws IOException {
        if (finished) {
            return;
        }
        try {
            metaWriter.finish();
            data.force(true);
            meta.force(true);
            data.close();
            meta.close();
            Files.deleteIfExists(metaFile);
            Files.move(partial(dataFile), dataFile, StandardCopyOption.ATOMIC_MOVE);
            Files.move(partial(metaFile), metaFile, StandardCopyOption.ATOMIC_MOVE);
            finished = true;
        } catch (IOException e) {
            abandon(e);
            throw e;
        }
    }

    private void abandon(IOException cause) {
        if (!finished) {
            finished = true;
            discard(data, dataFile, cause);
            discard(meta, metaFile, cause);
        }
    }

    private static void discard(FileChannel channel, Path file, IOException cause) {
        try (channel) {
            Files.deleteIfExists(partial(file));
        } catch (IOException e) {
            cause.addSuppressed(e);
        }
    }

    private static FileChannel createPartial(Path file) throws IOException {
        return FileChannel.open(
                partial(file),
                StandardOpenOption.CREATE,
                StandardOpenOption.TRUNCATE_EXISTING,
                StandardOpenOption.WRITE);
    }

    private static Path partial(Path file) {
        return Path.of(file + PARTIAL);
    }
}
