package dev.roscut.packaged;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Rules, names and sizes through the command, HTTP and shards. */
class PlanningIT {
    private static final String FRIENDS = "a,b,likes\nAnn,Bob,3\nCy,Di,2\nEd,Fay,5\nAnn,Cy,1\n";

    /** Three couples cannot fill two tables of three. */
    private static final String COUPLES = "rule,node,target\ntogether,Ann,Bob\ntogether,Cy,Di\ntogether,Ed,Fay\n";

    @TempDir
    Path folder;

    @Test
    void aPlanThatMustSplitACoupleSaysSoAndExitsWithThree() throws Exception {
        Launched.Ended ended = Launched.run(
                "solve", file("g.csv", FRIENDS), "--negate", "--balanced", "--rules", file("r.csv", COUPLES));
        assertThat(ended.status()).isEqualTo(3);
        assertThat(ended.out())
                .contains("(not feasible)", "row 2: Cy together with Di (hard)", "Cy and Di are apart, weight 2")
                .doesNotContain("optimal");
        assertThat(ended.err()).contains("no partition keeps all hard rules");
    }

    @Test
    void aWorkbookIsWrittenAndReadBackUnderThePartsNames() throws Exception {
        Path graph = file("g.csv", FRIENDS);
        Path plan = folder.resolve("plan.xlsx");
        List<Object> flags = List.of(
                "--negate",
                "--part-names",
                "=top,side",
                "--max-size",
                "4",
                "--node-sizes",
                file("s.csv", "node,size\nGus,2\n"),
                "--rules",
                file("r.csv", COUPLES),
                "--rules",
                file("more.csv", "in,Gus,side\nin,Ann,side,,0.5\n"),
                "--json");
        JsonNode result = Launched.run(Stream.concat(Stream.of("solve", graph, "-o", plan), flags.stream())
                        .toArray())
                .json();
        JsonNode again = Launched.run(Stream.concat(Stream.of("evaluate", graph, plan), flags.stream())
                        .toArray())
                .json();
        assertThat(result.at("/parts/1").toString()).isEqualTo("[\"Ed\",\"Fay\",\"Gus\"]");
        assertThat(result.get("broken").toString())
                .isEqualTo("[{\"rule\":\"in\",\"node\":\"Ann\",\"target\":[\"side\"],\"penalty\":0.5,\"row\":5}]");
        for (String field : List.of("cut", "cost", "penalty", "feasible", "broken", "sizes", "partNames")) {
            assertThat(again.get(field)).as(field).isNotNull().isEqualTo(result.get(field));
        }
        try (ZipFile zip = new ZipFile(plan.toFile())) {
            assertThat(new String(
                            zip.getInputStream(zip.getEntry("xl/worksheets/sheet1.xml"))
                                    .readAllBytes(),
                            StandardCharsets.UTF_8))
                    .contains("<c ")
                    .doesNotContain("<f>");
        }
    }

    @Test
    void aServerAnswersAnInfeasiblePlanWith200AndShardsKeepTheRules() throws Exception {
        try (Served server = Served.common()) {
            String request =
                    Launched.JSON.writeValueAsString(Map.of("graph", FRIENDS, "rules", COUPLES, "negate", true));
            HttpResponse<String> answer = server.post("/v1/solve?imbalance=0&partNames=x,y", request);
            assertThat(answer.statusCode()).isEqualTo(200);
            assertThat(Served.json(answer).get("feasible").asBoolean(true)).isFalse();
            Path network = folder.resolve("network.csv");
            Path rules = folder.resolve("rules.csv");
            Launched.run("generate", "radio", "-n", 90, "--channels", 30, "-o", network, "--rules", rules);
            JsonNode merged = Launched.run(
                            "solve",
                            network,
                            "--rules",
                            rules,
                            "--part-names",
                            "1..30",
                            "--fixed",
                            file("pins.csv", "site1a-1,17\n"),
                            "--remote",
                            server.url,
                            "--shards",
                            2,
                            "--solutions",
                            3,
                            "--effort",
                            0.2,
                            "--json")
                    .json();
            assertThat(merged.get("feasible").asBoolean()).isTrue();
            assertThat(merged.at("/parts/16").toString()).contains("site1a-1");
            assertThat(merged.get("alternatives")).hasSize(2);
            assertThat(merged.get("warnings")).isEmpty();
        }
    }

    private Path file(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }
}
