package org.curlew.hcurl.plugin;

/**
 * Gives methods names, for {@code curlew --plugin my.jar}. {@link java.util.ServiceLoader} finds it: the class is public,
 * has a public constructor without arguments, and is named in the jar's file {@code
 * META-INF/services/org.curlew.hcurl.plugin.Plugin}. Code that calls the library needs no plug-in.
 *
 * <pre>{@code
 * public final class MyPlugin implements Plugin {
 *     public void register(Registry registry) {
 *         registry.coarsening("mine", "what it does", p -> new MyCoarsening(p.number("threshold", 0.25)));
 *     }
 * }
 * }</pre>
 */
@FunctionalInterface
public interface Plugin {
    /** Adds this plug-in's methods. */
    void register(Registry registry);
}
