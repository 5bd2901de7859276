package org.curlew.mpi.ranks;

import com.sun.jna.FunctionMapper;
import com.sun.jna.Library;
import com.sun.jna.Native;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Pointer;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.curlew.io.InputException;

/** The functions of Open MPI, whose handles are addresses. */
final class OpenMpi {
    static final long IN_PLACE = 1;
    static final int THREAD_SERIALIZED = 2;
    // Open MPI's own plug-ins must see its symbols: RTLD_NOW | RTLD_GLOBAL.
    private static final int OPEN_FLAGS = 0x102;

    final long world;
    final long int64;
    final long addition;

    private OpenMpi(NativeLibrary library) {
        world = Pointer.nativeValue(library.getGlobalVariableAddress("ompi_mpi_comm_world"));
        int64 = Pointer.nativeValue(library.getGlobalVariableAddress("ompi_mpi_int64_t"));
        addition = Pointer.nativeValue(library.getGlobalVariableAddress("ompi_mpi_op_sum"));
        Native.register(OpenMpi.class, library);
    }

    static OpenMpi load() {
        FunctionMapper names = (library, method) -> nameInC(method.getName());
        String chosen = System.getenv(Mpi.LIBRARY_VARIABLE);
        for (String name : chosen == null ? List.of("libmpi.so.40", "mpi") : List.of(chosen)) {
            try {
                var loaded = new OpenMpi(NativeLibrary.getInstance(
                        name, Map.of(Library.OPTION_OPEN_FLAGS, OPEN_FLAGS, Library.OPTION_FUNCTION_MAPPER, names)));
                // The JVM needs its own handler for segmentation faults.
                NativeLibrary.getInstance("c")
                        .getFunction("setenv")
                        .invokeInt(new Object[] {"OMPI_MCA_opal_signal", "", 1});
                return loaded;
            } catch (UnsatisfiedLinkError absent) {
                // The next name may be the right one.
            }
        }
        throw new InputException("the library of Open MPI was not found" + (chosen == null ? "" : " at " + chosen)
                + " (another MPI will not do); install it (on Debian: apt-get install openmpi-bin), or set "
                + Mpi.LIBRARY_VARIABLE + " to the path of libmpi.so");
    }

    /** MPI_Comm_dup for commDup. Java has its own use for the name finalize. */
    private static String nameInC(String method) {
        String words = method.replace("finish", "finalize")
                .replaceAll("(?=[A-Z])", "_")
                .toLowerCase(Locale.ROOT);
        return "MPI_" + Character.toUpperCase(words.charAt(0)) + words.substring(1);
    }

    static native int initialized(int[] flag);

    static native int initThread(long argc, long argv, int required, int[] provided);

    static native int finish();

    static native int commDup(long communicator, long[] copy);

    static native int commFree(long[] communicator);

    static native int commRank(long communicator, int[] rank);

    static native int commSize(long communicator, int[] size);

    static native int allreduce(long from, long[] to, int count, long type, long operation, long communicator);

    static native int alltoall(long[] from, int each, long type, long[] to, int toEach, long toType, long communicator);

    static native int isend(long buffer, int count, long type, int to, int tag, long communicator, long request);

    static native int irecv(long buffer, int count, long type, int from, int tag, long communicator, long request);

    static native int waitall(int count, long requests, long statuses);
}
