package org.curlew.mpi.ranks;

import com.sun.jna.Memory;
import com.sun.jna.Pointer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.curlew.io.InputException;

/**
 * The ranks of a job under Open MPI or the MPICH family, on a communicator of their own. One thread at a time may use it. An error inside MPI ends the
 * job, and so does a process that exits without {@link #close}.
 */
public final class Mpi implements Ranks, AutoCloseable {
    /** The environment variable that may hold the path of {@code libmpi.so}. */
    public static final String LIBRARY_VARIABLE = "CURLEW_MPI_LIBRARY";

    // Long messages go in pieces of so many numbers, which bounds the memory outside the heap.
    private static final int PIECE = 1 << 15;

    private final NativeMpi.Handles library;
    private final boolean started;
    private final long communicator;
    private final int rank;
    private final int count;
    private Memory buffer = new Memory(Long.BYTES);

    private Mpi(NativeMpi.Handles library) {
        this.library = library;
        int[] answer = new int[1];
        NativeMpi.initialized(answer);
        started = answer[0] == 0;
        if (started) {
            NativeMpi.initThread(0, 0, NativeMpi.THREAD_SERIALIZED, answer);
        }
        long[] copy = new long[1];
        NativeMpi.commDup(library.world(), copy);
        communicator = copy[0];
        NativeMpi.commRank(communicator, answer);
        rank = answer[0];
        NativeMpi.commSize(communicator, answer);
        count = answer[0];
    }

    /**
     * All ranks of the job. This starts MPI unless that is done.
     *
     * @throws InputException if no MPI is installed, or it does not join the processes that the launcher started
     */
    public static Mpi world() {
        Launch launch = Launch.here();
        var world = new Mpi(NativeMpi.load(launch));
        if (world.started) {
            launch.requireWorld(world.count);
        }
        return world;
    }

    /** How many ranks, this one too, run on the same cores of the same machine. All ranks must call this. */
    public int sharingCores() {
        byte[] name = new byte[NativeMpi.LONGEST_TEXT];
        NativeMpi.getProcessorName(name, new int[1]);
        long[] places = new long[count];
        places[rank] =
                ((long) Arrays.hashCode(name) << Integer.SIZE) + allowedCores().hashCode();
        sum(places);
        return (int)
                Arrays.stream(places).filter(place -> place == places[rank]).count();
    }

    private static List<String> allowedCores() {
        try (Stream<String> lines = Files.lines(Path.of("/proc/self/status"))) {
            return lines.filter(line -> line.startsWith("Cpus_allowed")).toList();
        } catch (IOException notLinux) {
            return List.of();
        }
    }

    @Override
    public int rank() {
        return rank;
    }

    @Override
    public int count() {
        return count;
    }

    @Override
    public void sum(long[] values) {
        NativeMpi.allreduce(
                library.inPlace(), values, values.length, library.int64(), library.addition(), communicator);
    }

    @Override
    public long[] allToAll(long[] values) {
        long[] given = new long[count];
        NativeMpi.alltoall(values, 1, library.int64(), given, 1, library.int64(), communicator);
        return given;
    }

    @Override
    public void exchange(int[] to, long[][] sent, int[] from, long[][] received) {
        for (int done = 0; room(sent, done) + room(received, done) > 0; done += PIECE) {
            long needed = Long.BYTES * (room(sent, done) + room(received, done) + to.length + from.length);
            if (buffer.size() < needed) {
                buffer.close();
                buffer = new Memory(needed);
            }
            exchangePiece(to, sent, from, received, done);
        }
    }

    /** The buffer holds the requests, then what comes, then what goes. */
    private void exchangePiece(int[] to, long[][] sent, int[] from, long[][] received, int done) {
        long base = Pointer.nativeValue(buffer);
        long first = (long) Long.BYTES * (to.length + from.length);
        long at = first;
        long request = base;
        for (int k = 0; k < from.length + to.length; k++) {
            int length = piece(k < from.length ? received[k] : sent[k - from.length], done);
            if (length > 0 && k < from.length) {
                NativeMpi.irecv(base + at, length, library.int64(), from[k], 0, communicator, request);
            } else if (length > 0) {
                buffer.write(at, sent[k - from.length], done, length);
                NativeMpi.isend(base + at, length, library.int64(), to[k - from.length], 0, communicator, request);
            }
            request += length > 0 ? library.requestBytes() : 0;
            at += (long) Long.BYTES * length;
        }
        NativeMpi.waitall((int) ((request - base) / library.requestBytes()), base, library.noStatuses());
        for (long[] message : received) {
            int length = piece(message, done);
            if (length > 0) {
                buffer.read(first, message, done, length);
            }
            first += (long) Long.BYTES * length;
        }
    }

    private static int piece(long[] message, int done) {
        return Math.max(0, Math.min(PIECE, message.length - done));
    }

    private static long room(long[][] messages, int done) {
        long room = 0;
        for (long[] message : messages) {
            room += piece(message, done);
        }
        return room;
    }

    /** Ends MPI, if {@link #world} started it. All ranks must call this, so one that fails alone should exit without. */
    @Override
    public void close() {
        NativeMpi.commFree(new long[] {communicator});
        buffer.close();
        if (started) {
            NativeMpi.finish();
        }
    }
}
