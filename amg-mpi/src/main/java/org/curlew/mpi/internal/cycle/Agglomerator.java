package org.curlew.mpi.internal.cycle;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.IntToLongFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.LongPredicate;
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
import org.curlew.mpi.internal.subdomains.Fragment;
import org.curlew.mpi.internal.subdomains.Nodes;
import org.curlew.mpi.internal.subdomains.Subdomain;
import org.curlew.mpi.messages.Communicator;
import org.curlew.mpi.messages.Halo;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.indices.IdTable;
import org.curlew.sparse.indices.Indices;
import org.curlew.sparse.indices.Tabulate;

/**
 * One step of agglomeration. A face belongs to the lowest rank that owns one of its edges, and agglomerates stay inside a rank. Each rank makes the chains of its own edges, which it names.
 */
final class Agglomerator implements Descent {
    private static final double STUCK = 0.9;
    private static final long NONE = Long.MAX_VALUE;

    private final Subdomain domain;

    private final Destination destination;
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
            EdgeLevel open = EdgeLevel.of(
                    level.matrix(),
                    domain.gradient(
                            domain.nodes().count(), node -> domain.nodes().onWall()[node]));
            return new Known(domain.ranks().agreed(() -> FaceRecovery.recover(open, edge -> domain.edges()[edge])));
        }

        @Override
        public Descent descend(LocalLevel fine, LongPredicate gathers) {
            return new Agglomerator(faces, fine, gathers);
        }

        @Override
        public EdgeCoarsening serial() {
            return new OnFaces(faces);
        }
    }

    private Agglomerator(Faces faces, LocalLevel fine, LongPredicate gathers) {
        domain = fine.domain;
        EdgeLevel level = fine.level;
        Communicator ranks = domain.ranks();
        int[] own = ownAgglomerates(faces, level);
        IntToLongFunction name = place -> own[place] == Faces.NONE ? NONE : Names.of(ranks.rank(), own[place]);
        IntToLongFunction least = e -> Math.min(name.applyAsLong(2 * e), name.applyAsLong(2 * e + 1));
        IntToLongFunction most = e -> Math.max(name.applyAsLong(2 * e), name.applyAsLong(2 * e + 1));
        long[] lower = domain.combinedOnEdges(least, Math::min);
        // One side is the lower, and what this rank has on the other may be that too.
        IntToLongFunction other = e -> (least.applyAsLong(e) == lower[e] ? most : least).applyAsLong(e);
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
        destination = Destination.of(fine.holders, count, count > STUCK * fine.row.unknowns(), gathers.test(count));

        Splitting split = chains.splitting();
        long[] chainOf = domain.sharedOnEdges(
                e -> split.isInterior(e) ? Names.NONE : Names.of(ranks.rank(), split.coarseVariable(e)));

        IntPredicate interior = e -> !exterior.test(e) && Names.owner(lower[e]) == ranks.rank();
        p = harmonic(level.matrix(), interior, chainOf, domain.valuesOnEdges(split::share));
        SharedMatrix q = SharedMatrix.of(
                ranks,
                split.tentative().selectRows(domain.ownEdges()),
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
        int[] own = Tabulate.ints(given, face -> face == Faces.NONE ? face : number[face]);
        return Tabulate.ints(own, new Agglomerates(level, new Faces(held.length, own, faces.lengths()))::of);
    }

    /** P: each rank gives the rows of its chains, and those inside its agglomerates. */
    private SharedMatrix harmonic(CsrMatrix a, IntPredicate interior, long[] chainOf, double[] allShares) {
        var columns = new IdTable();
        int[] edges = Indices.where(chainOf.length, e -> chainOf[e] >= 0 || interior.test(e));
        int[] variables = Tabulate.ints(edges, e -> chainOf[e] < 0 ? -1 : columns.add(chainOf[e]));
        double[] shares = Indices.pick(allShares, edges);
        // A chain may be seen only in part, so R is whatever fits the shares that are here.
        double[] sums = new double[columns.size()];
        Arrays.stream(Indices.where(edges.length, k -> variables[k] >= 0))
                .forEach(k -> sums[variables[k]] += Math.abs(shares[k]));
        double[] weights =
                Tabulate.doubles(edges.length, k -> variables[k] < 0 ? 0 : Math.signum(shares[k]) / sums[variables[k]]);
        CsrMatrix rows = Interpolation.harmonic()
                .interpolate(a.select(edges, edges), Splitting.of(columns.size(), variables, weights, shares));
        long[] names = domain.edgeNames();
        long[] given = Tabulate.longs(edges, e -> chainOf[e] < 0 || domain.ownsEdge(e) ? names[e] : Names.NONE);
        var toOwners = new Move(given, domain.ownEdges().length);
        return SharedMatrix.of(domain.ranks(), rows, toOwners, new Move(columns.ids(), chains.count()));
    }

    @Override
    public Fragment coarseRows() {

        long[] names = coarseEdges.ids();
        Function<IntToLongFunction, long[]> ofChains = fetcher(names);
        Nodes fine = domain.nodes();
        var nodes = new Nodes.Builder(0, 0);
        int[] ends = new int[2 * coarseEdges.size()];
        for (int end = 0; end < 2; end++) {
            int side = end;
            IntUnaryOperator node = chain -> isLoop(chain) ? -1 : domain.ends()[chains.end(chain, side)];
            Function<IntToLongFunction, long[]> ofNodes = value -> ofChains.apply(
                    chain -> node.applyAsInt(chain) < 0 ? NONE : value.applyAsLong(node.applyAsInt(chain)));
            long[] ids = ofNodes.apply(k -> fine.ids()[k]);
            long[] owners = ofNodes.apply(k -> destination.heirOf(fine.owners()[k]));
            long[] onWall = ofNodes.apply(k -> fine.onWall()[k] ? 1 : 0);

            for (int k = 0; k < names.length; k++) {
                ends[2 * k + end] = ids[k] == NONE
                        ? nodes.addUnplaced(Nodes.standInFor(names[k]), destination.heirOf(Names.owner(names[k])))
                        : nodes.add(ids[k], (int) owners[k], onWall[k] > 0, axis -> Double.NaN);
            }
        }
        return new Fragment(
                names, ends, nodes.build(), Indices.identity(chains.count()), List.of(onCoarseEdges(coarse)));
    }

    @Override
    public CsrMatrix prolongation() {
        return onCoarseEdges(p);
    }

    @Override
    public Destination destination() {
        return destination;
    }

    @Override
    public Coarsener below(Subdomain next) {
        int count = next.edgeCount();
        Function<IntToLongFunction, long[]> ofChains = fetcher(next.edges());
        var faces = new IdTable();
        int[] coarseSides = new int[2 * count];
        for (int side = 0; side < 2; side++) {
            long[] fine = sides[side];
            long[] names = ofChains.apply(chain -> fine[chains.firstEdge(chain)]);
            for (int e = 0; e < count; e++) {
                coarseSides[2 * e + side] = names[e] == NONE ? Faces.NONE : faces.add(names[e]);
            }
        }
        int[] lengths = chains.coarseLengths();
        long[] fetched = ofChains.apply(chain -> lengths[chain]);
        return new Known(new Faces(faces.size(), coarseSides, Tabulate.ints(count, e -> (int) fetched[e])));
    }

    private boolean isLoop(int chain) {
        int tail = chains.end(chain, 0);
        int head = chains.end(chain, 1);
        return tail == Chains.RING || head == Chains.RING || domain.ends()[tail] == domain.ends()[head];
    }

    /** From a value for each own chain, one for each of the named ones. */
    private Function<IntToLongFunction, long[]> fetcher(long[] names) {
        Halo halo = Names.halo(domain.ranks(), names, Lanes.ONE);
        return value -> {
            long[] copies = new long[names.length];
            halo.fetch(Tabulate.longs(chains.count(), value), copies);
            return copies;
        };
    }

    private CsrMatrix onCoarseEdges(SharedMatrix matrix) {
        int[] targets = coarseEdges.indicesOf(matrix.columns().names());
        return matrix.local()
                .times(CsrMatrix.fromRows(targets.length, coarseEdges.size(), (j, row) -> row.add(targets[j], 1)));
    }
}
