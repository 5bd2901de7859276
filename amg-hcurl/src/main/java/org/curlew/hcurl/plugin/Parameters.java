package org.curlew.hcurl.plugin;

/**
 * What the user wrote after a method's name, as in {@code alg:splitter=strength:threshold=0.5}. To ask for a key declares
 * it: {@code curlew list} shows it with its default, and a key that nothing asks for is refused. Curlew implements this
 * interface, and may add to it.
 */
public interface Parameters {
    /** A finite number. */
    double number(String key, double byDefault);

    /** A whole number. */
    int integer(String key, int byDefault);

    /** One of the given words, of which the first is the default. */
    String choice(String key, String byDefault, String... others);

    /** The {@linkplain Registry#part registered part} that this key names. It reads its own keys from the same list. */
    <T> T part(Class<T> role, String key, String byDefault);
}
