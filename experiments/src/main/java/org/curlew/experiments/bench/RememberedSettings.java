package org.curlew.experiments.bench;

import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.Properties;
import org.curlew.experiments.bench.Peer.Setting;
import org.curlew.io.InputException;
import org.curlew.io.files.AtomicFile;
import org.curlew.io.files.FileErrors;
import org.curlew.problems.Problems;
import org.jspecify.annotations.Nullable;

/** The peers' best settings for each family of problems, in a properties file. Without a file, nothing is kept. */
final class RememberedSettings {
    private final @Nullable Path file;
    private final Properties settings = new Properties();

    RememberedSettings(@Nullable Path file) {
        this.file = file;
        if (file == null) {
            return;
        }
        if (!Files.exists(file)) {
            AtomicFile.requireWritable(file);
            return;
        }
        try (Reader reader = Files.newBufferedReader(file)) {
            settings.load(reader);
        } catch (IOException e) {
            throw FileErrors.cannotRead(file, e);
        } catch (IllegalArgumentException e) {
            throw new InputException(file + " is not a file of settings; name a new one", e);
        }
        // The file is rewritten later, so one that holds anything else must not be taken for ours.
        if (!settings.stringPropertyNames().stream().allMatch(key -> key.matches("(ams|cholmod)\\..*"))) {
            throw new InputException(file + " is not a file of settings; name a new one");
        }
    }

    Optional<Setting> recall(Peer peer, String problem) {
        return Optional.ofNullable(settings.getProperty(key(peer, problem))).map(peer::setting);
    }

    void keep(Peer peer, String problem, Setting setting) {
        if (file != null) {
            settings.setProperty(key(peer, problem), setting.toString());
            AtomicFile.write(file, out -> settings.store(out, "The fastest settings that curlew bench found"));
        }
    }

    private static String key(Peer peer, String problem) {
        return peer.contestant().key() + "." + Problems.family(problem);
    }
}
