package org.tuneioc.source.sigmf;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.tuneioc.signal.SampleBlock;
import org.tuneioc.source.BlockLength;
import org.tuneioc.source.Recording;
import org.tuneioc.source.RecordingHints;
import org.tuneioc.source.StreamInfo;
import org.tuneioc.text.BadInputException;

/** Streams a SigMF recording. Memory grows neither with its samples nor with its captures. */
public final class SigmfReader implements Recording {
    private final Header header;
    private final FileChannel data;
    private final ByteBuffer bytes;
    private final @Nullable Upconverter upconverter;
    private final int mostSamples;
    private Timeline timeline;
    private long sample;

    private SigmfReader(Header header) throws IOException {
        this.header = header;
        upconverter = header.datatype().complex() ? new Upconverter(header) : null;
        mostSamples = upconverter == null ? SampleBlock.CAPACITY : upconverter.mostInputSamples();
        bytes = ByteBuffer.allocateDirect(mostSamples * header.frameBytes())
                .order(header.datatype().order());
        data = FileChannel.open(header.data().file());
        timeline = new Timeline(header);
    }

    /** Whether a path names SigMF metadata, samples or an archive, or is the stem of a pair of files. */
    public static boolean recognises(Path path) {
        return Dataset.isNamedBy(path);
    }

    public static SigmfReader open(Path path) {
        return open(path, RecordingHints.NONE);
    }

    /** Throws {@link BadInputException} on any fault of the metadata. */
    public static SigmfReader open(Path path, RecordingHints hints) {
        Header header = Header.read(path, hints);
        try {
            return new SigmfReader(header);
        } catch (IOException e) {
            throw BadInputException.unreadable(header.data().file(), e);
        }
    }

    @Override
    public StreamInfo info() {
        return upconverter == null ? header.info() : upconverter.info();
    }

    @Override
    public boolean read(SampleBlock block) {
        if (sample == header.samples()) {
            return false;
        }
        long left = Math.min(timeline.describe(sample, block), header.samples() - sample);
        int count = (int) Math.min(left, Math.min(mostSamples, BlockLength.at(block.sampleRateHz)));
        if (upconverter != null) {
            count = upconverter.delayGate(block, count);
        }
        fill(count);
        Datatype datatype = header.datatype();
        int channels = header.info().channels();
        block.clippedChannels = (block.clippedChannels >> header.firstChannel()) & ((1 << channels) - 1);
        for (int channel = 0; channel < channels; channel++) {
            int first = (header.firstChannel() + channel) * datatype.sampleBytes();
            boolean clipped = upconverter == null
                    ? datatype.type().decode(bytes, first, header.frameBytes(), block.samples[channel], count)
                    : upconverter.decode(bytes, first, channel, count, block);
            block.clippedChannels |= clipped ? 1 << channel : 0;
        }
        block.count = count;
        if (upconverter != null) {
            upconverter.finish(block);
        }
        sample += count;
        return true;
    }

    private void fill(int count) {
        long at = header.data().offset() + timeline.headerBytes() + sample * header.frameBytes();
        bytes.clear().limit(count * header.frameBytes());
        try {
            while (bytes.hasRemaining()) {
                if (data.read(bytes, at + bytes.position()) < 0) {
                    throw new IOException("it became shorter while it was being read");
                }
            }
        } catch (IOException e) {
            throw BadInputException.unreadable(header.data().file(), e);
        }
    }

    @Override
    public void rewind() {
        timeline.close();
        timeline = new Timeline(header);
        sample = 0;
        if (upconverter != null) {
            upconverter.reset();
        }
    }

    @Override
    public Map<String, String> parameters() {
        return Collections.unmodifiableMap(header.global().parameters);
    }

    @Override
    public double progress() {
        return (double) sample / header.samples();
    }

    @Override
    public List<String> warnings() {
        return header.warnings();
    }

    @Override
    public void close() {
        try (data) {
            timeline.close();
        } catch (IOException e) {
            throw BadInputException.unreadable(header.data().file(), e);
        }
    }
}
