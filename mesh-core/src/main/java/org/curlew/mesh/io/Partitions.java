package org.curlew.mesh.io;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.curlew.io.InputException;

/** Tells a whole partitioned mesh from the file of one of its parts, whose cuts would pass for walls. */
final class Partitions {
    private static final String CURE =
            "; save the mesh in one file, without -part_split (Mesh.PartitionSplitMeshFiles = 0)";

    private final Set<Tagged> seen = new HashSet<>();
    private long declared;

    void declare(long count) {
        declared = count;
    }

    /** Notes that a partition has an element of some dimension. */
    void saw(int dimension, int partition) {
        seen.add(new Tagged(dimension, partition));
    }

    /** Format 2.2 does not say how many parts there are, so there the first is told from the only one by the file's name. */
    void requireWhole(String file, int dimension, Consumer<String> notes) {
        List<Tagged> present =
                seen.stream().filter(part -> part.dimension() == dimension).toList();
        if (present.size() != 1 || declared == 1) {
            return;
        }
        int part = present.get(0).tag();
        if (declared > 1 || part > 1 || file.matches("(?s).*_0*" + part + "(\\.msh)?(\\.gz)?")) {
            throw new InputException(
                    file + " holds only partition " + part + (declared > 1 ? " of " + declared : "") + CURE);
        }
        notes.accept(
                "all cells lie in partition " + part + "; if there are others, the cuts count as boundary here" + CURE);
    }
}
