package org.curlew.mpi.internal.solve;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.curlew.gamg.krylov.LinearSystem;
import org.curlew.gamg.krylov.SummedSystem;
import org.curlew.mpi.internal.subdomains.Subdomain;
import org.curlew.mpi.messages.Communicator;
import org.curlew.mpi.messages.Halo;
import org.curlew.sparse.ComplexMatrix;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.indices.IdTable;
import org.curlew.sparse.indices.Indices;

/** A real or complex matrix with the user's own values: the serial product on the own rows, after a halo exchange. */
final class RowSystem extends SummedSystem {
    private final Communicator communicator;
    private final int own;
    private final int width;
    private final LinearSystem local;
    private final Halo halo;
    private final double[] wideX;
    private final double[] wideY;

    /** The system on vectors that hold the edges with the given global numbers. */
    RowSystem(Subdomain domain, long[] ids) {
        super(domain.ranks(), domain.parts().size() * ids.length);
        communicator = domain.ranks();
        own = ids.length;
        IdTable table = IdTable.of(domain.edges());
        int[] order = IntStream.concat(Arrays.stream(ids).mapToInt(table::indexOf), IntStream.of(neighbours(domain)))
                .toArray();
        width = order.length;
        int[] number = Indices.positions(order, domain.edgeCount());
        List<CsrMatrix> parts = domain.parts().stream()
                .map(part -> CsrMatrix.fromRows(width, width, (i, row) -> {
                    for (int k = part.rowStart(order[i]); i < own && k < part.rowEnd(order[i]); k++) {
                        row.add(number[part.column(k)], part.value(k));
                    }
                }))
                .toList();
        local = parts.size() == 1
                ? LinearSystem.of(parts.get(0))
                : LinearSystem.of(new ComplexMatrix(parts.get(0), parts.get(1)));
        int count = parts.size();
        halo = new Halo(
                communicator,
                count * width,
                k -> k % width < own ? -1 : domain.owner(order[k % width]),
                k -> 2 * domain.edges()[order[k % width]] + k / width,
                id -> (int) (id % 2) * width + number[table.indexOf(id / 2)]);
        wideX = new double[count * width];
        wideY = wideX.clone();
    }

    private static int[] neighbours(Subdomain domain) {
        var read = new BitSet();
        for (CsrMatrix part : domain.parts()) {
            for (int edge : Indices.where(domain.edgeCount(), domain::ownsEdge)) {
                for (int k = part.rowStart(edge); k < part.rowEnd(edge); k++) {
                    read.set(part.column(k), !domain.ownsEdge(part.column(k)));
                }
            }
        }
        return read.stream().toArray();
    }

    @Override
    public boolean isComplex() {
        return local.isComplex();
    }

    @Override
    public void apply(double[] x, double[] y) {
        local.apply(widened(x), wideY);
        narrow(wideY, y);
    }

    @Override
    public double[] rowScales() {
        double[] scales = new double[size()];
        narrow(local.rowScales(), scales);
        return scales;
    }

    @Override
    public double roundingError(double[] x) {
        return communicator.hypot(local.roundingError(widened(x)));
    }

    private double[] widened(double[] x) {
        for (int part = 0; part * own < x.length; part++) {
            System.arraycopy(x, part * own, wideX, part * width, own);
        }
        halo.fetch(wideX, wideX);
        return wideX;
    }

    private void narrow(double[] wide, double[] y) {
        for (int part = 0; part * own < y.length; part++) {
            System.arraycopy(wide, part * width, y, part * own, own);
        }
    }
}
