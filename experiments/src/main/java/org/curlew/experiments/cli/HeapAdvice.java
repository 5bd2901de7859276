package org.curlew.experiments.cli;

import java.io.File;

/** The line that reports running out of memory. */
final class HeapAdvice {
    private static final long MEGABYTE = 1 << 20;
    private static final long GIGABYTE = 1 << 30;

    /** Solving takes up to about this many bytes of heap for each byte of A's text. */
    private static final long HEAP_PER_BYTE = 8;

    private HeapAdvice() {}

    /** Asks for twice the present heap, or for what the files on the command line suggest if that is more. */
    static String forArguments(String[] args) {
        long heap = Runtime.getRuntime().maxMemory();
        long wanted = 2 * heap;
        for (String arg : args) {
            String name = arg.substring(arg.startsWith("--") ? arg.indexOf('=') + 1 : 0);
            wanted = Math.max(
                    wanted, HEAP_PER_BYTE * Math.max(new File(name).length(), new File(name, "A.mtx").length()));
        }
        return "out of memory in a heap of " + heap / MEGABYTE + " MB; ask for more, as in JAVA_OPTS=-Xmx"
                + (wanted + GIGABYTE - 1) / GIGABYTE + "g";
    }
}
