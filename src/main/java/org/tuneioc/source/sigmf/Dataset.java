package org.tuneioc.source.sigmf;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarFile;
import org.jspecify.annotations.Nullable;
import org.tuneioc.text.BadInputException;
import org.tuneioc.text.Words;

/** Where a recording's metadata and samples are: two files, or two members of an archive. */
record Dataset(Part meta, @Nullable Part archivedData) {
    static final String META = ".sigmf-meta";
    static final String DATA = ".sigmf-data";
    private static final String ARCHIVE = ".sigmf";
    private static final Pattern COMPRESSED = Pattern.compile(".*\\.sigmf(-meta|-data)?\\.(gz|xz|zip|bz2|zst)");

    /** A range of bytes in a file, and what messages call it. */
    record Part(Path file, long offset, long length, String name) {
        static Part whole(Path file) {
            try {
                if (Files.exists(file) && !Files.isRegularFile(file)) {
                    throw new IOException("not a regular file");
                }
                return new Part(file, 0, Files.size(file), file.toString());
            } catch (IOException e) {
                throw BadInputException.unreadable(file, e);
            }
        }
    }

    static boolean isNamedBy(Path path) {
        return lowerName(path).matches(".*\\.sigmf(-[a-z]+)?(\\.(gz|xz|zip|bz2|zst|json))?")
                || (!Files.isRegularFile(path) && Files.exists(beside(path, 0, META)));
    }

    static Dataset locate(Path path) {
        String name = lowerName(path);
        if (COMPRESSED.matcher(name).matches()) {
            throw new BadInputException(path + ": a compressed recording cannot be streamed; unpack it first");
        }
        if (name.endsWith(".sigmf-collection")) {
            throw new BadInputException(path + ": this lists several recordings; name the " + META + " file of one");
        }
        if (name.endsWith(ARCHIVE) && !Files.exists(beside(path, 0, META))) {
            return inArchive(Part.whole(path).file());
        }
        if (name.contains(META)) {
            return new Dataset(Part.whole(path), null);
        }
        Path meta = beside(path, name.endsWith(DATA) ? DATA.length() : 0, META);
        if (Files.exists(path) && !Files.exists(meta)) {
            throw new BadInputException(path + ": its metadata " + meta + " is missing; keep the two files together");
        }
        return new Dataset(Part.whole(meta), null);
    }

    /** The samples: in the file that {@code core:dataset} names, if it does. */
    Part data(@Nullable String named) {
        if (archivedData != null) {
            return archivedData;
        }
        String name = lowerName(meta.file());
        Path file = beside(meta.file(), name.length() - name.lastIndexOf(META), DATA);
        if (named != null) {
            if (!named.matches("[^/\\\\\\p{Cntrl}]+")) {
                throw new BadInputException(meta.name() + ": " + Keys.DATASET + " " + Words.quote(named)
                        + " is not a plain file name; name a file in the metadata's directory");
            }
            file = meta.file().resolveSibling(named);
        }
        if (!Files.exists(file)) {
            throw new BadInputException(
                    meta.name() + ": its samples " + file + " are missing; keep the two files together");
        }
        return Part.whole(file);
    }

    private static Dataset inArchive(Path archive) {
        try (var tar = new TarFile(archive)) {
            List<TarArchiveEntry> metas = members(tar, META);
            List<TarArchiveEntry> data = members(tar, DATA);
            if (metas.size() != 1 || data.size() != 1 || data.get(0).isSparse()) {
                throw new BadInputException(archive + ": the archive holds " + metas.size() + " " + META + " and "
                        + data.size() + " " + DATA + " files, not one plain file of each; unpack it with tar"
                        + " and name a " + META + " file");
            }
            return new Dataset(member(archive, metas.get(0)), member(archive, data.get(0)));
        } catch (AccessDeniedException e) {
            throw BadInputException.unreadable(archive, e);
        } catch (IOException | IllegalArgumentException e) {
            throw new BadInputException(
                    archive + ": not a whole tar archive (" + Words.printable(String.valueOf(e.getMessage()))
                            + "); copy it again, or unpack it",
                    e);
        }
    }

    /** Leaves out the "._" companions that macOS adds. */
    private static List<TarArchiveEntry> members(TarFile tar, String suffix) {
        return tar.getEntries().stream()
                .filter(entry -> entry.isFile() && !("/" + entry.getName()).contains("/._"))
                .filter(entry -> entry.getName().toLowerCase(Locale.ROOT).endsWith(suffix))
                .toList();
    }

    private static Part member(Path archive, TarArchiveEntry entry) {
        String name = archive + "(" + Words.printable(entry.getName()) + ")";
        return new Part(archive, entry.getDataOffset(), entry.getSize(), name);
    }

    /** The path with its last characters replaced by a suffix, in capitals if only that exists. */
    private static Path beside(Path path, int dropped, String suffix) {
        String text = path.toString();
        String stem = text.substring(0, text.length() - dropped);
        Path lower = Path.of(stem + suffix);
        Path upper = Path.of(stem + suffix.toUpperCase(Locale.ROOT));
        return !Files.exists(lower) && Files.exists(upper) ? upper : lower;
    }

    private static String lowerName(Path path) {
        return String.valueOf(path.getFileName()).toLowerCase(Locale.ROOT);
    }
}
