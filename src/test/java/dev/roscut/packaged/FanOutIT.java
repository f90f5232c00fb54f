package dev.roscut.packaged;

import static dev.roscut.packaged.Served.json;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FanOutIT {
    private static Served server;

    @BeforeAll
    static void start() throws Exception {
        server = Served.common();
    }

    @AfterAll
    static void stop() throws Exception {
        server.close();
    }

    @Test
    void aFanOutSurvivesAServerKilledMidway() throws Exception {
        try (Served doomed = new Served(Map.of())) {
            FutureTask<Launched.Ended> fanOut = new FutureTask<>(() -> Launched.run(
                    "solve",
                    Served.GLASS,
                    "--remote",
                    server.url,
                    "--remote",
                    doomed.url,
                    "--shards",
                    2,
                    "--effort",
                    0.2,
                    "--seed",
                    3,
                    "--json"));
            new Thread(fanOut).start();
            doomed.awaitLoad(1, 0);
            doomed.launched.process.destroyForcibly();
            JsonNode merged = fanOut.get().json();
            for (int seed = 3; seed <= 4; seed++) {
                assertThat(merged.get("cut").asDouble())
                        .isGreaterThanOrEqualTo(json(server.post("/v1/solve?effort=0.2&seed=" + seed, Served.glass()))
                                .get("cut")
                                .asDouble());
            }
            assertThat(merged.get("warnings")).as("the shard was sent again").isEmpty();
        }
    }

    /** The shards must get all that makes the figure, or their answers and bounds would be about another one. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            a b 3~b c 1~c d 3~a d 1                                             | --problem modularity --resolution 1.2 | modularity
            a b 2~b c 1~a c 1                                                   | -k 4 --distance-costs hard,4,1        | cost
            Maximize~ 5 x + 4 y~Subject To~ 3 x + 2 y <= 4~Binary~ x y~End      | --format lp                           | objective
            """)
    void aFanOutSolvesForTheSameFigure(String text, String flags, String figure, @TempDir Path folder)
            throws Exception {
        String command =
                "solve " + Files.writeString(folder.resolve("input.txt"), text.replace('~', '\n')) + " --json " + flags;
        JsonNode local = Launched.run((Object[]) command.split(" ")).json();
        JsonNode merged = Launched.run((Object[]) (command + " --shards 2 --remote " + server.url).split(" "))
                .json();
        assertThat(merged.get(figure)).isNotNull().isEqualTo(local.get(figure));
        assertThat(merged.get("optimal").asBoolean()).isTrue();
        assertThat(merged.get("warnings")).isEmpty();
    }

    @Test
    void aFanOutReportsAShardThatIsLostForGood() throws Exception {
        try (Mock refusing = new Mock(request -> new Mock.Answer(403, "{\"detail\": \"not today\"}"))) {
            JsonNode merged = Launched.run(
                            "solve",
                            "examples/radio-cells.csv",
                            "--remote",
                            server.url,
                            "--remote",
                            refusing.url,
                            "--json")
                    .json();
            assertThat(merged.get("warnings").toString()).contains("shard 1 of 2 was lost", "not today");
            assertThat(refusing.received).as("a 403 is not retried").hasSize(1);
            assertThat(Launched.run("solve", "examples/radio-cells.csv", "--remote", refusing.url)
                            .status())
                    .isEqualTo(2);
        }
    }

    @Test
    void whatAShardSentBeforeItWasLostOutlivesItsRetries() throws Exception {
        String good = server.post("/v1/solve?effort=0.1", Served.glass()).body();
        String poor = server.post("/v1/solve?effort=0.0001&method=mirror-descent", Served.glass())
                .body();
        List<Mock.Answer> answers = List.of(stream(good), stream(poor), new Mock.Answer(403, ""));
        AtomicInteger calls = new AtomicInteger();
        try (Mock breaking = new Mock(request -> answers.get(calls.getAndIncrement()))) {
            JsonNode merged = Launched.run(
                            "solve", Served.GLASS, "--remote", breaking.url, "--effort", 0.0001, "--json")
                    .json();
            assertThat(merged.get("cut").asDouble())
                    .isGreaterThanOrEqualTo(
                            Launched.JSON.readTree(good).get("cut").asDouble());
            assertThat(merged.get("warnings").toString()).contains("shard 0 of 1 was lost");
        }
    }

    /** It ends without a result. */
    private static Mock.Answer stream(String best) {
        return new Mock.Answer(200, "event: best\ndata: " + best.strip() + "\n\n");
    }

    @Test
    void modelsSizesAndSeveralAnswersTravel() throws Exception {
        for (String arguments : List.of(
                "examples/projects.qubo --solutions 3",
                "examples/guests.csv -k 6 --negate --balanced",
                "examples/signed-network.csv -k auto --negate")) {
            JsonNode here = Launched.run((Object[]) ("solve --json --effort 0.2 " + arguments).split(" "))
                    .json();
            JsonNode there = Launched.run(
                            (Object[]) ("solve --json --effort 0.2 --shards 2 --remote " + server.url + " " + arguments)
                                    .split(" "))
                    .json();
            assertThat(List.of("cut", "objective", "warnings"))
                    .allMatch(field -> there.path(field).equals(here.path(field)));
            assertThat(there.path("alternatives").findValues("objective"))
                    .isEqualTo(here.path("alternatives").findValues("objective"));
        }
    }

    @Test
    void aShardsBoundCountsUnlessAnAnswerPassesIt() throws Exception {
        String answer = Launched.run("solve", Served.GLASS, "--effort", 0.15, "--no-bound", "--json")
                .out();
        double cut = Launched.JSON.readTree(answer).get("cut").asDouble();
        for (double bound : new double[] {cut + 100, cut - 2}) {
            String claim = answer.replaceFirst("\"upperBound\":[^,]*", "\"upperBound\":" + bound)
                    .replace("\"weights\"", "\"sdp\"");
            try (Mock shard = new Mock(request -> new Mock.Answer(200, claim))) {
                JsonNode merged = Launched.run(
                                "solve", Served.GLASS, "--remote", shard.url, "--no-bound", "--effort", 0.01, "--json")
                        .json();
                assertThat(merged.get("upperBound").asDouble() == bound).isEqualTo(bound > cut);
                assertThat(merged.get("boundBy").asText()).isEqualTo(bound > cut ? "sdp" : "weights");
                assertThat(merged.get("warnings")).hasSize(bound > cut ? 0 : 1);
            }
        }
    }

    @Test
    void aServiceThatStartsLateIsWaitedForAndAllShardsGetOneBody() throws Exception {
        String answer = server.post("/v1/solve?effort=0.1", Served.glass()).body();
        AtomicBoolean cold = new AtomicBoolean(true);
        try (Mock starting = new Mock(request -> {
            LockSupport.parkNanos(cold.get() ? 2_000_000_000L : 0);
            return new Mock.Answer(cold.getAndSet(false) ? 503 : 200, answer);
        })) {
            JsonNode merged = Launched.run(
                            "solve", Served.GLASS, "--remote", starting.url, "--shards", 3, "--time", 1, "--json")
                    .json();
            assertThat(merged.get("cut"))
                    .isEqualTo(Launched.JSON.readTree(answer).get("cut"));
            assertThat(merged.get("warnings").toString()).contains("past the time limit");
            assertThat(starting.received.stream().map(Mock.Received::body).distinct())
                    .hasSize(1);
            assertThat(starting.received.stream()
                            .map(request -> request.path().replaceFirst("&.*", ""))
                            .distinct())
                    .containsExactlyInAnyOrder("/v1/solve?seed=1", "/v1/solve?seed=2", "/v1/solve?seed=3");
        }
    }

    @Test
    void whatTheRunningShardsHaveIsSavedAndASignalCollectsIt(@TempDir Path folder) throws Exception {
        server.awaitLoad(0, 0);
        Path saved = folder.resolve("best.json");
        Launched fanOut = Launched.start(
                Map.of(),
                "solve",
                Served.GLASS,
                "--remote",
                server.url,
                "--shards",
                2,
                "--time",
                500,
                "--json",
                "-o",
                saved,
                "--save-every",
                0.2);
        server.awaitLoad(2, 0);
        // A descent from nothing stays below 1,300.
        Launched.eventually(
                "a good answer in the file",
                () -> Files.exists(saved)
                        && Launched.JSON.readTree(saved.toFile()).get("cut").asInt() > 1450);
        assertThat(Launched.JSON.readTree(saved.toFile()).get("unfinished").asBoolean())
                .isTrue();
        fanOut.process.destroy();
        Launched.Ended ended = fanOut.await();
        assertThat(ended.status()).isEqualTo(130);
        assertThat(Launched.JSON.readTree(ended.out()).get("cut").asInt()).isGreaterThan(1450);
        server.awaitLoad(0, 0);
    }
}
