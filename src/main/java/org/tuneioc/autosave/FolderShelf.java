package org.tuneioc.autosave;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tuneioc.Internal;
import org.tuneioc.analysis.Shelf;
import org.tuneioc.text.BadInputException;
import org.tuneioc.text.TextFiles;

/**
 * A shelf whose texts are files.
 *
 * @param folder it is made by the first write; null for none
 * @param elsewhere files that stand in for some names
 */
@Internal
public record FolderShelf(@Nullable Path folder, Map<String, Path> elsewhere, Consumer<String> complaints)
        implements Shelf {
    @Override
    public List<String> names() {
        var names = new TreeSet<>(elsewhere.keySet());
        if (folder != null && Files.exists(folder)) {
            try (Stream<Path> files = Files.list(folder)) {
                files.forEach(file -> names.add(String.valueOf(file.getFileName())));
            } catch (IOException e) {
                complain(folder + " cannot be listed: " + e);
            }
        }
        return List.copyOf(names);
    }

    @Override
    public List<String> read(String name) {
        return TextFiles.read(file(name)).lines().toList();
    }

    @Override
    public void write(String name, String text) {
        Path file = file(name);
        try {
            Files.createDirectories(file.resolveSibling(""));
            TextFiles.replace(file, text);
        } catch (IOException e) {
            throw new BadInputException(
                    file + " cannot be saved (" + e + "); check the disk and the folder's owner", e);
        }
    }

    @Override
    public void remove(String name) {
        try {
            Files.deleteIfExists(file(name));
        } catch (IOException e) {
            throw new BadInputException(file(name) + " cannot be removed (" + e + "); check the folder's owner", e);
        }
    }

    @Override
    public void complain(String message) {
        complaints.accept(message);
    }

    private Path file(String name) {
        Path other = elsewhere.get(name);
        if (other != null) {
            return other;
        }
        if (folder == null) {
            throw new BadInputException("nothing can be saved without a state folder; give --state-dir");
        }
        return folder.resolve(name);
    }
}
