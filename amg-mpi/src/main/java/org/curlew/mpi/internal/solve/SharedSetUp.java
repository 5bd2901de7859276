package org.curlew.mpi.internal.solve;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.curlew.gamg.composite.PartByPart;
import org.curlew.gamg.krylov.ApproximateInverse;
import org.curlew.gamg.krylov.Fallback;
import org.curlew.gamg.krylov.Iteration;
import org.curlew.gamg.krylov.KrylovMethod;
import org.curlew.gamg.krylov.LinearSystem;
import org.curlew.gamg.krylov.Status;
import org.curlew.gamg.multigrid.LevelTable;
import org.curlew.gamg.pipeline.Lifting;
import org.curlew.gamg.pipeline.NullSpace;
import org.curlew.gamg.pipeline.Pipeline;
import org.curlew.gamg.projection.Projection;
import org.curlew.gamg.ranks.Placement;
import org.curlew.hcurl.nullspace.DefiniteLevel;
import org.curlew.hcurl.nullspace.NullBasis;
import org.curlew.hcurl.smoothing.EdgeSmoother;
import org.curlew.hcurl.smoothing.EdgeSmoothers;
import org.curlew.hcurl.symptoms.Symptoms;
import org.curlew.io.Note;
import org.curlew.mpi.internal.cycle.Levels;
import org.curlew.mpi.internal.input.Finest;
import org.curlew.mpi.internal.input.Intake;
import org.curlew.mpi.internal.subdomains.Subdomain;
import org.curlew.mpi.messages.Communicator;
import org.curlew.mpi.messages.Halo;
import org.curlew.sparse.sharing.Once;

/** A system on its subdomains, with its cycle: all that the pipeline needs of the ranks. */
public final class SharedSetUp {
    private static final EdgeSmoother WITH_NODAL_CYCLE = EdgeSmoothers.withNodalCycle(EdgeSmoothers.patches());
    private static final EdgeSmoother STRONGEST = EdgeSmoothers.withLayerSolve(WITH_NODAL_CYCLE);
    private static final Note ONLY_GRADIENTS = Note.of(
            "over ranks only gradients are taken out of b; a curl-free field round a hole, or between walls that G leaves out, is found by the serial solver only");

    private final Levels levels;
    private final EdgeSmoother smoother;
    private final Lifting lifting;
    private final Optional<NullSpace> nullSpace;
    private final LinearSystem system;
    private final ApproximateInverse cycle;
    private final List<Fallback> fallbacks;
    private final boolean rounded;
    private final List<Note> notes;

    /** Completes the subdomains, checks them and sets the cycle up. */
    public SharedSetUp(Intake.Sent sent, EdgeSmoother asked) {
        Finest finest = Finest.of(sent);
        Subdomain domain = finest.domain();
        Communicator communicator = domain.ranks();
        DefiniteLevel definite = DefiniteLevel.of(finest.level(), finest.masses());
        boolean automatic = asked.equals(EdgeSmoothers.auto());
        // All ranks wait for the slowest anyway, so all take the strongest smoother that any would choose.
        smoother = !automatic
                ? asked
                : communicator.any(new Symptoms(definite.level()).hasAnisotropicJumpsInBeta())
                        ? WITH_NODAL_CYCLE
                        : EdgeSmoothers.localPatches();
        var top = new Levels.Step(domain, definite.level(), false);
        lifting = new Lifting(sent.constraints(), placement(communicator, sent.first(), finest.owners(), top.ids()));
        rounded = definite.rounded();
        notes = Stream.of(lifting.note().stream().toList(), sent.notes(), finest.notes(), definite.notes())
                .flatMap(List::stream)
                .toList();
        Optional<LinearSystem> users = definite.level().equals(finest.level()) && lifting.parts() == 1
                ? Optional.empty()
                : Optional.of(new RowSystem(domain, top.ids()));
        double roundOff = finest.masses().zeroLevel();
        nullSpace = definite.potentials()
                .map(potentials -> new NullSpace(
                        new Projection(new NullGradients(domain, potentials, top.ids()), List.of()),
                        roundOff,
                        NullBasis.GRADIENTS));
        // A rank's own smoother would have a nodal cycle for its own nodes alone.
        Optional<NodalCycle> nodal = smoother.equals(WITH_NODAL_CYCLE)
                ? Optional.of(new NodalCycle(domain, definite.level(), top.ids()))
                : Optional.empty();
        // This is past the last use of the subdomain, whose memory the rest may so have.
        levels = new Levels(top);
        system = lifting.systemOf(users.orElseGet(levels::system));
        cycle = cycleWith(nodal.isPresent() ? EdgeSmoothers.patches() : smoother, nodal);
        fallbacks = automatic
                ? List.of(Fallback.of(() -> "the smoother " + STRONGEST, new Once<>(() -> cycleWith(STRONGEST, nodal))))
                : List.of();
    }

    /** The way from b to x. */
    public Pipeline pipeline(KrylovMethod method, boolean project) {
        return new Pipeline(
                lifting,
                Iteration.of(system, method, cycle).withFallbacks(fallbacks),
                nullSpace,
                rounded,
                project,
                outcome -> Optional.of(ONLY_GRADIENTS)
                        .filter(any -> outcome.status() == Status.STAGNATED && nullSpace.isPresent()));
    }

    public LevelTable table() {
        return levels.table();
    }

    public EdgeSmoother smoother() {
        return smoother;
    }

    public List<Note> notes() {
        return notes;
    }

    public boolean isComplex() {
        return system.isComplex();
    }

    private ApproximateInverse cycleWith(EdgeSmoother kind, Optional<NodalCycle> nodal) {
        ApproximateInverse edges = levels.cycle(kind);
        ApproximateInverse real =
                nodal.map(outer -> outer.around(edges, levels.system())).orElse(edges);
        if (!isComplex()) {
            return real;
        }
        ApproximateInverse both = PartByPart.ofCycles(levels.system(), real, PartByPart.USUAL_CYCLES, 2);
        return nullSpace.map(space -> space.guarding(both, 2)).orElse(both);
    }

    /** The user's rows, from the first on, lie with their owners, in vectors that hold the rows with the given numbers. */
    private static Placement placement(Communicator communicator, long first, int[] owners, long[] ids) {
        var halo = new Halo(communicator, owners.length, row -> owners[row], row -> first + row, ids);
        return new Placement() {
            @Override
            public int size() {
                return ids.length;
            }

            @Override
            public void gather(double[] ofRows, double[] placed) {
                Arrays.fill(placed, 0);
                halo.addBack(ofRows, placed);
            }

            @Override
            public void scatter(double[] placed, double[] ofRows) {
                halo.fetch(placed, ofRows);
            }
        };
    }
}
