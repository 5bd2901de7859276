package org.curlew.hcurl.catalogue;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * What a {@link Catalogue} says of one of its names.
 *
 * @param name what the user writes
 * @param description what the method does, in one line
 * @param parameters each key with its default, in the order in which the method reads them
 */
public record Listing(String name, String description, Map<String, String> parameters) {
    public Listing {
        parameters = Collections.unmodifiableMap(new LinkedHashMap<>(parameters));
    }
}
