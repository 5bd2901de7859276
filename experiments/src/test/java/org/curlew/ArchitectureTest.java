package org.curlew;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.GeneralCodingRules.ACCESS_STANDARD_STREAMS;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.AccessTarget;
import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.JavaAccess;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaCodeUnit;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.curlew.hcurl.coarsening.EdgeCoarsening;
import org.curlew.hcurl.smoothing.EdgeSmoother;
import org.curlew.io.InputException;
import org.curlew.io.Note;
import org.curlew.io.Noted;
import org.jspecify.annotations.NullMarked;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final JavaClasses CURLEW = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("org.curlew");
    private static final List<String> MODULES = List.of(
            "mesh-core", "fem-nedelec", "amg-gamg", "amg-hcurl", "amg-mpi", "problems", "workbench", "experiments");
    /** The packages that modules share, and that are not for users. */
    private static final String[] NOT_FOR_USERS = {
        "..internal..",
        "..io.files..",
        "..sparse.algebra..",
        "..sparse.indices..",
        "..sparse.sharing..",
        "..gamg.arithmetic..",
        "..gamg.composite..",
        "..gamg.eigen..",
        "..gamg.kernels..",
        "..gamg.pipeline..",
        "..gamg.projection..",
        "..gamg.ranks..",
        "..hcurl.checks..",
        "..hcurl.nullspace..",
        "..hcurl.symptoms..",
        "..hcurl.nodal..",
        "..steps.."
    };

    @Test
    void aModuleUsesOnlyThoseBeforeIt() {
        assertThat(CURLEW.stream().map(ArchitectureTest::moduleOf).distinct())
                .containsExactlyInAnyOrderElementsOf(MODULES);
        assertThat(betweenModules()
                        .filter(use -> MODULES.indexOf(moduleOf(use.getTargetClass()))
                                > MODULES.indexOf(moduleOf(use.getOriginClass()))))
                .isEmpty();
    }

    @Test
    void theGeneralFrameworkKnowsNoMeshes() {
        noClasses()
                .that()
                .resideInAnyPackage("org.curlew.gamg..", "org.curlew.sparse..", "org.curlew.io..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.curlew.mesh..", "org.curlew.fem..")
                .check(CURLEW);
    }

    @Test
    void noModuleUsesTheInternalsOfAnother() {
        assertThat(betweenModules()
                        .filter(use -> use.getTargetClass().getPackageName().contains(".internal")))
                .isEmpty();
    }

    /** A method that has the words of a note, an error or a method's name may pass them on, but not look into them. */
    @Test
    void noCodeReadsOrRewritesAMessage() {
        assertThat(CURLEW.stream()
                        .flatMap(type -> type.getCodeUnits().stream())
                        .filter(ArchitectureTest::readsAMessage)
                        .map(JavaCodeUnit::getFullName))
                .isEmpty();
        assertThat(new ClassFileImporter().importClass(Offender.class).getMethods())
                .filteredOn(ArchitectureTest::readsAMessage)
                .hasSize(3);
    }

    private interface Offender {
        static String reworded(InputException e) {
            return e.getMessage().replace("a", "b");
        }

        static boolean filtered(Noted source) {
            return source.notes().stream().anyMatch(note -> note.contains("a"));
        }

        static boolean recognised(EdgeSmoother smoother) {
            return smoother.toString().equals("a");
        }
    }

    private static boolean readsAMessage(JavaCodeUnit method) {
        List<AccessTarget> targets = method.getAccessesFromSelf().stream()
                .<AccessTarget>map(JavaAccess::getTarget)
                .toList();
        return targets.stream().anyMatch(ArchitectureTest::givesAMessage)
                && targets.stream()
                        .anyMatch(
                                target -> target.getOwner().isEquivalentTo(String.class)
                                        && target.getName()
                                                .matches(
                                                        "contains|startsWith|endsWith|indexOf|matches|equals|replace.*|split|substring"));
    }

    private static boolean givesAMessage(AccessTarget target) {
        return target.getName().matches("getMessage|notes|notesOf|finding|cure|worded|smootherName|coarseningName")
                || (target.getName().equals("toString")
                        && (target.getOwner().isEquivalentTo(Object.class)
                                || Stream.of(Note.class, EdgeSmoother.class, EdgeCoarsening.class)
                                        .anyMatch(target.getOwner()::isAssignableTo)));
    }

    @Test
    void pythonLoadsNothingOfExperiments() throws IOException {
        List<String> names = new ArrayList<>();
        try (Stream<Path> files = Files.list(Path.of("../python/src/curlew"))) {
            for (Path file :
                    files.filter(path -> path.toString().endsWith(".py")).toList()) {
                Pattern.compile("\"((?:[a-z]+\\.)+[A-Z]\\w+)\"")
                        .matcher(Files.readString(file))
                        .results()
                        .map(found -> found.group(1))
                        .filter(name -> !name.startsWith("java."))
                        .forEach(names::add);
            }
        }

        assertThat(names)
                .hasSizeGreaterThan(15)
                .allSatisfy(name ->
                        assertThat(moduleOf(CURLEW.get("org.curlew." + name))).isNotEqualTo("experiments"));
    }

    private static Stream<Dependency> betweenModules() {
        return CURLEW.stream()
                .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
                .filter(use -> use.getTargetClass().getPackageName().startsWith("org.curlew")
                        && !moduleOf(use.getTargetClass()).equals(moduleOf(use.getOriginClass())));
    }

    /** From where the class was built, since {@code problems} has the magnetic solver in a package of {@code amg-hcurl}. */
    private static String moduleOf(JavaClass type) {
        String place =
                type.getBaseComponentType().getSource().orElseThrow().getUri().toString();
        return MODULES.stream()
                .filter(module -> place.matches(".*/" + module + "/(target/|[\\d.]+/[^/]+jar!).*"))
                .findFirst()
                .orElseThrow();
    }

    @Test
    void builtInCoarseningsUseNoTunedKernel() {
        noClasses()
                .that()
                .resideInAnyPackage(
                        "..hcurl.agglomeration..",
                        "..hcurl.aggregation..",
                        "..hcurl.auxiliary..",
                        "..hcurl.catalogue..",
                        "..hcurl.merging..",
                        "..hcurl.paths..",
                        "..hcurl.refinement..",
                        "..hcurl.plugin..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("..gamg.kernels..", "..gamg.pipeline..")
                .check(CURLEW);
    }

    @Test
    void theMethodsFromTheLiteratureUsePublicTypesAlone() {
        noClasses()
                .that()
                .resideInAPackage("..literature..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(NOT_FOR_USERS)
                .check(CURLEW);
    }

    @Test
    void onlyOnePackageKnowsOfNativeCode() {
        noClasses()
                .that()
                .resideOutsideOfPackage("..mpi.ranks..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("com.sun.jna..")
                .check(CURLEW);
    }

    @Test
    void packagesFormNoCycle() {
        slices().matching("org.curlew.(**)").should().beFreeOfCycles().check(CURLEW);
    }

    @Test
    void onlyTheCommandLinePrintsOrExits() {
        noClasses()
                .that()
                .resideOutsideOfPackage("org.curlew.experiments..")
                .should(ACCESS_STANDARD_STREAMS)
                .orShould()
                .callMethod(System.class, "exit", int.class)
                .orShould()
                .callMethod(Runtime.class, "exit", int.class)
                .orShould()
                .callMethod(Runtime.class, "halt", int.class)
                .check(CURLEW);
    }

    @Test
    void everyPackageIsDescribedAndNullMarked() {
        assertThat(CURLEW.stream()
                        .map(JavaClass::getPackage)
                        .filter(found -> !found.isAnnotatedWith(NullMarked.class))
                        .distinct())
                .isEmpty();
    }
}
