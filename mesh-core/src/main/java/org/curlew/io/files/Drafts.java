package org.curlew.io.files;

import java.io.File;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ThreadLocalRandom;

/** Files and folders that are still being written. They are removed if the program is stopped, as by Ctrl-C. */
public final class Drafts {
    /** The property whose value marks the drafts of the processes of one job. */
    public static final String JOB_PROPERTY = "curlew.job";

    private static final String PREFIX = ".curlew-";
    private static final Set<Path> OPEN = ConcurrentHashMap.newKeySet();

    static {
        try {
            Runtime.getRuntime().addShutdownHook(new Thread(() -> OPEN.forEach(Drafts::discard), "curlew-drafts"));
        } catch (IllegalStateException alreadyStopping) {
            // A write from another hook runs to its end, and removes its own draft.
        }
    }

    private Drafts() {}

    /** A new name in a folder. Nothing is made yet. */
    public static Path in(Path folder) {
        Path draft = folder.resolve(PREFIX + System.getProperty(JOB_PROPERTY, "")
                + Long.toHexString(ThreadLocalRandom.current().nextLong()) + ".tmp");
        OPEN.add(draft);
        return draft;
    }

    /** Removes whatever is left under such a name, as far as that can be done. */
    public static void discard(Path draft) {
        remove(draft.toFile());
        OPEN.remove(draft);
    }

    /** Removes what the processes of a job left in a folder when they were killed. */
    public static void discardAllOf(String job, Path folder) {
        File[] left =
                folder.toFile().listFiles((parent, name) -> name.startsWith(PREFIX + job) && name.endsWith(".tmp"));
        Arrays.stream(left == null ? new File[0] : left).forEach(Drafts::remove);
    }

    private static void remove(File file) {
        File[] inside = file.listFiles();
        if (inside != null) {
            Arrays.stream(inside).forEach(Drafts::remove);
        }
        file.delete();
    }
}
