package org.curlew.hcurl.catalogue;

import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.curlew.hcurl.plugin.Parameters;
import org.curlew.io.InputException;

/** A method as the user asked for it: {@code NAME:key=value:key=value}. */
final class Request implements Parameters {
    private final String text;
    private final Roles roles;
    private final Map<String, String> given = new LinkedHashMap<>();
    private final Map<String, String> defaults = new LinkedHashMap<>();

    Request(String text, Roles roles) {
        this.text = text;
        this.roles = roles;
        String[] parts = text.split(":", -1);
        for (int k = 1; k < parts.length; k++) {
            String[] pair = parts[k].split("=", 2);
            if (pair.length < 2 || pair[0].isEmpty()) {
                throw refusal("write a parameter as KEY=VALUE, not '" + parts[k] + "'");
            }
            if (given.put(pair[0], pair[1]) != null) {
                throw refusal(pair[0] + " is given twice");
            }
        }
    }

    String name() {
        return text.split(":", -1)[0];
    }

    /** Runs the method's factory, and refuses the keys that it did not ask for. */
    <T> T make(Role<T> role) {
        Role.Method<T> method = role.find(name());
        T made;
        try {
            made = method.factory().apply(this);
        } catch (IllegalArgumentException e) {
            throw refusal(String.valueOf(e.getMessage()));
        }
        for (String key : given.keySet()) {
            if (!defaults.containsKey(key)) {
                throw refusal("there is no parameter '" + key + "'; it takes "
                        + (defaults.isEmpty() ? "none" : String.join(", ", defaults.keySet())));
            }
        }
        if (made == null) {
            throw refusal("its plug-in's factory returned null; return the method");
        }
        return made;
    }

    /** The keys that were asked for, with their defaults. */
    Map<String, String> declared() {
        return defaults;
    }

    @Override
    public double number(String key, double byDefault) {
        String value = value(key, Double.toString(byDefault).replaceFirst("\\.0$", ""));
        if (!given.containsKey(key)) {
            return byDefault;
        }
        double number = decimalOrNaN(value);
        if (!Double.isFinite(number)) {
            throw refusal(key + " must be a number such as 0.25, not '" + value + "'");
        }
        return number;
    }

    @Override
    public int integer(String key, int byDefault) {
        String value = value(key, Integer.toString(byDefault));
        try {
            return Integer.parseInt(value);
        } catch (NumberFormatException e) {
            throw refusal(key + " must be a whole number, not '" + value + "'");
        }
    }

    @Override
    public String choice(String key, String byDefault, String... others) {
        String value = value(key, byDefault);
        if (!value.equals(byDefault) && !List.of(others).contains(value)) {
            throw refusal(
                    key + " must be " + byDefault + " or " + String.join(" or ", others) + ", not '" + value + "'");
        }
        return value;
    }

    @Override
    public <T> T part(Class<T> role, String key, String byDefault) {
        return role.cast(
                roles.partOf(role).find(value(key, byDefault)).factory().apply(this));
    }

    private String value(String key, String byDefault) {
        defaults.putIfAbsent(key, byDefault);
        return given.getOrDefault(key, byDefault);
    }

    /** Double's own parser would also take 1f and 0x1p3. */
    private static double decimalOrNaN(String word) {
        try {
            return Double.parseDouble(new BigDecimal(word).toString());
        } catch (NumberFormatException e) {
            return Double.NaN;
        }
    }

    private InputException refusal(String reason) {
        return new InputException(text + ": " + reason);
    }
}
