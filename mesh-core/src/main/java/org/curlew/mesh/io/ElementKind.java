package org.curlew.mesh.io;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.curlew.mesh.geometry.Triples;
import org.curlew.sparse.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * One of Gmsh's element types. Its nodes are its corners, then those inside each edge, and then any inside its faces and itself.
 *
 * @param dimension 0 to 3
 * @param corners the number of corners
 * @param nodes the number of nodes
 * @param degree of its map
 * @param parts the corners of its edges, and then of its quadrilaterals and itself, in the order of their nodes
 */
record ElementKind(int dimension, int corners, int nodes, int degree, List<BitSet> parts) {
    private static final Map<Integer, ElementKind> BY_TYPE = new HashMap<>();

    static {
        // Types and their numbers of nodes by rising degree: the complete ones, and then those with nodes on their
        // edges alone.
        register(0, 1, "", "15:1", "");
        register(1, 2, "01", "1:2 8:3 26:4 27:5 28:6 62:7 63:8 64:9 65:10 66:11", "");
        register(
                2,
                3,
                "01 12 20",
                "2:3 9:6 21:10 23:15 25:21 42:28 43:36 44:45 45:55 46:66",
                "20:9 22:12 24:15 52:18 53:21 54:24 55:27 56:30");
        register(
                2,
                4,
                "01 12 23 30 0123",
                "3:4 10:9 36:16 37:25 38:36 47:49 48:64 49:81 50:100 51:121",
                "16:8 39:12 40:16 41:20 57:24 58:28 59:32 60:36 61:40");
        register(
                3,
                4,
                "01 12 20 30 32 31",
                "4:4 11:10 29:20 30:35 31:56 71:84 72:120 73:165 74:220 75:286",
                "137:16 32:22 33:28 79:34 80:40 81:46 82:52 83:58");
        register(
                3,
                5,
                "01 03 04 12 14 23 24 34 0123",
                "7:5 14:14 118:30 119:55 120:91 121:140 122:204 123:285 124:385",
                "19:13 125:21 126:29 127:37 128:45 129:53 130:61 131:69");
        register(
                3,
                6,
                "01 02 03 12 14 25 34 35 45 0134 0235 1245",
                "6:6 13:18 90:40 91:75 106:126 107:196 108:288 109:405 110:550",
                "18:15 111:24 112:33 113:42 114:51 115:60 116:69 117:78");
        register(
                3,
                8,
                "01 03 04 12 15 23 26 37 45 47 56 67 0123 0145 0347 1256 2367 4567 01234567",
                "5:8 12:27 92:64 93:125 94:216 95:343 96:512 97:729 98:1000",
                "17:20 99:32 100:44 101:56 102:68 103:80 104:92 105:104");
    }

    static ElementKind of(int type, GmshValues values) {
        ElementKind kind = BY_TYPE.get(type);
        if (kind == null) {
            throw values.error("element type " + type
                    + " is not known; mesh with triangles, quadrilaterals, tetrahedra, pyramids, prisms or hexahedra");
        }
        return kind;
    }

    /**
     * The centre of the part with some corners, or null if the nodes do not tell. Above degree 2, only those on edges are used.
     *
     * @param points x, y and z of each node in turn
     */
    double @Nullable [] centre(int[] partCorners, double[] points) {
        var wanted = new BitSet();
        Arrays.stream(partCorners).forEach(wanted::set);
        int first = corners + (degree - 1) * parts.indexOf(wanted);
        if (partCorners.length > 2) {
            return degree == 2 && first < nodes ? Triples.at(points, first) : null;
        }
        // Lagrange's weights for the middle are the same from either end.
        double[] centre = new double[3];
        for (int k = 0; k <= degree; k++) {
            double weight = 1;
            for (int other = 0; other <= degree; other++) {
                weight *= other == k ? 1 : (degree / 2.0 - other) / (k - other);
            }
            int node = k == 0 ? partCorners[0] : k == degree ? partCorners[1] : first + k - 1;
            Vectors.addScaled(weight, Triples.at(points, node), centre);
        }
        return centre;
    }

    private static void register(int dimension, int corners, String parts, String complete, String incomplete) {
        List<BitSet> sets = Stream.of(parts.split(" ", -1))
                .map(word -> word.chars().map(digit -> digit - '0').collect(BitSet::new, BitSet::set, BitSet::or))
                .toList();
        long edges = sets.stream().filter(set -> set.cardinality() == 2).count();
        String[] pairs = (complete + " " + incomplete).strip().split("[ :]", -1);
        int completeCount = complete.split(" ", -1).length;
        for (int k = 0; 2 * k < pairs.length; k++) {
            int nodes = Integer.parseInt(pairs[2 * k + 1]);
            int degree = 1 + (k < completeCount ? k : (int) ((nodes - corners) / edges));
            BY_TYPE.put(Integer.valueOf(pairs[2 * k]), new ElementKind(dimension, corners, nodes, degree, sets));
        }
    }
}
