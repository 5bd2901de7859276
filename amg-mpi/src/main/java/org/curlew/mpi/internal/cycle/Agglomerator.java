package org.curlew.mpi.internal.cycle;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntToLongFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.LongPredicate;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.curlew.gamg.interpolation.Interpolation;
import org.curlew.gamg.kernels.Lanes;
import org.curlew.gamg.splitting.Splitting;
import org.curlew.hcurl.agglomeration.steps.Agglomerates;
import org.curlew.hcurl.agglomeration.steps.Chains;
import org.curlew.hcurl.agglomeration.steps.FaceRecovery;
import org.curlew.hcurl.agglomeration.steps.Faces;
import org.curlew.hcurl.agglomeration.steps.OnFaces;
import org.curlew.hcurl.coarsening.EdgeCoarsening;
import org.curlew.hcurl.coarsening.EdgeLevel;
import org.curlew.mpi.internal.algebra.Move;
import org.curlew.mpi.internal.algebra.Names;
import org.curlew.mpi.internal.algebra.SharedMatrix;
import org.curlew.mpi.internal.levels.Holders;
import org.curlew.mpi.internal.subdomains.Fragment;
import org.curlew.mpi.internal.subdomains.Nodes;
import org.curlew.mpi.internal.subdomains.Subdomain;
import org.curlew.mpi.messages.Communicator;
import org.curlew.mpi.messages.Halo;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.indices.IdTable;
import org.curlew.sparse.indices.Indices;

/**
 * One step of agglomeration. A face belongs to the lowest rank that owns one of its edges, and agglomerates stay inside a rank. Each rank makes the chains of its own edges, which it names.
 */
final class Agglomerator implements Descent {
    private static final double STUCK = 0.9;
    private static final long NONE = Long.MAX_VALUE;

    private final Subdomain domain;
    private final Holders holders;
    private final Holders coarseHolders;
    private final boolean last;
    private final Chains chains;
    // For each side, the name of the agglomerate there, of each edge.
    private final long[][] sides;
    private final SharedMatrix p;
    private final SharedMatrix coarse;
    // The own chains, and then all others that the coarse rows or P mention.
    private final IdTable coarseEdges;

    /** Agglomeration on known faces. */
    record Known(Faces faces) implements Coarsener {
        /** Recovers the faces of the finest level, or refuses it. */
        static Known recover(Subdomain domain, EdgeLevel level) {
            // The rim's nodes must not count as one ground, or the faces there would run together.
            int count = domain.nodes().count();
            IntFunction<int[]> ends = end -> Arrays.stream(domain.knownEnds(end))
                    .map(node -> node < 0 || domain.nodes().onWall()[node] ? count : node)
                    .toArray();
            EdgeLevel open = EdgeLevel.of(level.matrix(), EdgeLevel.incidence(ends.apply(0), ends.apply(1), count));
            return new Known(domain.ranks().agreed(() -> FaceRecovery.recover(open, edge -> domain.edges()[edge])));
        }

        @Override
        public Descent descend(Subdomain domain, EdgeLevel level, Holders holders, long size, LongPredicate gathers) {
            return new Agglomerator(faces, domain, level, holders, size, gathers);
        }

        @Override
        public EdgeCoarsening serial() {
            return new OnFaces(faces);
        }
    }

    private Agglomerator(
            Faces faces, Subdomain domain, EdgeLevel level, Holders holders, long size, LongPredicate gathers) {
        this.domain = domain;
        this.holders = holders;
        Communicator ranks = domain.ranks();
        int[] own = ownAgglomerates(faces, level);
        IntToLongFunction name = place -> own[place] == Faces.NONE ? NONE : Names.of(ranks.rank(), own[place]);
        long[] lower =
                domain.combinedOnEdges(e -> Math.min(name.applyAsLong(2 * e), name.applyAsLong(2 * e + 1)), Math::min);
        // One side is the lower, and what this rank has on the other may be that too.
        IntToLongFunction other = e -> name.applyAsLong(2 * e) == lower[e]
                ? name.applyAsLong(2 * e + 1)
                : name.applyAsLong(2 * e + 1) == lower[e]
                        ? name.applyAsLong(2 * e)
                        : Math.min(name.applyAsLong(2 * e), name.applyAsLong(2 * e + 1));
        sides = new long[][] {lower, domain.combinedOnEdges(other, Math::min)};
        IntPredicate exterior = e -> sides[0][e] != sides[1][e] || sides[0][e] == NONE;
        var metByOthers = new BitSet();
        for (int e : Indices.where(domain.edgeCount(), exterior.and(edge -> !domain.ownsEdge(edge)))) {
            metByOthers.set(domain.ends()[2 * e]);
            metByOthers.set(domain.ends()[2 * e + 1]);
        }
        chains = new Chains(
                level,
                faces.lengths(),
                Indices.where(domain.edgeCount(), exterior.and(domain::ownsEdge)),
                metByOthers::get);
        long count = ranks.total(chains.count());
        last = gathers.test(count) || (count > STUCK * size && holders.count() == 1);
        coarseHolders = last ? new Holders(1) : holders.below(count, LEAST_SHARE, count > STUCK * size);

        Splitting split = chains.splitting();
        long[] chainOf = domain.sharedOnEdges(
                e -> split.isInterior(e) ? Names.NONE : Names.of(ranks.rank(), split.coarseVariable(e)));
        long[] shares = domain.sharedOnEdges(e -> Double.doubleToRawLongBits(split.share(e)));
        IntPredicate interior = e -> !exterior.test(e) && Names.owner(lower[e]) == ranks.rank();
        p = harmonic(level.matrix(), interior, chainOf, shares);
        SharedMatrix q = SharedMatrix.of(
                ranks,
                split.tentative().select(domain.ownEdges(), Indices.identity(chains.count())),
                Names.own(ranks, chains.count()),
                chains.count());
        coarse = q.transposedTimes(domain.shared(level.matrix()).times(p));
        coarseEdges = IdTable.of(LongStream.concat(
                        LongStream.of(coarse.columns().names()),
                        LongStream.of(p.columns().names()))
                .toArray());
    }

    /** For each side of each edge, the agglomerate there if it is this rank's. */
    private int[] ownAgglomerates(Faces faces, EdgeLevel level) {
        int[] owners = Indices.filled(faces.count(), Integer.MAX_VALUE);
        int[] given = faces.sides();
        for (int place : Indices.where(given.length, k -> given[k] != Faces.NONE)) {
            owners[given[place]] = Math.min(owners[given[place]], domain.owner(place >> 1));
        }
        int[] held = Indices.where(
                owners.length, face -> owners[face] == domain.ranks().rank());
        int[] number = Indices.positions(held, owners.length);
        int[] own = Arrays.stream(given)
                .map(face -> face == Faces.NONE ? face : number[face])
                .toArray();
        return Arrays.stream(own)
                .map(new Agglomerates(level, new Faces(held.length, own, faces.lengths()))::of)
                .toArray();
    }

    /** P: each rank gives the rows of its chains, and those inside its agglomerates. */
    private SharedMatrix harmonic(CsrMatrix a, IntPredicate interior, long[] chainOf, long[] shareBits) {
        var columns = new IdTable();
        int[] edges = Indices.where(chainOf.length, e -> chainOf[e] >= 0 || interior.test(e));
        int[] variables = Arrays.stream(edges)
                .map(e -> chainOf[e] < 0 ? -1 : columns.add(chainOf[e]))
                .toArray();
        double[] shares = Arrays.stream(edges)
                .mapToDouble(e -> Double.longBitsToDouble(shareBits[e]))
                .toArray();
        // A chain may be seen only in part, so R is whatever fits the shares that are here.
        double[] sums = new double[columns.size()];
        Arrays.stream(Indices.where(edges.length, k -> variables[k] >= 0))
                .forEach(k -> sums[variables[k]] += Math.abs(shares[k]));
        double[] weights = new double[edges.length];
        Arrays.setAll(weights, k -> variables[k] < 0 ? 0 : Math.signum(shares[k]) / sums[variables[k]]);
        CsrMatrix rows = Interpolation.harmonic()
                .interpolate(a.select(edges, edges), Splitting.of(columns.size(), variables, weights, shares));
        long[] names = domain.edgeNames();
        return SharedMatrix.of(
                domain.ranks(),
                rows,
                new Move(
                        Arrays.stream(edges)
                                .mapToLong(e -> chainOf[e] < 0 || domain.ownsEdge(e) ? names[e] : Names.NONE)
                                .toArray(),
                        domain.ownEdges().length),
                new Move(columns.ids(), chains.count()));
    }

    @Override
    public Fragment coarseRows() {

        Halo halo = Names.halo(domain.ranks(), coarseEdges.ids(), Lanes.ONE);
        Nodes fine = domain.nodes();
        var nodes = new Nodes.Builder(0, 0);
        int[] ends = new int[2 * coarseEdges.size()];
        for (int end = 0; end < 2; end++) {
            int side = end;
            IntUnaryOperator node = chain -> isLoop(chain) ? -1 : domain.ends()[chains.end(chain, side)];
            Function<IntToLongFunction, long[]> ofNodes = value -> ofChains(
                    halo,
                    coarseEdges.size(),
                    chain -> node.applyAsInt(chain) < 0 ? NONE : value.applyAsLong(node.applyAsInt(chain)));
            long[] ids = ofNodes.apply(k -> fine.ids()[k]);
            long[] owners = ofNodes.apply(k -> coarseHolders.heirOf(fine.owners()[k], holders));
            long[] onWall = ofNodes.apply(k -> fine.onWall()[k] ? 1 : 0);
            long[] names = coarseEdges.ids();
            for (int k = 0; k < names.length; k++) {
                ends[2 * k + end] = ids[k] == NONE
                        ? nodes.addUnplaced(
                                Nodes.standInFor(names[k]), coarseHolders.heirOf(Names.owner(names[k]), holders))
                        : nodes.add(ids[k], (int) owners[k], onWall[k] > 0, axis -> Double.NaN);
            }
        }
        return new Fragment(
                coarseEdges.ids(),
                ends,
                nodes.build(),
                Indices.identity(chains.count()),
                List.of(over(coarseEdges, coarse)));
    }

    @Override
    public CsrMatrix prolongation() {
        return over(coarseEdges, p);
    }

    @Override
    public Holders holders() {
        return coarseHolders;
    }

    @Override
    public boolean isLast() {
        return last;
    }

    @Override
    public Coarsener below(Subdomain next) {
        int count = next.edgeCount();
        Halo halo = Names.halo(domain.ranks(), next.edges(), Lanes.ONE);
        var faces = new IdTable();
        int[] coarseSides = new int[2 * count];
        for (int side = 0; side < 2; side++) {
            long[] fine = sides[side];
            long[] names = ofChains(halo, count, chain -> fine[chains.firstEdge(chain)]);
            for (int e = 0; e < count; e++) {
                coarseSides[2 * e + side] = names[e] == NONE ? Faces.NONE : faces.add(names[e]);
            }
        }
        int[] lengths = chains.coarseLengths();
        return new Known(new Faces(
                faces.size(),
                coarseSides,
                Arrays.stream(ofChains(halo, count, chain -> lengths[chain]))
                        .mapToInt(length -> (int) length)
                        .toArray()));
    }

    private boolean isLoop(int chain) {
        int tail = chains.end(chain, 0);
        int head = chains.end(chain, 1);
        return tail == Chains.RING || head == Chains.RING || domain.ends()[tail] == domain.ends()[head];
    }

    private long[] ofChains(Halo halo, int count, IntToLongFunction value) {
        long[] copies = new long[count];
        halo.fetch(IntStream.range(0, chains.count()).mapToLong(value).toArray(), copies);
        return copies;
    }

    private static CsrMatrix over(IdTable columns, SharedMatrix matrix) {
        int[] targets = Arrays.stream(matrix.columns().names())
                .mapToInt(columns::indexOf)
                .toArray();
        return matrix.local()
                .times(CsrMatrix.fromRows(targets.length, columns.size(), (j, row) -> row.add(targets[j], 1)));
    }
}
