package org.curlew.hcurl.merging.steps;

/** Which part of a level may merge here, where the rest belongs to other ranks. */
public interface Border {
    /** The whole level. */
    Border NONE = new Border() {
        @Override
        public boolean holdsNode(int node) {
            return true;
        }

        @Override
        public boolean holdsEdge(int edge) {
            return true;
        }

        @Override
        public int[] completed(int[] labels) {
            return labels;
        }
    };

    boolean holdsNode(int node);

    boolean holdsEdge(int edge);

    /** The nodes' labels, with those beyond the border grouped as their own ranks have them. All stay below the count of nodes. */
    int[] completed(int[] labels);
}
