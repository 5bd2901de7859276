package org.curlew.mesh.io;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * A Gmsh file as it is read, before it becomes a mesh.
 *
 * @param nodes all nodes
 * @param elements a table for each dimension from 0 to 3
 * @param names the names of the physical groups
 * @param links what $Periodic says
 * @param partitions which of them have elements here
 * @param notes remarks for the user
 */
record GmshContents(
        NodeTable nodes,
        List<ElementTable> elements,
        Map<Tagged, String> names,
        PeriodicLinks links,
        Partitions partitions,
        List<String> notes) {
    static GmshContents empty() {
        return new GmshContents(
                new NodeTable(),
                List.of(new ElementTable(), new ElementTable(), new ElementTable(), new ElementTable()),
                new HashMap<>(),
                new PeriodicLinks(),
                new Partitions(),
                new ArrayList<>());
    }
}
