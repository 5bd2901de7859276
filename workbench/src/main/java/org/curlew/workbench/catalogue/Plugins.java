package org.curlew.workbench.catalogue;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.jar.JarFile;
import java.util.stream.Collectors;
import org.curlew.hcurl.plugin.Plugin;
import org.curlew.io.InputException;

/** Loads users' jars, and tells their failures from ours. */
public final class Plugins {
    private static final String LOADER_NAME = "curlew-plugins";

    private Plugins() {}

    /** One line on a failure that passed through a plug-in's code, with the place in that code; else nothing. */
    public static Optional<String> explain(Throwable failure) {
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            for (StackTraceElement frame : cause.getStackTrace()) {
                if (LOADER_NAME.equals(frame.getClassLoaderName())) {
                    return Optional.of("a plug-in failed in " + frame.getClassName() + "." + frame.getMethodName()
                            + " (" + frame.getFileName() + ":" + frame.getLineNumber() + "): " + cause);
                }
            }
        }
        return Optional.empty();
    }

    /** The plug-ins in jars or folders of classes. All share one class loader, so one may be a library for the others. */
    public static List<Plugin> load(List<Path> jars) {
        if (jars.isEmpty()) {
            return List.of();
        }
        var loader = new URLClassLoader(
                LOADER_NAME, jars.stream().map(Plugins::url).toArray(URL[]::new), Plugin.class.getClassLoader());
        String names = jars.stream().map(Path::toString).collect(Collectors.joining(", "));
        List<Plugin> plugins = new ArrayList<>();
        try {
            ServiceLoader.load(Plugin.class, loader).forEach(plugins::add);
        } catch (ServiceConfigurationError | LinkageError e) {
            throw new InputException(
                    names + ": "
                            + explain(e)
                                    .orElse("the plug-in cannot be loaded: " + e.getMessage()
                                            + "; it must be a public class with a public constructor, built for Java "
                                            + Runtime.version().feature() + " or earlier"),
                    e);
        }
        if (plugins.isEmpty()) {
            throw new InputException(names + " holds no plug-in; name your class in the jar's file META-INF/services/"
                    + Plugin.class.getName());
        }
        return plugins;
    }

    private static URL url(Path jar) {
        if (!Files.exists(jar)) {
            throw new InputException(jar + ": no such file; --plugin takes a jar, or a folder of classes");
        }
        try {
            if (!Files.isDirectory(jar)) {
                // A class loader would skip a damaged jar in silence.
                new JarFile(jar.toFile()).close();
            }
            return jar.toUri().toURL();
        } catch (IOException e) {
            throw new InputException(jar + " cannot be read as a jar: " + e.getMessage(), e);
        }
    }
}
