package org.curlew.problems.shares;

import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.curlew.io.InputException;
import org.curlew.io.files.AtomicFile;
import org.curlew.mpi.messages.Communicator;
import org.curlew.mpi.messages.Message;
import org.curlew.mpi.messages.Spans;
import org.curlew.mpi.rows.RowBlock;
import org.curlew.sparse.ComplexVector;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Vectors;
import org.curlew.sparse.indices.IdTable;
import org.curlew.sparse.indices.Indices;
import org.curlew.sparse.indices.Tabulate;
import org.curlew.sparse.io.MatrixMarket;
import org.curlew.sparse.io.MatrixRows;

/** Each rank's equal share of the rows of files. */
public final class FileShares {
    // The step of SplittableRandom, by which its stream can be entered anywhere.
    private static final long GAMMA = 0x9E3779B97F4A7C15L;
    private static final int MOST_VECTORS = 1000;

    private final Communicator communicator;
    private final long total;
    private final Spans spans;

    /** The shares of so many rows. */
    public FileShares(Communicator communicator, long total) {
        this.communicator = communicator;
        this.total = total;
        spans = Spans.even(0, total, communicator.count());
        communicator.check(this::count);
    }

    /** Nothing for a file that cannot be read in parts. */
    public static Optional<MatrixRows.Shape> shapeIfShared(Communicator communicator, Path file) {
        return communicator.agreed(() -> MatrixRows.shapeOf(file));
    }

    public static MatrixRows.Shape shapeOf(Communicator communicator, Path file) {
        return shapeIfShared(communicator, file).orElseThrow();
    }

    public long total() {
        return total;
    }

    public long first() {
        return spans.first(communicator.rank());
    }

    public int count() {
        return spans.count(communicator.rank());
    }

    Spans spans() {
        return spans;
    }

    public RowBlock matrix(Path file) {
        MatrixRows.Shape shape = shapeOf(communicator, file);
        if (shape.rows() != total) {
            throw new InputException(file + " is " + shape.rows() + " x " + shape.columns()
                    + ", but needs a row for each of the " + total + " rows that it goes with");
        }
        return communicator.agreed(() -> {
            var columns = new IdTable();
            var entries = new RowEntries(first());
            MatrixRows.read(file, first(), first() + count(), (row, column, re, im) -> {
                entries.add(0, row, columns.add(column), re);
                if (im != 0) {
                    entries.add(1, row, columns.add(column), im);
                }
            });
            if (count() > entries.believableRows()) {
                throw new InputException(
                        file + " would have " + total + " rows, but holds far fewer values; check its size line");
            }
            return new RowBlock(first(), columns.ids(), entries.toMatrices(count(), columns.size()));
        });
    }

    /** The columns of a file. One that cannot be read in part is read whole, and cut. */
    public List<ComplexVector> vectors(Path file, Consumer<String> notes) {
        return communicator.agreed(() -> {
            Optional<MatrixRows.Shape> shape = !Files.exists(file) ? Optional.empty() : MatrixRows.shapeOf(file);
            if (shape.filter(known -> known.rows() == total && known.columns() > 0 && known.columns() <= MOST_VECTORS)
                    .isEmpty()) {

                return MatrixMarket.readComplexColumns(file, (int) Math.min(total, Integer.MAX_VALUE), notes).stream()
                        .map(whole -> whole.map(this::of))
                        .toList();
            }
            List<ComplexVector> vectors = Stream.generate(() -> ComplexVector.zero(count()))
                    .limit(shape.get().columns())
                    .toList();
            long first = first();
            MatrixRows.read(file, first, first + count(), (row, column, re, im) -> {
                vectors.get((int) column).real()[(int) (row - first)] += re;
                vectors.get((int) column).imaginary()[(int) (row - first)] += im;
            });
            return vectors;
        });
    }

    /** This rank's rows of a matrix that it holds whole. */
    public RowBlock of(CsrMatrix... parts) {
        int[] own = Tabulate.ints(count(), i -> (int) first() + i);
        var used = new BitSet();
        for (CsrMatrix part : parts) {
            IntStream.range(part.rowStart((int) first()), part.rowStart((int) first() + count()))
                    .map(part::column)
                    .forEach(used::set);
        }
        int[] columns = used.stream().toArray();
        return new RowBlock(
                first(),
                Arrays.stream(columns).asLongStream().toArray(),
                Stream.of(parts).map(part -> part.select(own, columns)).toList());
    }

    /** The matrix that puts fewer rows at the start of these. */
    public RowBlock inclusionOf(FileShares fewer) {
        long[] columns = LongStream.range(first(), Math.min(fewer.total, first() + count()))
                .toArray();
        return new RowBlock(
                first(), columns, List.of(CsrMatrix.identity(count()).selectColumns(Indices.identity(columns.length))));
    }

    public double[] of(double[] whole) {
        return Arrays.copyOfRange(whole, (int) first(), (int) first() + count());
    }

    /** The vector of all ranks' shares. */
    public double[] whole(double[] share) {
        long[] bits = new long[(int) total];
        for (int i = 0; i < share.length; i++) {
            bits[(int) first() + i] = Double.doubleToRawLongBits(share[i]);
        }
        communicator.sum(bits);
        return Arrays.stream(bits).mapToDouble(Double::longBitsToDouble).toArray();
    }

    /** The share of {@link Vectors#random}. */
    public double[] random(long seed) {
        return Vectors.random(count(), seed + first() * GAMMA);
    }

    /** Writes the ranks' shares as the columns of one Matrix Market file. Rank 0 fetches one share at a time. */
    public void write(Path file, List<ComplexVector> columns, boolean complex) {
        int steps = columns.size() * communicator.count();
        Iterator<Message> shares = IntStream.range(0, steps)
                .mapToObj(step -> {
                    ComplexVector column = columns.get(step / communicator.count());
                    int from = step % communicator.count();
                    return communicator
                            .mail(q -> q == 0 && communicator.rank() == from
                                    ? new Message().put(column.real()).put(column.imaginary())
                                    : new Message())[from];
                })
                .iterator();
        communicator.check(() -> {
            try {
                if (communicator.rank() == 0) {
                    AtomicFile.write(file, out -> writeArray(out, shares, columns.size(), complex));
                }
            } finally {
                // The others go on sending, whatever became of the file.
                shares.forEachRemaining(message -> {});
            }
        });
    }

    private void writeArray(OutputStream out, Iterator<Message> shares, int columns, boolean complex)
            throws IOException {
        var text = new OutputStreamWriter(out, StandardCharsets.US_ASCII);
        text.write("%%MatrixMarket matrix array " + (complex ? "complex" : "real") + " general\n" + total + " "
                + columns + "\n");
        while (shares.hasNext()) {
            Message share = shares.next();
            double[] real = share.doubles();
            double[] imaginary = share.doubles();
            for (int i = 0; i < real.length; i++) {
                text.write(real[i] + (complex ? " " + imaginary[i] : "") + "\n");
            }
        }
        text.flush();
    }
}
