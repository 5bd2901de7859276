package org.curlew.mesh.io;

import java.util.HashMap;
import java.util.Map;

/**
 * One of Gmsh's element types. Corners come first among its nodes, at any order.
 *
 * @param dimension 0 to 3
 * @param corners the number of corners
 * @param nodes the number of nodes
 */
record ElementKind(int dimension, int corners, int nodes) {
    private static final Map<Integer, ElementKind> BY_TYPE = new HashMap<>();

    static {
        register(0, 1, "15:1");
        register(1, 2, "1:2 8:3 26:4 27:5 28:6 62:7 63:8 64:9 65:10 66:11");
        register(2, 3, "2:3 9:6 20:9 21:10 22:12 23:15 24:15 25:21 42:28 43:36 44:45 45:55 46:66");
        register(2, 4, "3:4 10:9 16:8 36:16 37:25 38:36 39:12 40:16 41:20 47:49 48:64 49:81 50:100 51:121");
        register(3, 4, "4:4 11:10 29:20 30:35 31:56 32:22 33:28 71:84 72:120 73:165 74:220 75:286 137:16");
        register(3, 5, "7:5 14:14 19:13 118:30 119:55 120:91 121:140 122:204 123:285 124:385 125:21 126:29");
        register(3, 6, "6:6 13:18 18:15 90:40 91:75 106:126 107:196 108:288 109:405 110:550 111:24 112:33");
        register(3, 8, "5:8 12:27 17:20 92:64 93:125 94:216 95:343 96:512 97:729 98:1000 99:32 100:44 101:56");
        // The incomplete elements of higher order.
        register(2, 3, "52:18 53:21 54:24 55:27 56:30");
        register(2, 4, "57:24 58:28 59:32 60:36 61:40");
        register(3, 4, "79:34 80:40 81:46 82:52 83:58");
        register(3, 5, "127:37 128:45 129:53 130:61 131:69");
        register(3, 6, "113:42 114:51 115:60 116:69 117:78");
        register(3, 8, "102:68 103:80 104:92 105:104");
    }

    static ElementKind of(int type, GmshValues values) {
        ElementKind kind = BY_TYPE.get(type);
        if (kind == null) {
            throw values.error("element type " + type
                    + " is not known; mesh with triangles, quadrilaterals, tetrahedra, pyramids, prisms or hexahedra");
        }
        return kind;
    }

    private static void register(int dimension, int corners, String typesAndNodeCounts) {
        for (String pair : typesAndNodeCounts.split(" ", -1)) {
            String[] numbers = pair.split(":", -1);
            BY_TYPE.put(Integer.valueOf(numbers[0]), new ElementKind(dimension, corners, Integer.parseInt(numbers[1])));
        }
    }
}
