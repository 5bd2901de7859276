package org.curlew.problems;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.curlew.io.InputException;

/**
 * What the user says about a mesh.
 *
 * @param typed the values of each option that is given
 * @param forMagnetics whether the problem is magnetic even if no option says so
 */
public record MeshSettings(Map<MeshOption, List<String>> typed, boolean forMagnetics) {
    /** Nothing said. */
    public static final MeshSettings DEFAULT = new MeshSettings(Map.of(), false);

    /** These settings with one more value for an option such as {@code mu-r}. Of one that cannot be repeated, the last counts. */
    public MeshSettings with(String name, String value) {
        MeshOption option = MeshOption.valueOf(name.toUpperCase(Locale.ROOT).replace('-', '_'));
        var more = new HashMap<>(typed);
        more.put(option, Stream.concat(all(option).stream(), Stream.of(value)).toList());
        return new MeshSettings(more, forMagnetics);
    }

    /** These settings with a region's value in place of any that it has. */
    public MeshSettings with(MeshOption option, String region, String value) {
        List<String> values = new ArrayList<>(all(option));
        int place = IntStream.range(0, values.size())
                .filter(k -> values.get(k).startsWith(region + "="))
                .findFirst()
                .orElse(values.size());
        values.removeIf(text -> text.startsWith(region + "="));
        values.add(place, region + "=" + value);
        var more = new HashMap<>(typed);
        more.put(option, values);
        return new MeshSettings(more, forMagnetics);
    }

    List<String> all(MeshOption option) {
        return typed.getOrDefault(option, List.of());
    }

    Optional<String> last(MeshOption option) {
        List<String> values = all(option);
        return values.isEmpty() ? Optional.empty() : Optional.of(values.get(values.size() - 1));
    }

    boolean has(MeshOption... any) {
        return Stream.of(any).anyMatch(typed::containsKey);
    }

    int refinements() {
        return Integer.parseInt(last(MeshOption.REFINE).orElse("0"));
    }

    int order() {
        return Integer.parseInt(last(MeshOption.ORDER).orElse("1"));
    }

    public Optional<LengthUnit> unit() {
        return last(MeshOption.UNIT).map(LengthUnit::valueOf);
    }

    public double metres() {
        return unit().orElse(LengthUnit.M).metres();
    }

    boolean isMagnetic() {
        return forMagnetics || !Collections.disjoint(typed.keySet(), MeshOption.MAGNETIC);
    }

    /** Outside {@code modes}, only a magnetic problem has units. */
    public MeshSettings requireUnitUsed() {
        if (has(MeshOption.UNIT) && !isMagnetic()) {
            throw new InputException(
                    "--unit has no effect without a magnetic option such as --coil or --mu-r, since --mu,"
                            + " --beta and --source have no units; leave it out, and scale beta with the mesh");
        }
        return this;
    }

    /** Refuses any setting that would change a mesh, for an input that has none. */
    void requireDefault(String input) {
        for (MeshOption option : MeshOption.values()) {
            if (switch (option) {
                case REFINE -> refinements() != 0;
                case ORDER -> order() != 1;
                case UNIT -> false;
                default -> has(option);
            }) {
                throw new InputException("options such as " + option + " need a mesh, and " + input
                        + " has only matrices; leave them out, or give a Gmsh file");
            }
        }
        if (forMagnetics) {
            throw new InputException(
                    "magnetic problems need a mesh, and " + input + " has only matrices; give a Gmsh file");
        }
    }
}
