package org.curlew.mpi.ranks;

import com.sun.jna.Function;
import com.sun.jna.FunctionMapper;
import com.sun.jna.Library;
import com.sun.jna.Native;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;
import com.sun.jna.Pointer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.ToLongFunction;
import java.util.logging.Logger;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.curlew.io.InputException;

/**
 * The functions of MPI, in either binary interface. Open MPI's handles are addresses, and those of the MPICH family are 32-bit constants. On a little-endian 64-bit machine both travel in a {@code long}.
 */
final class NativeMpi {
    static final int THREAD_SERIALIZED = 2;
    static final int LONGEST_TEXT = 8192;

    private static final Handles MPICH = new Handles(0x44000000L, 0x4c00083aL, 0x58000003L, -1, 1, Integer.BYTES);
    // These would each take over the handler for segmentation faults, which the JVM needs for itself.
    private static final Map<String, String> NO_SIGNAL_HANDLERS = Map.of(
            "UCX_ERROR_SIGNALS", "", "OMPI_MCA_opal_signal", "", "HFI_NO_BACKTRACE", "1", "IPATH_NO_BACKTRACE", "1");

    /** The constants of one binary interface. */
    record Handles(long world, long int64, long addition, long inPlace, long noStatuses, int requestBytes) {}

    private NativeMpi() {}

    static Handles load(Launch launch) {
        // JNA would log the same failure first, with a stack trace.
        Logger log = Logger.getLogger("com.sun.jna.Native");
        log.setFilter(record -> record.getThrown() == null);
        try {
            Function setenv = NativeLibrary.getInstance("c").getFunction("setenv");
            NO_SIGNAL_HANDLERS.forEach((name, value) -> setenv.invokeInt(new Object[] {name, value, 1}));
        } catch (LinkageError e) {
            throw new InputException(
                    "MPI is reached through JNA, whose native part cannot be unpacked or loaded (" + e.getMessage()
                            + "); give it a folder where it may write and run, as in JAVA_OPTS=-Djna.tmpdir=$HOME/tmp",
                    e);
        } finally {
            log.setFilter(null);
        }

        FunctionMapper names = (library, method) -> nameInC(method.getName());
        // MPI's own plug-ins must see its symbols: RTLD_NOW | RTLD_GLOBAL.
        Map<String, Object> options = Map.of(
                Library.OPTION_OPEN_FLAGS, Platform.isMac() ? 0xA : 0x102, Library.OPTION_FUNCTION_MAPPER, names);
        List<String> reasons = new ArrayList<>();
        for (String name : launch.libraries(Platform.isMac())) {
            try {
                NativeLibrary library = NativeLibrary.getInstance(name, options);
                Handles found = handlesOf(library, name);
                Native.register(NativeMpi.class, library);
                return found;
            } catch (UnsatisfiedLinkError absent) {
                reasons.add(String.valueOf(absent.getMessage()));
            }
        }
        throw new InputException("no MPI library could be loaded"
                + (reasons.size() == 1
                        ? " (" + reasons.get(0).lines().limit(2).collect(Collectors.joining(" ")) + ")"
                        : "")
                + "; install Open MPI or MPICH (on Debian: apt-get install openmpi-bin), or set " + Mpi.LIBRARY_VARIABLE
                + " to the path of libmpi");
    }

    private static Handles handlesOf(NativeLibrary library, String name) {
        byte[] text = new byte[LONGEST_TEXT];
        library.getFunction("MPI_Get_library_version").invokeInt(new Object[] {text, new int[1]});
        String version = Native.toString(text);
        if (Pattern.compile("MPICH|MVAPICH|Intel").matcher(version).find() && !name.contains("mpi_abi")) {
            return MPICH;
        }
        ToLongFunction<String> address =
                symbol -> Pointer.nativeValue(library.getGlobalVariableAddress("ompi_mpi_" + symbol));
        return new Handles(
                address.applyAsLong("comm_world"),
                address.applyAsLong("int64_t"),
                address.applyAsLong("op_sum"),
                1,
                0,
                Long.BYTES);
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

    static native int getProcessorName(byte[] name, int[] length);

    static native int allreduce(long from, long[] to, int count, long type, long operation, long communicator);

    static native int alltoall(long[] from, int each, long type, long[] to, int toEach, long toType, long communicator);

    static native int isend(long buffer, int count, long type, int to, int tag, long communicator, long request);

    static native int irecv(long buffer, int count, long type, int from, int tag, long communicator, long request);

    static native int waitall(int count, long requests, long statuses);
}
