package org.curlew.mpi.internal.subdomains;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.curlew.mpi.internal.algebra.Marks;
import org.curlew.mpi.messages.Message;
import org.curlew.sparse.indices.IdTable;
import org.curlew.sparse.indices.Indices;

/**
 * Some nodes of a level, with what any rank must know of them.
 *
 * @param ids the global numbers; those of the nodes that were made up are negative
 * @param axes the positions, one array for each axis; none if they are not known
 */
public record Nodes(long[] ids, int[] owners, boolean[] onWall, double[][] axes) {
    /** An edge without known ends has this node at both, so that it has an owner. */
    public static long standInFor(long edge) {
        return -2 - 2 * edge;
    }

    public static boolean isStandIn(long node) {
        return node < 0 && node % 2 == 0;
    }

    /** The name of a wall's node that G leaves out, after one of its edges. */
    public static long madeUpAt(long edge) {
        return -3 - 2 * edge;
    }

    public int count() {
        return ids.length;
    }

    public Nodes select(int[] chosen) {
        boolean[] walls = Marks.where(chosen.length, k -> onWall[chosen[k]]);
        return new Nodes(
                Indices.pick(ids, chosen),
                Indices.pick(owners, chosen),
                walls,
                Arrays.stream(axes).map(axis -> Indices.pick(axis, chosen)).toArray(double[][]::new));
    }

    void write(Message message) {
        message.put(ids).put(owners).put(Indices.where(onWall));
        Arrays.stream(axes).forEach(message::put);
    }

    static Nodes read(Message message, int dimension) {
        long[] ids = message.longs();
        int[] owners = message.ints();
        boolean[] walls = Marks.at(message.ints(), ids.length);
        return new Nodes(
                ids,
                owners,
                walls,
                Stream.generate(message::doubles).limit(dimension).toArray(double[][]::new));
    }

    /** A builder that starts with these nodes. */
    public Builder extended() {
        var builder = new Builder(axes.length, count());
        IntStream.range(0, count()).forEach(node -> builder.add(this, node));
        return builder;
    }

    /** Collects nodes, each once. */
    public static final class Builder {
        private final IdTable table;
        private final IntStream.Builder owners = IntStream.builder();
        private final BitSet onWall = new BitSet();
        private final List<DoubleStream.Builder> axes;

        /** One with room for so many at first. */
        public Builder(int dimension, int room) {
            table = new IdTable(room);
            axes = Stream.generate(DoubleStream::builder).limit(dimension).toList();
        }

        /** The index of a node, which is added if it is new. */
        public int add(long id, int owner, boolean wall, IntToDoubleFunction position) {
            int count = table.size();
            int index = table.add(id);
            if (index == count) {
                owners.add(owner);
                onWall.set(index, wall);
                for (int axis = 0; axis < axes.size(); axis++) {
                    axes.get(axis).add(position.applyAsDouble(axis));
                }
            }
            return index;
        }

        int add(Nodes from, int node) {
            return add(from.ids[node], from.owners[node], from.onWall[node], axis -> from.axes[axis][node]);
        }

        /** Adds a node without a gradient or a position. */
        public int addUnplaced(long id, int owner) {
            return add(id, owner, true, axis -> Double.NaN);
        }

        public Nodes build() {
            return new Nodes(
                    table.ids(),
                    owners.build().toArray(),
                    Marks.where(table.size(), onWall::get),
                    axes.stream().map(axis -> axis.build().toArray()).toArray(double[][]::new));
        }
    }
}
