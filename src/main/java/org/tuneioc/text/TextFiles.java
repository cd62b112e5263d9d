package org.tuneioc.text;

import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.Locale;

/**
 * The one place where text files are decoded: UTF-8, or UTF-16 and UTF-32 with or without a byte-order mark. Bytes of a
 * legacy code page become U+FFFD, which is harmless in a comment and matches no key or number.
 */
public final class TextFiles {
    /** The largest file that {@link #read} accepts. */
    public static final int MAX_BYTES = 4 << 20;

    private static final DateTimeFormatter STAMP =
            DateTimeFormatter.ofPattern("yyyyMMdd'T'HHmmss.SSS'Z'", Locale.ROOT).withZone(ZoneOffset.UTC);

    private TextFiles() {}

    /** Replaces the file in one step: a crash or a power cut leaves the old file or the new one. */
    public static void replace(Path file, String text) throws IOException {
        Path draft = file.resolveSibling(file.getFileName() + ".new");
        Files.writeString(draft, text);
        sync(draft);
        Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
        sync(file.toAbsolutePath().resolveSibling(""));
    }

    /** The name under which a file that is no longer used is kept. */
    public static Path aside(Path file, String why, Instant when) {
        return file.resolveSibling(file.getFileName() + "." + why + "-" + STAMP.format(when));
    }

    private static void sync(Path path) throws IOException {
        try (FileChannel channel = FileChannel.open(path)) {
            channel.force(true);
        }
    }

    /** Opens a file of any size for streaming, positioned after its byte-order mark. */
    public static BufferedReader open(Path file) {
        try {
            InputStream bytes = Files.newInputStream(file);
            try {
                return decode(bytes);
            } catch (IOException e) {
                bytes.close();
                throw e;
            }
        } catch (IOException e) {
            throw BadInputException.unreadable(file, e);
        }
    }

    /** Decodes a stream, which the returned reader then owns. */
    public static BufferedReader decode(InputStream bytes) throws IOException {
        var buffered = new BufferedInputStream(bytes);
        buffered.mark(4);
        Charset charset = charsetOf(Arrays.copyOf(buffered.readNBytes(4), 4));
        buffered.reset();
        var reader = new BufferedReader(new InputStreamReader(buffered, charset));
        reader.mark(1);
        if (reader.read() != '\uFEFF') {
            reader.reset();
        }
        return reader;
    }

    /** A whole small file, with every line ending turned into a line feed and no-break spaces into spaces. */
    public static String read(Path file) {
        var text = new StringBuilder();
        try (BufferedReader reader = open(file)) {
            char[] chunk = new char[8192];
            for (int count = reader.read(chunk); count >= 0; count = reader.read(chunk)) {
                text.append(chunk, 0, count);
                if (text.length() > MAX_BYTES) {
                    throw new BadInputException(
                            file + ": larger than " + (MAX_BYTES >> 20) + " MiB; check that it is the file you meant");
                }
            }
        } catch (IOException e) {
            throw BadInputException.unreadable(file, e);
        }
        return text.toString().replace("\r\n", "\n").replace('\r', '\n').replace('\u00A0', ' ');
    }

    private static Charset charsetOf(byte[] head) {
        int word = ByteBuffer.wrap(head).getInt();
        if (word == 0xFFFE0000) {
            return Charset.forName("UTF-32LE");
        }
        if (word == 0x0000FEFF) {
            return Charset.forName("UTF-32BE");
        }
        if (word >>> 16 == 0xFFFE || (head[0] != 0 && head[1] == 0 && head[2] != 0 && head[3] == 0)) {
            return StandardCharsets.UTF_16LE;
        }
        if (word >>> 16 == 0xFEFF || (head[0] == 0 && head[1] != 0 && head[2] == 0 && head[3] != 0)) {
            return StandardCharsets.UTF_16BE;
        }
        return StandardCharsets.UTF_8;
    }
}
