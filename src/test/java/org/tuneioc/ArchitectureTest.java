package org.tuneioc;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackages;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Data flows one way: source, spectrum, estimator, records, and then the protocols. */
class ArchitectureTest {
    private static final JavaClasses PRODUCT = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages("org.tuneioc");

    private static String[] ours(String names) {
        return Stream.of(names.split(" "))
                .map(name -> "org.tuneioc." + name + "..")
                .toArray(String[]::new);
    }

    @Test
    void packagesFormNoCycle() {
        slices().matching("org.tuneioc.(*)..").should().beFreeOfCycles().check(PRODUCT);
    }

    @ParameterizedTest
    @CsvSource({
        "kernel, text jni",
        "source, text signal settings handoff jni kernel net",
        "spectrum, text signal settings kernel",
        "estimator, text signal settings kernel spectrum",
        "analysis, text signal settings spectrum estimator",
        "pipeline, text signal settings spectrum estimator analysis cycle optics ripple",
        "live, text signal settings handoff source spectrum estimator analysis pipeline",
        "records, text handoff",
        "pva, text handoff records net",
        "ca, text handoff records net",
        "web, text signal settings handoff records estimator analysis pipeline",
    })
    void aPackageUsesOnlyWhatLiesBeforeIt(String name, String allowed) {
        noClasses()
                .that()
                .resideInAnyPackage(ours(name))
                .should()
                .dependOnClassesThat(
                        resideInAPackage("org.tuneioc.*..").and(resideOutsideOfPackages(ours(name + " " + allowed))))
                .check(PRODUCT);
    }

    @Test
    void signalCodeKnowsNoFilesThreadsOrLogging() {
        noClasses()
                .that()
                .resideInAnyPackage(
                        ours("signal settings kernel spectrum estimator analysis pipeline cycle optics ripple"))
                .should()
                .dependOnClassesThat()
                .haveNameMatching(
                        "(java\\.(io|net|nio\\.(file|channels)|util\\.concurrent)|org\\.apache\\.logging)\\..*"
                                + "|java\\.lang\\.Thread")
                .check(PRODUCT);
    }

    @Test
    void eachProtocolLibraryStaysInItsPackage() {
        Map.of("pva", "org\\.epics\\..*", "ca", "(gov\\.aps|com\\.cosylab)\\..*", "web", "io\\.netty\\..*")
                .forEach((name, library) -> noClasses()
                        .that()
                        .resideOutsideOfPackages(ours(name))
                        .should()
                        .dependOnClassesThat()
                        .haveNameMatching(library)
                        .check(PRODUCT));
    }
}
