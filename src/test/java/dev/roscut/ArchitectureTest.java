package dev.roscut;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaCodeUnit;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import dev.roscut.graph.Api;
import dev.roscut.graph.Internal;
import dev.roscut.refine.term.Term;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArchitectureTest {
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("dev.roscut");

    /** Each layer may use those before it. */
    private static final List<String> LAYERS = List.of(
            "graph support",
            "generate",
            "format",
            "transform",
            "bound",
            "gnn.autodiff",
            "gnn.relax",
            "gnn.sample",
            "refine",
            "gnn.steer",
            "engine.option",
            "engine.result",
            "engine.plan",
            "engine",
            "solve",
            "app.wire",
            "app.remote",
            "app.report",
            "app.bench",
            "app.function",
            "app.cli");

    @Test
    void importsFollowThePipeline() {
        for (JavaClass type : CLASSES) {
            assertThat(type.getDirectDependenciesFromSelf())
                    .filteredOn(use -> use.getTargetClass().getPackageName().startsWith("dev.roscut."))
                    .filteredOn(use -> !isVocabulary(use.getTargetClass()))
                    .allSatisfy(use -> assertThat(layer(use.getTargetClass()))
                            .as(use.getDescription())
                            .isBetween(0, layer(type)));
        }
    }

    @Test
    void onlyTheFunctionKnowsQuarkus() {
        noClasses()
                .that()
                .resideOutsideOfPackage("dev.roscut.app.function")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("io.quarkus..", "io.vertx..", "jakarta..")
                .check(CLASSES);
    }

    /** The interfaces only pass the option on. */
    @Test
    void fewFilesKnowWhichClockRuns() {
        List<String> clock = List.of(
                "Choices.timeLimit", "OptionTable.TIME_LIMIT", "Budget.isTimed", "Meter.clocked", "Jit.isNewProcess");
        assertThat(CLASSES.stream()
                        .filter(type -> layer(type) < LAYERS.indexOf("solve")
                                && !type.getSimpleName().equals("OptionTable"))
                        .filter(type -> type.getAccessesFromSelf().stream()
                                .anyMatch(use ->
                                        clock.contains(use.getTargetOwner().getSimpleName() + "." + use.getName())))
                        .map(JavaClass::getSimpleName))
                .containsExactlyInAnyOrder("Choices", "Meter", "Budget", "StartUp", "Run");
    }

    @Test
    void noStrategyNamesATerm() {
        noClasses()
                .that()
                .resideInAPackage("dev.roscut.refine.strategy")
                .should()
                .dependOnClassesThat(JavaClass.Predicates.assignableTo(Term.class))
                .check(CLASSES);
    }

    @Test
    void solveHoldsOnlyThePublicApi() {
        assertThat(CLASSES)
                .filteredOn(type -> type.getPackageName().equals("dev.roscut.solve") && type.isTopLevelClass())
                .filteredOn(type -> type.getModifiers().contains(JavaModifier.PUBLIC))
                .isNotEmpty()
                .allMatch(ArchitectureTest::isPromised);
    }

    /** So that nothing is promised by accident. */
    @Test
    void thePromisedApiIsTheListedOne() throws IOException {
        Files.write(Path.of("target", "api.txt"), promisedMembers());
        assertThat(promisedMembers()).containsExactlyElementsOf(Files.readAllLines(Path.of("config", "api.txt")));
    }

    /** The digest keeps a regenerated list from standing in for the released one. */
    @ParameterizedTest
    @CsvSource({
        "5a1c5ff,42bb4b14d58e8e02e6e6163492b825460afce73a5f9c11a047ec6afdb6e1b89d",
        "11979a1,10de89c14c3f137246380fe5b1b7fbfcca07d4ca250b81e602af4a8002aab778"
    })
    void nothingThatWasReleasedHasGone(String release, String digest) throws Exception {
        List<String> released = Files.readAllLines(Path.of("src/test/resources/released-" + release, "api.txt"));
        byte[] text = (String.join("\n", released) + "\n").getBytes(StandardCharsets.UTF_8);
        assertThat(HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(text)))
                .isEqualTo(digest);
        assertThat(promisedMembers()).containsAll(released);
        assertThat(Files.readAllLines(Path.of("config", "api.txt"))).containsAll(released);
    }

    private static List<String> promisedMembers() {
        return CLASSES.stream()
                .filter(ArchitectureTest::isPromised)
                .flatMap(type -> type.getMembers().stream())
                .filter(member ->
                        member.getModifiers().contains(JavaModifier.PUBLIC) && !member.isAnnotatedWith(Internal.class))
                .map(member -> member.getFullName()
                        + (member instanceof JavaCodeUnit code
                                ? " " + code.getRawReturnType().getName()
                                : ""))
                .sorted()
                .toList();
    }

    /** The API's enums and exceptions keep their released packages, and every layer may use them. */
    private static boolean isVocabulary(JavaClass type) {
        JavaClass element = type.getBaseComponentType();
        return isPromised(element) && (element.isEnum() || element.isAssignableTo(Exception.class));
    }

    private static boolean isPromised(JavaClass type) {
        return type.getModifiers().contains(JavaModifier.PUBLIC)
                && (type.isAnnotatedWith(Api.class)
                        || type.getEnclosingClass()
                                .filter(ArchitectureTest::isPromised)
                                .isPresent());
    }

    private static int layer(JavaClass type) {
        String name = type.getPackageName().replaceFirst("dev.roscut.", "");
        return IntStream.range(0, LAYERS.size())
                .filter(at -> Arrays.stream(LAYERS.get(at).split(" ")).anyMatch(name::startsWith))
                .findFirst()
                .orElseThrow();
    }
}
