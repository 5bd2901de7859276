package likeness;

import java.util.stream.IntStream;
import org.curlew.hcurl.aggregation.Strength;
import org.curlew.hcurl.coarsening.EdgeLevel;
import org.curlew.hcurl.plugin.Plugin;
import org.curlew.hcurl.plugin.Registry;

/** Ties two nodes as firmly as they are alike in stiffness, so that aggregates keep to one material. */
public final class LikenessPlugin implements Plugin {
    @Override
    public void register(Registry registry) {
        registry.part(Strength.class, "likeness", "the ratio of the stiffness at an edge's ends", p -> {
            double power = p.number("power", 1);
            return level -> weights(level, power);
        });
    }

    private static double[] weights(EdgeLevel level, double power) {
        double[] stiffness = level.nodalScales();
        return IntStream.range(0, level.edgeCount())
                .mapToDouble(edge -> {
                    if (level.tail(edge) == level.ground() || level.head(edge) == level.ground()) {
                        return 0;
                    }
                    double ratio = stiffness[level.tail(edge)] / stiffness[level.head(edge)];
                    return Math.pow(Math.min(ratio, 1 / ratio), power);
                })
                .toArray();
    }
}
