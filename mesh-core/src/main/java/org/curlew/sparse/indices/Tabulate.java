package org.curlew.sparse.indices;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntToLongFunction;
import java.util.function.IntUnaryOperator;

/** Arrays that hold a function's values: for the indices below a size, or for a list of them. */
public final class Tabulate {
    private Tabulate() {}

    public static int[] ints(int size, IntUnaryOperator value) {
        int[] table = new int[size];
        Arrays.setAll(table, value);
        return table;
    }

    public static int[] ints(int[] list, IntUnaryOperator value) {
        return Arrays.stream(list).map(value).toArray();
    }

    public static long[] longs(int size, IntToLongFunction value) {
        long[] table = new long[size];
        Arrays.setAll(table, value);
        return table;
    }

    public static long[] longs(int[] list, IntToLongFunction value) {
        return Arrays.stream(list).mapToLong(value).toArray();
    }

    public static double[] doubles(int size, IntToDoubleFunction value) {
        double[] table = new double[size];
        Arrays.setAll(table, value);
        return table;
    }

    public static double[] doubles(int[] list, IntToDoubleFunction value) {
        return Arrays.stream(list).mapToDouble(value).toArray();
    }
}
