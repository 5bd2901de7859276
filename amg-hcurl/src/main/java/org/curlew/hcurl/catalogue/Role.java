package org.curlew.hcurl.catalogue;

import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.curlew.hcurl.plugin.Parameters;
import org.curlew.io.InputException;
import org.curlew.io.Note;
import org.curlew.io.Setting;

/** The registered methods of one kind, in the order of their registration. */
final class Role<T> {
    final String title;

    /** For a part of a coarsening, what comes before a method's name in its text, such as {@code alg:splitter=}. */
    final String usage;

    private final Set<String> reserved;
    private final Set<String> replaceable = new HashSet<>();
    private final Map<String, Method<T>> methods = new LinkedHashMap<>();

    record Method<T>(String name, String description, Function<Parameters, T> factory) {}

    /** The reserved names are those of release 1.0.0, with blanks between. Never add one: a plug-in may already use it. */
    Role(String title, String usage, String reserved) {
        this.title = title;
        this.usage = usage;
        this.reserved = Set.of(reserved.split(" "));
    }

    /** From now on, each built-in whose name is not reserved gives way to one plug-in, which may be older than it. */
    void endBuiltIns() {
        replaceable.addAll(methods.keySet());
        replaceable.removeAll(reserved);
    }

    void add(String name, String description, Function<Parameters, T> factory) {
        if (!name.matches("[\\w-]+")) {
            throw new InputException(
                    "a plug-in calls a " + title + " '" + name + "'; use letters, digits, - and _ alone");
        }
        if (methods.containsKey(name) && !replaceable.remove(name)) {
            throw new InputException("there are two " + title + "s called '" + name + "'; rename the plug-in's");
        }
        methods.put(name, new Method<>(name, description, factory));
    }

    boolean contains(String name) {
        return methods.containsKey(name);
    }

    Collection<Method<T>> methods() {
        return methods.values();
    }

    Method<T> find(String name) {
        Method<T> method = methods.get(name);
        if (method == null) {
            throw new InputException(Note.of("there is no " + title + " '" + name + "'; choose from "
                            + String.join(", ", methods.keySet()))
                    .curedBy("or add it by a plug-in", Setting.PLUGIN));
        }
        return method;
    }
}
