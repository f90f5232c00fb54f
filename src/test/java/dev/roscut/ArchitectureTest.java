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
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("dev.roscut");

    private static final Map<String, String> MAY_USE = Map.ofEntries(
            Map.entry("graph", ""),
            Map.entry("autodiff", ""),
            Map.entry("work", "graph"),
            Map.entry("format", "graph"),
            Map.entry("optimize", "graph work autodiff"),
            Map.entry("sample", "graph optimize"),
            Map.entry("refine", "graph work"),
            Map.entry("solve", "graph work format optimize sample refine"),
            Map.entry("report", "graph format solve"),
            Map.entry("bench", "graph format solve"),
            Map.entry("function", "graph work format solve report"),
            Map.entry("cli", "graph work format optimize solve report bench function"));

    @Test
    void importsFollowThePipeline() {
        for (JavaClass type : CLASSES) {
            List<String> allowed = List.of((layer(type) + " " + MAY_USE.get(layer(type))).split(" "));
            assertThat(type.getDirectDependenciesFromSelf())
                    .filteredOn(use -> use.getTargetClass().getPackageName().startsWith("dev.roscut."))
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

    /** Lines may be added to the list. None may ever leave it. */
    @Test
    void thePromisedApiIsTheListedOne() throws IOException {
        List<String> members = CLASSES.stream()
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
        Files.write(Path.of("target", "api.txt"), members);
        assertThat(members).containsExactlyElementsOf(Files.readAllLines(Path.of("config", "api.txt")));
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
