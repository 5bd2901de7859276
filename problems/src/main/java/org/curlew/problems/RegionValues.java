package org.curlew.problems;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.curlew.fem.Coefficient;
import org.curlew.io.InputException;
import org.curlew.mesh.Mesh;
import org.curlew.mesh.MeshGroup;
import org.jspecify.annotations.Nullable;

/** The values that one option, such as {@code --mu iron=1000 --mu 1}, gives the cells of a mesh. */
final class RegionValues {
    private final MeshOption option;
    private final Mesh mesh;
    private final List<Setting> settings = new ArrayList<>();

    /** For each cell, its place in {@code settings} plus 1, or 0. */
    private final int[] settingOfCell;

    private @Nullable Setting bare;

    private record Setting(String text, double[] value) {}

    /** {@code reader} turns a value's text into numbers, or refuses it with a message that may follow the option. */
    RegionValues(MeshOption option, List<String> texts, Mesh mesh, Function<String, double[]> reader) {
        this.option = option;
        this.mesh = mesh;
        settingOfCell = new int[mesh.cellCount()];
        for (String text : texts) {
            int equals = text.lastIndexOf('=');
            if (equals < 0 && option.form.startsWith("REGION=")) {
                throw new InputException(option + " " + text + ": write " + option.form);
            }
            Setting setting;
            try {
                setting = new Setting(text, reader.apply(text.substring(equals + 1)));
            } catch (InputException e) {
                throw e.within(option + " " + text);
            }
            if (equals >= 0) {
                settings.add(setting);
                regions(text.substring(0, equals), text).forEach(region -> assign(region, setting));
            } else if (bare != null && differ(bare, setting)) {
                throw clash(bare, setting);
            } else {
                bare = setting;
            }
        }
    }

    /** The value in a cell, if the option gives one. */
    double @Nullable [] in(int cell) {
        Setting setting = settingOfCell[cell] > 0 ? settings.get(settingOfCell[cell] - 1) : bare;
        return setting == null ? null : setting.value;
    }

    boolean anyMatch(Predicate<double[]> test) {
        return Stream.concat(settings.stream(), Stream.ofNullable(bare))
                .map(Setting::value)
                .anyMatch(test);
    }

    boolean isNamedIn(int cell) {
        return settingOfCell[cell] > 0;
    }

    /** The option as a coefficient on a refinement of the mesh, with a fallback where it gives no value. */
    Coefficient coefficient(Function<double[], Coefficient> material, IntUnaryOperator baseCell, Coefficient fallback) {
        List<Coefficient> materials = Stream.concat(
                        Stream.of(bare == null ? fallback : material.apply(bare.value)),
                        settings.stream().map(setting -> material.apply(setting.value)))
                .toList();
        return Coefficient.piecewise((refined, cell) -> materials.get(settingOfCell[baseCell.applyAsInt(cell)]));
    }

    /** Calls an action with each region that the option names, in a refinement of the mesh, and its value. */
    void forEachRegion(Mesh refined, BiConsumer<MeshGroup, double[]> action) {
        for (Setting setting : settings) {
            action.accept(
                    Problems.region(
                            refined, option.toString(), setting.text.substring(0, setting.text.lastIndexOf('='))),
                    setting.value);
        }
    }

    private List<MeshGroup> regions(String name, String text) {
        List<MeshGroup> found = GroupNames.find(mesh, mesh.dimension(), name.strip());
        if (!found.isEmpty()) {
            return found;
        }
        if (name.contains(",") && !name.contains("=")) {
            return List.of(Problems.region(mesh, option.toString(), name));
        }
        String cure = mesh.regions().isEmpty()
                ? "the mesh has no regions, so give a bare value"
                : "the regions are " + GroupNames.list(mesh.regions());
        throw new InputException(option + " " + text + ": there is no region '" + name + "'; " + cure
                + (name.contains("=") ? "; repeat " + option + " for each" : ""));
    }

    private void assign(MeshGroup region, Setting setting) {
        for (int cell : region.members()) {
            if (settingOfCell[cell] > 0 && differ(settings.get(settingOfCell[cell] - 1), setting)) {
                throw clash(settings.get(settingOfCell[cell] - 1), setting);
            }
            settingOfCell[cell] = settings.size();
        }
    }

    private static boolean differ(Setting one, Setting other) {
        return !Arrays.equals(one.value, other.value);
    }

    private InputException clash(Setting one, Setting other) {
        return new InputException(option + " " + one.text + " and " + option + " " + other.text
                + " clash, since some cells are in both; give those cells one value");
    }
}
