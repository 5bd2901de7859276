package org.curlew.mesh.io;

/** The nodes and elements of format 2.2, in which each element carries its own physical tag. */
record Gmsh2Sections(GmshValues values, GmshContents contents) {
    void readNodes(boolean parametric) {
        for (long left = values.countLine(); left > 0; left--) {
            contents.nodes.addTag(values.nextSize());
            contents.nodes.readPoint(values);
            if (parametric) {
                int dimension = values.nextInt();
                values.nextInt();
                values.skipDoubles(dimension == 1 || dimension == 2 ? dimension : 0);
            }
        }
    }

    void readElements() {
        long left = values.countLine();
        while (left > 0) {
            if (values.isBinary()) {
                left -= readRun();
            } else {
                long number = values.nextSize();
                readElement(number, ElementKind.of(values.nextInt(), values), values.nextSize());
                left--;
            }
        }
    }

    /** Reads binary elements that share a header, and returns their number. */
    private long readRun() {
        ElementKind kind = ElementKind.of(values.nextInt(), values);
        long count = values.nextSize();
        long tagCount = values.nextSize();
        for (long k = 0; k < count; k++) {
            readElement(values.nextSize(), kind, tagCount);
        }
        return count;
    }

    private void readElement(long number, ElementKind kind, long tagCount) {
        // The physical group, the entity, the number of partitions, and the one that owns the element.
        int[] tags = new int[4];
        for (long k = 0; k < tagCount; k++) {
            int tag = values.nextInt();
            if (k < tags.length) {
                tags[(int) k] = tag;
            }
        }
        if (tags[2] > 0 && tags[3] > 0) {
            contents.partitions.saw(kind.dimension(), tags[3]);
        }
        ElementTable table = contents.elements.get(kind.dimension());
        table.read(number, kind, contents.nodes, values);
        table.addLatestTo(tags[0]);
        table.setLatestEntity(tags[1]);
    }
}
