package manual;

import java.util.Arrays;
import java.util.Objects;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.stream.DoubleStream;
import org.curlew.mesh.CellType;
import org.curlew.mpi.DistributedSolver;
import org.curlew.mpi.ranks.Ranks;

/** A user's ranks: two threads. */
record TwoRanks(int rank, BlockingQueue<long[]> in, BlockingQueue<long[]> out) implements Ranks {
    static void run() {
        var cube = new Inputs(CellType.HEXAHEDRON, 8);
        int size = cube.b.length;
        var up = new LinkedBlockingQueue<long[]>();
        var down = new LinkedBlockingQueue<long[]>();
        var upper = CompletableFuture.supplyAsync(() -> new TwoRanks(1, up, down).solve(cube, size / 2, size));
        double[] lower = new TwoRanks(0, down, up).solve(cube, 0, size / 2);
        double[] x = DoubleStream.concat(Arrays.stream(lower), Arrays.stream(upper.join()))
                .toArray();
        Expect.near(Expect.product(cube.a, x), cube.b, 1e-6);
    }

    private double[] solve(Inputs cube, int first, int end) {
        return DistributedSolver.builder(
                        this, new Rows(cube.a, first, end).block(), new Rows(cube.g, first, end).block())
                .build()
                .solve(Arrays.copyOfRange(cube.b, first, end))
                .x();
    }

    @Override
    public int count() {
        return 2;
    }

    @Override
    public void sum(long[] values) {
        out.add(values.clone());
        long[] others = take();
        Arrays.setAll(values, k -> values[k] + others[k]);
    }

    @Override
    public long[] allToAll(long[] values) {
        out.add(values.clone());
        long[] given = values.clone();
        given[1 - rank] = take()[rank];
        return given;
    }

    @Override
    public void exchange(int[] to, long[][] sent, int[] from, long[][] received) {
        if (to.length > 0) {
            out.add(sent[0].clone());
        }
        if (from.length > 0) {
            System.arraycopy(take(), 0, received[0], 0, received[0].length);
        }
    }

    private long[] take() {
        try {
            return Objects.requireNonNull(in.poll(2, TimeUnit.MINUTES), "the other rank sent nothing");
        } catch (InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }
}
