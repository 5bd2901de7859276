package org.curlew.workbench.league;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.curlew.io.InputException;
import org.curlew.problems.MeshSettings;
import org.curlew.problems.TypedNumbers;

/**
 * A parameter that a comparison varies.
 *
 * @param name {@code beta}, {@code mu}, {@code mu-r} or {@code sigma}, perhaps with {@code :REGION}; {@code frequency};
 *     or the key of a method's parameter
 * @param values as typed
 */
public record Sweep(String name, List<String> values) {
    /** No parameter, and so one run. */
    public static final Sweep NONE = new Sweep("", List.of(""));

    /** Reads {@code NAME=V1,V2,...}. */
    public static Sweep parse(String text) {
        int equals = text.lastIndexOf('=');
        List<String> values = Stream.of(text.substring(equals + 1).split(",", -1))
                .map(String::strip)
                .distinct()
                .toList();
        if (equals < 1 || values.contains("")) {
            throw new InputException("--sweep " + text
                    + ": write NAME=V1,V2,..., where NAME is beta, mu:REGION or a method's parameter");
        }
        return new Sweep(text.substring(0, equals).strip(), values);
    }

    /** Whether it changes the problem, and not a method. */
    public boolean isOfProblem() {
        return name.matches("(?s)(beta|mu|mu-r|sigma)(:.*)?|frequency");
    }

    public MeshSettings settingsAt(String value, MeshSettings given) {
        if (!isOfProblem()) {
            return given;
        }
        String[] parts = name.split(":", 2);
        return given.with(parts[0], parts.length > 1 ? parts[1] + "=" + value : value);
    }

    /** A method's text at one of the values. A method whose keys lack the parameter stays as it is. */
    public String methodAt(String value, String method, Set<String> keys) {
        if (isOfProblem() || !keys.contains(name)) {
            return method;
        }
        int end = method.split("[:+]", -1)[0].length();
        return method.substring(0, end) + ":" + name + "=" + value + method.substring(end);
    }

    /** The values as numbers, if all are. */
    Optional<double[]> numbers() {
        double[] numbers = values.stream()
                .mapToDouble(value -> TypedNumbers.parse(value).orElse(Double.NaN))
                .toArray();
        return Arrays.stream(numbers).anyMatch(Double::isNaN) ? Optional.empty() : Optional.of(numbers);
    }

    /** An entrant's input, with its value of the parameter. */
    public String nameOf(Entrant entrant) {
        return entrant.input() + (entrant.value().isEmpty() ? "" : ", " + name + "=" + entrant.value());
    }
}
