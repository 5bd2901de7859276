package org.curlew.mesh.io;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A Gmsh file as it is read, before it becomes a mesh. */
final class GmshContents {
    final NodeTable nodes = new NodeTable();

    /** A table for each dimension from 0 to 3. */
    final List<ElementTable> elements =
            Stream.generate(ElementTable::new).limit(4).toList();

    final Map<Tagged, String> names = new HashMap<>();
    final PeriodicLinks links = new PeriodicLinks();
    final Partitions partitions = new Partitions();
    final List<String> notes = new ArrayList<>();
}
