package io.muonflow;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.File;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Maven keeps the modules apart. This holds the packages within them to the layout in docs/development.md. */
class ArchitectureTest {
    private static final String PHYSICS =
            "calendar station observation frame problem progress coupling atmosphere sector"
                    + " pairing spectrum modulation method wave yearly conditions alert health monitor statistics sky survey decrease";
    private static final String OTHERS = "text config format simulation avro results batch kafka feed server cli study";
    private static final List<String> LAYERS = List.of(PHYSICS, OTHERS);

    /** This module's tests, and the fixtures of the others. */
    private static final Pattern TESTS = Pattern.compile(".*(test-classes|-tests?(\\.jar!)?)/io/muonflow/.*");

    private static final JavaClasses CODE = new ClassFileImporter()
            .withImportOption(location -> !location.matches(TESTS))
            .importPackages("io.muonflow");

    @Test
    void everyPackageIsInTheLayout() {
        classes().should().resideInAnyPackage(packages(LAYERS)).check(CODE);
    }

    @Test
    void packagesFormNoCircle() {
        slices().matching("io.muonflow.(*)..").should().beFreeOfCycles().check(CODE);
        slices().matching("io.muonflow.(kafka|server|study).(*)..")
                .should()
                .beFreeOfCycles()
                .check(CODE);
    }

    @Test
    void thePhysicsKnowsNoKafkaAvroFilesOrClock() {
        noClasses()
                .that()
                .resideInAnyPackage(packages(List.of(PHYSICS)))
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.apache..", "com.fasterxml..", "java.nio.file..", "java.net..")
                .orShould()
                .dependOnClassesThat()
                .belongToAnyOf(Clock.class, File.class)
                .orShould()
                .callMethod(Instant.class, "now")
                .orShould()
                .callMethod(System.class, "currentTimeMillis")
                .check(CODE);
    }

    @Test
    void onlyTheEmbeddedBrokerUsesKafkasOwnUtilities() {
        noClasses()
                .that()
                .resideOutsideOfPackage("io.muonflow.kafka.embedded")
                .and()
                .doNotHaveSimpleName("DiskWatch")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("org.apache.kafka.common.utils..")
                .check(CODE);
    }

    @Test
    void noClassNameIsUsedTwiceButInTheSupportedApi() {
        List<String> names = CODE.stream()
                .filter(type -> type.isTopLevelClass() && !type.getPackageName().endsWith(".avro"))
                .map(type -> type.getSimpleName())
                .filter(name -> !List.of("package-info", "Vector3").contains(name))
                .toList();

        assertThat(names).doesNotHaveDuplicates();
    }

    @Test
    void ofWhatRunsOnlyTheDemoKnowsTheSimulator() {
        noClasses()
                .that()
                .resideInAnyPackage(packages(List.of("results batch kafka feed server")))
                .and()
                .haveNameNotMatching(".*Demo.*")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("io.muonflow.simulation")
                .check(CODE);
    }

    private static String[] packages(List<String> layers) {
        return layers.stream()
                .flatMap(layer -> Stream.of(layer.split(" ")))
                .map(name -> "io.muonflow." + name + "..")
                .toArray(String[]::new);
    }
}
