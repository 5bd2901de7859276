/* Conjugate gradients preconditioned by hypre's AMS, on one process or under mpirun.
   Each rank reads the whole system, and hands hypre an equal share of consecutive rows and nodes.
   Apart from the cycle and the aggressive levels, the settings are those of MFEM's HypreAMS on a CPU. */
#define _GNU_SOURCE
#include "system.h"

#include <HYPRE.h>
#include <HYPRE_IJ_mv.h>
#include <HYPRE_krylov.h>
#include <HYPRE_parcsr_ls.h>
#include <mpi.h>

static const char *USAGE = "ams FOLDER TOLERANCE TIME_LIMIT CYCLE AGGRESSIVE_LEVELS[+THOSE_FOR_GRADIENTS]";
enum { MAX_ITERATIONS = 1000, MAX_RESTARTS = 3 };

static int rank, ranks;

/* Where a rank's share of n items starts. */
static int share(int n, int of) { return (int) ((long) n * of / ranks); }

static int *range(int first, int end) {
    int *r = zeros(end - first, sizeof(int));
    for (int i = first; i < end; i++) r[i - first] = i;
    return r;
}

static HYPRE_ParCSRMatrix to_matrix(const Csr *a) {
    HYPRE_IJMatrix ij;
    void *object;
    int first = share(a->rows, rank), n = share(a->rows, rank + 1) - first;
    int low = share(a->cols, rank), high = share(a->cols, rank + 1);
    int *rows = range(first, first + n), *count = zeros(n, sizeof(int));
    int *own = zeros(n, sizeof(int)), *other = zeros(n, sizeof(int));
    for (int i = 0; i < n; i++) {
        count[i] = a->ptr[first + i + 1] - a->ptr[first + i];
        for (int k = a->ptr[first + i]; k < a->ptr[first + i + 1]; k++)
            (a->idx[k] >= low && a->idx[k] < high ? own : other)[i]++;
    }
    HYPRE_IJMatrixCreate(MPI_COMM_WORLD, first, first + n - 1, low, high - 1, &ij);
    HYPRE_IJMatrixSetObjectType(ij, HYPRE_PARCSR);
    HYPRE_IJMatrixSetDiagOffdSizes(ij, own, other);
    HYPRE_IJMatrixInitialize(ij);
    HYPRE_IJMatrixSetValues(ij, n, count, rows, a->idx + a->ptr[first], a->val + a->ptr[first]);
    HYPRE_IJMatrixAssemble(ij);
    HYPRE_IJMatrixGetObject(ij, &object);
    free(rows), free(count), free(own), free(other);
    return object;
}

static HYPRE_ParVector to_vector(int n, const double *values, HYPRE_IJVector *handle) {
    HYPRE_IJVector ij;
    void *object;
    int first = share(n, rank), end = share(n, rank + 1), *rows = range(first, end);
    HYPRE_IJVectorCreate(MPI_COMM_WORLD, first, end - 1, &ij);
    HYPRE_IJVectorSetObjectType(ij, HYPRE_PARCSR);
    HYPRE_IJVectorInitialize(ij);
    HYPRE_IJVectorSetValues(ij, end - first, rows, values + first);
    HYPRE_IJVectorAssemble(ij);
    HYPRE_IJVectorGetObject(ij, &object);
    free(rows);
    if (handle) *handle = ij;
    return object;
}

static double squared_norm(HYPRE_ParVector v) {
    double product;
    HYPRE_ParVectorInnerProd(v, v, &product);
    return product;
}

/* As Curlew does, checks the true residual, and starts again from it if the recurrence has drifted. */
static int solve(HYPRE_Solver pcg, HYPRE_ParCSRMatrix A, HYPRE_ParVector b, HYPRE_ParVector x,
                 HYPRE_ParVector r, double tol) {
    int total = 0;
    for (int restart = 0; restart <= MAX_RESTARTS && total < MAX_ITERATIONS; restart++) {
        int iterations;
        HYPRE_PCGSetTol(pcg, restart ? tol / 2 : tol);
        HYPRE_ParCSRPCGSolve(pcg, A, b, x);
        HYPRE_PCGGetNumIterations(pcg, &iterations);
        total += iterations;
        HYPRE_ParVectorCopy(b, r);
        HYPRE_ParCSRMatrixMatvec(-1, A, x, 1, r);
        if (squared_norm(r) <= tol * tol * squared_norm(b)) break;
    }
    return total;
}

int main(int argc, char **argv) {
    if (argc != 6) die("usage", USAGE);
    const char *dir = argv[1];
    double tol = atof(argv[2]), limit = atof(argv[3]);
    const char *apart = strchr(argv[5], '+');
    int cycle = atoi(argv[4]), vector_agg = atoi(argv[5]), gradient_agg = apart ? atoi(apart + 1) : vector_agg;

    /* One machine: no network transport, and for one process no launcher daemon. */
    int alone = !getenv("OMPI_COMM_WORLD_SIZE");
    if (alone) setenv("OMPI_MCA_ess_singleton_isolated", "1", 0);
    setenv("OMPI_MCA_pml", "ob1", 0);
    setenv("OMPI_MCA_btl", alone ? "self" : "self,vader", 0);
    MPI_Init(NULL, NULL);
    MPI_Comm_rank(MPI_COMM_WORLD, &rank);
    MPI_Comm_size(MPI_COMM_WORLD, &ranks);
    HYPRE_Init();

    Csr a = read_csr(dir, "A.mtx");
    int n = a.rows;
    double *work = read_dense(dir, "b.mtx", n).val;
    HYPRE_ParCSRMatrix A = to_matrix(&a);
    HYPRE_ParVector b = to_vector(n, work, NULL), edge[3] = {NULL, NULL, NULL};
    free_csr(&a);

    /* The edge vectors G * coordinates are right only where a row has both of its nodes. */
    Csr g = read_csr(dir, "G_full.mtx");
    Dense coords = read_dense(dir, "coords_full.mtx", g.cols);
    if (g.rows != n) die("wrong shape", "the gradient needs one row for each row of A");
    if (coords.cols < 2 || coords.cols > 3) die("wrong shape", "coordinates need 2 or 3 columns");
    for (int d = 0; d < coords.cols; d++) {
        for (int i = 0; i < n; i++) work[i] = row_times(&g, i, coords.val + (size_t) d * coords.rows);
        edge[d] = to_vector(n, work, NULL);
    }
    HYPRE_ParCSRMatrix G = to_matrix(&g);
    free_csr(&g), free(coords.val);
    HYPRE_IJVector x_handle;
    memset(work, 0, n * sizeof(double));
    HYPRE_ParVector x = to_vector(n, work, &x_handle), r = to_vector(n, work, NULL);

    MPI_Barrier(MPI_COMM_WORLD);
    double t0 = start_clock(limit);
    HYPRE_Solver ams, pcg;
    HYPRE_AMSCreate(&ams);
    HYPRE_AMSSetDimension(ams, coords.cols);
    HYPRE_AMSSetDiscreteGradient(ams, G);
    HYPRE_AMSSetEdgeConstantVectors(ams, edge[0], edge[1], edge[2]);
    HYPRE_AMSSetCycleType(ams, cycle);
    HYPRE_AMSSetMaxIter(ams, 1);
    HYPRE_AMSSetTol(ams, 0);
    HYPRE_AMSSetPrintLevel(ams, 0);
    /* One symmetric l1 Gauss-Seidel sweep on the edges. In the nodal spaces: HMIS coarsening
       (10), the same sweep (8), and extended+i interpolation (6) with at most 4 entries in a row. */
    HYPRE_AMSSetSmoothingOptions(ams, 2, 1, 1, 1);
    HYPRE_AMSSetAlphaAMGOptions(ams, 10, vector_agg, 8, 0.25, 6, 4);
    HYPRE_AMSSetBetaAMGOptions(ams, 10, gradient_agg, 8, 0.25, 6, 4);
    HYPRE_AMSSetAlphaAMGCoarseRelaxType(ams, 8);
    HYPRE_AMSSetBetaAMGCoarseRelaxType(ams, 8);

    HYPRE_ParCSRPCGCreate(MPI_COMM_WORLD, &pcg);
    HYPRE_PCGSetTwoNorm(pcg, 1);
    HYPRE_PCGSetMaxIter(pcg, MAX_ITERATIONS);
    HYPRE_ParCSRPCGSetPrecond(pcg, HYPRE_AMSSolve, HYPRE_AMSSetup, ams);
    HYPRE_ParCSRPCGSetup(pcg, A, b, x);
    HYPRE_ClearAllErrors(); /* singular nodal matrices raise a harmless flag */
    double t1 = now();
    int iterations = solve(pcg, A, b, x, r, tol);
    double t2 = now();

    start_clock(0);
    int first = share(n, rank), end = share(n, rank + 1);
    HYPRE_IJVectorGetValues(x_handle, end - first, range(first, end), work + first);
    MPI_Allreduce(MPI_IN_PLACE, work, n, MPI_DOUBLE, MPI_SUM, MPI_COMM_WORLD);
    if (rank == 0) report(dir, work, iterations, t1 - t0, t2 - t1);
    HYPRE_Finalize();
    MPI_Finalize();
    return 0;
}
