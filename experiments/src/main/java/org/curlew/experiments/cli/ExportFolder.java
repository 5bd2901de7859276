package org.curlew.experiments.cli;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.curlew.io.InputException;
import org.curlew.io.files.AtomicFile;
import org.curlew.io.files.Drafts;
import org.curlew.io.files.FileErrors;

/**
 * The folder of an export. It lists the files that were written, with their check sums, so that the next export can replace them all
 * and touch nothing else.
 */
final class ExportFolder {
    private static final String LIST = ".curlew-export";
    private static final String OUR_NAMES = "(level\\d+/)?\\w+\\.mtx";

    private final Path folder;

    ExportFolder(Path folder) {
        this.folder = folder;
        AtomicFile.createFolder(folder);
    }

    /**
     * Has the files written aside, and moves them in only if all are complete and none would replace a file of someone
     * else's. Returns their names.
     */
    List<String> replace(Consumer<Path> writer, boolean force) {
        Path draft = Drafts.in(folder);
        try {
            Set<String> earlier = earlierExport();
            requireOurs(List.of("A.mtx", "G.mtx", "b.mtx"), earlier, force);
            writer.accept(draft);
            List<String> names = matricesIn(draft);
            requireOurs(names, earlier, force);
            var list = new StringBuilder();
            for (String name : names) {
                list.append(entry(draft, name)).append('\n');
                Files.createDirectories(folder.resolve(name).resolveSibling(""));
                Files.move(draft.resolve(name), folder.resolve(name), StandardCopyOption.REPLACE_EXISTING);
            }
            AtomicFile.writeText(folder.resolve(LIST), list.toString());
            for (String stale :
                    earlier.stream().filter(name -> !names.contains(name)).toList()) {
                Files.delete(folder.resolve(stale));
                // A level's folder goes with its last file.
                if (stale.contains("/")) {
                    folder.resolve(stale).resolveSibling("").toFile().delete();
                }
            }
            return names;
        } catch (IOException e) {
            throw FileErrors.cannotWrite(folder, e);
        } finally {
            Drafts.discard(draft);
        }
    }

    private void requireOurs(List<String> names, Set<String> earlier, boolean force) {
        for (String name : names) {
            if (!force && Files.exists(folder.resolve(name)) && !earlier.contains(name)) {
                throw new InputException(
                        folder.resolve(name)
                                + " was not written by an export, or has changed since; choose another folder, or replace it with --force");
            }
        }
    }

    /** The files of an earlier export that are as it left them. */
    private Set<String> earlierExport() throws IOException {
        Set<String> names = new TreeSet<>();
        if (Files.exists(folder.resolve(LIST))) {
            List<String> entries = Files.readAllLines(folder.resolve(LIST), StandardCharsets.ISO_8859_1);
            for (String name : matricesIn(folder)) {
                if (entries.stream().anyMatch(entry -> entry.endsWith(" " + name))
                        && entries.contains(entry(folder, name))) {
                    names.add(name);
                }
            }
        }
        return names;
    }

    private static List<String> matricesIn(Path root) {
        List<String> names = new ArrayList<>();
        for (File entry : Objects.requireNonNullElse(root.toFile().listFiles(), new File[0])) {
            String[] inside = entry.getName().matches("level\\d+") ? entry.list() : null;
            (inside == null
                            ? Stream.of(entry.getName())
                            : Arrays.stream(inside).map(name -> entry.getName() + "/" + name))
                    .filter(name -> name.matches(OUR_NAMES) && Files.isRegularFile(root.resolve(name)))
                    .forEach(names::add);
        }
        names.sort(Comparator.naturalOrder());
        return names;
    }

    private static String entry(Path root, String name) throws IOException {
        File file = root.resolve(name).toFile();
        return Long.toHexString(FileUtils.checksumCRC32(file)) + " " + file.length() + " " + name;
    }
}
