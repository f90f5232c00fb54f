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
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("dev.roscut");

    private static final Map<String, String> MAY_USE = Map.ofEntries(
            Map.entry("host", ""),
            Map.entry("graph", "host"),
            Map.entry("autodiff", ""),
            Map.entry("generate", "graph"),
            Map.entry("work", "host graph"),
            Map.entry("format", "host graph"),
            Map.entry("transform", "graph work"),
            Map.entry("bound", "graph work transform"),
            Map.entry("optimize", "graph generate work autodiff"),
            Map.entry("sample", "graph optimize"),
            Map.entry("refine", "graph work transform bound"),
            Map.entry("steer", "graph generate work transform optimize refine"),
            Map.entry("option", "host graph format optimize"),
            Map.entry("result", "host graph format option"),
            Map.entry(
                    "engine",
                    "host graph generate work format transform bound optimize sample refine steer option result"),
            Map.entry("solve", "host graph format optimize option result engine"),
            Map.entry("wire", "host graph format option result solve"),
            Map.entry("remote", "host graph work format option result solve wire"),
            Map.entry("report", "graph format result solve"),
            Map.entry("bench", "graph generate format option result solve"),
            Map.entry("function", "host graph work format option result engine solve wire report"),
            Map.entry(
                    "cli",
                    "host graph generate work format optimize steer option result engine solve wire remote report bench function"));

    @Test
    void importsFollowThePipeline() {
        for (JavaClass type : CLASSES) {
            List<String> allowed = List.of((layer(type) + " " + MAY_USE.get(layer(type))).split(" "));
            assertThat(type.getDirectDependenciesFromSelf())
                    .filteredOn(use -> use.getTargetClass().getPackageName().startsWith("dev.roscut."))
                    .filteredOn(use -> !isVocabulary(use.getTargetClass()))
                    .allSatisfy(
                            use -> assertThat(allowed).as(use.getDescription()).contains(layer(use.getTargetClass())));
        }
    }

    @Test
    void onlyTheFunctionKnowsQuarkus() {
        noClasses()
                .that()
                .resideOutsideOfPackage("dev.roscut.function")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("io.quarkus..", "io.vertx..", "jakarta..")
                .check(CLASSES);
    }

    @Test
    void solveHoldsOnlyThePublicApi() {
        assertThat(CLASSES)
                .filteredOn(type -> type.getPackageName().equals("dev.roscut.solve") && type.isTopLevelClass())
                .filteredOn(type -> !type.getSimpleName().equals("package-info"))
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
    @Test
    void nothingThatWasReleasedHasGone() throws Exception {
        List<String> released = Files.readAllLines(Path.of("src/test/resources/released-5a1c5ff/api.txt"));
        byte[] text = (String.join("\n", released) + "\n").getBytes(StandardCharsets.UTF_8);
        assertThat(HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(text)))
                .isEqualTo("42bb4b14d58e8e02e6e6163492b825460afce73a5f9c11a047ec6afdb6e1b89d");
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

    private static String layer(JavaClass type) {
        return type.getPackageName().split("\\.")[2];
    }
}
