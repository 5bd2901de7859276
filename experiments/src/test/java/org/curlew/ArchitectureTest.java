package org.curlew;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.GeneralCodingRules.ACCESS_STANDARD_STREAMS;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.jspecify.annotations.NullMarked;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final JavaClasses CURLEW = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("org.curlew");

    @Test
    void aModuleUsesOnlyThoseBeforeIt() {
        layeredArchitecture()
                .consideringOnlyDependenciesInLayers()
                .ensureAllClassesAreContainedInArchitecture()
                .layer("sparse")
                .definedBy("org.curlew.io..", "org.curlew.sparse..")
                .layer("mesh")
                .definedBy("org.curlew.mesh..")
                .layer("fem")
                .definedBy("org.curlew.fem..")
                .layer("gamg")
                .definedBy("org.curlew.gamg..")
                .layer("hcurl")
                .definedBy("org.curlew.hcurl..")
                .layer("mpi")
                .definedBy("org.curlew.mpi..")
                .layer("experiments")
                .definedBy("org.curlew.experiments..")
                .whereLayer("mesh")
                .mayOnlyBeAccessedByLayers("fem", "hcurl", "mpi", "experiments")
                .whereLayer("fem")
                .mayOnlyBeAccessedByLayers("hcurl", "mpi", "experiments")
                .whereLayer("gamg")
                .mayOnlyBeAccessedByLayers("hcurl", "mpi", "experiments")
                .whereLayer("hcurl")
                .mayOnlyBeAccessedByLayers("mpi", "experiments")
                .whereLayer("mpi")
                .mayOnlyBeAccessedByLayers("experiments")
                .whereLayer("experiments")
                .mayNotBeAccessedByAnyLayer()
                .check(CURLEW);
    }

    @Test
    void builtInCoarseningsAndTheCommandLineUseNoInternalsOfTheFramework() {
        noClasses()
                .that()
                .resideInAnyPackage(
                        "..hcurl.agglomeration..",
                        "..hcurl.aggregation..",
                        "..hcurl.auxiliary..",
                        "..hcurl.catalogue..",
                        "..hcurl.merging..",
                        "..hcurl.internal.merging..",
                        "..hcurl.paths..",
                        "..hcurl.refinement..",
                        "..hcurl.plugin..",
                        "..experiments..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("..gamg.internal..")
                .check(CURLEW);
        noClasses()
                .that()
                .resideOutsideOfPackages("..hcurl..", "..mpi..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("..hcurl.internal..")
                .check(CURLEW);
    }

    @Test
    void theMethodsFromTheLiteratureUsePublicTypesAlone() {
        noClasses()
                .that()
                .resideInAPackage("..literature..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("org.curlew..internal..")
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
