package dev.roscut.packaged;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.roscut.testing.Shared;
import java.awt.Rectangle;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;

/** Drives the page in headless Chromium, and leaves screenshots in target/screenshots. */
class PageIT {
    private static final String HOSTILE = "</script><img src=x>";

    @TempDir
    static Path folder;

    private static Served server;
    private static ChromeDriver browser;

    /** Not before all, where a skip would hide the tests and not report them. */
    @BeforeEach
    void start() throws Exception {
        if (browser != null) {
            return;
        }
        ChromeOptions options =
                new ChromeOptions().setBinary(Shared.program("chromium").toFile());
        options.addArguments(
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--disable-dev-shm-usage");
        if (System.getProperty("user.name").equals("root")) {
            options.addArguments("--no-sandbox");
        }
        options.setExperimentalOption("prefs", Map.of("download.default_directory", folder.toString()));
        browser = new ChromeDriver(
                new ChromeDriverService.Builder()
                        .usingDriverExecutable(Shared.program("chromedriver").toFile())
                        .build(),
                options);
        server = new Served(Map.of("ROSCUT_TOKEN", "sesame"));
    }

    @AfterAll
    static void stop() throws Exception {
        if (browser != null) {
            browser.quit();
        }
        if (server != null) {
            server.close();
        }
    }

    @Test
    void anUploadedGraphIsSolvedDrawnAndDownloaded() throws Exception {
        open(1320);
        Path graph = Path.of("examples/radio-cells.csv").toAbsolutePath();
        field("file").sendKeys(graph.toString());
        type("k", "3");
        type("time", "2" + Keys.ENTER);
        awaitText("status", "Done.");
        screenshot("small");
        assertThat(field("curve-note").getText()).contains("refine", "bound 1,515");
        assertThat(all("#drawing circle"))
                .hasSize(49)
                .extracting(circle -> circle.getDomAttribute("fill"))
                .containsOnly("#0072b2", "#e69f00", "#009e73");
        Path csv = download("download-csv", "partition.csv");
        JsonNode evaluation = Launched.run("evaluate", graph, csv, "--json").json();
        assertThat(field("cut").getText().replace(",", ""))
                .isEqualTo(evaluation.get("cut").asText());
        List<String> rows = Files.readAllLines(csv);
        long uncut = Files.readAllLines(graph).stream()
                .skip(1)
                .map(line -> line.split(","))
                .filter(edge -> List.of(0, 1, 2).stream()
                        .anyMatch(part -> rows.contains(edge[0] + "," + part) && rows.contains(edge[1] + "," + part)))
                .count();
        assertThat(all("#drawing .costly")).hasSize((int) uncut);
        assertThat((List<?>) browser.executeScript(
                        "return performance.getEntriesByType('resource').map(entry => entry.name)"))
                .allMatch(name -> name.toString().startsWith(server.url));
    }

    @Test
    void communitiesTimetablesAndConstraintsAreShownInTheirOwnFigures() throws Exception {
        open(1320);
        all("summary").forEach(WebElement::click);
        type("text", "a b 3\nb c 1\nc d 3\na d 1");
        field("problem").sendKeys("modularity");
        field("solve").click();
        awaitText("status", "Done.");
        assertThat(field("modularity").getText()).isEqualTo("0.25");
        screenshot("communities");

        field("problem").sendKeys(Keys.HOME);
        type("k", "3");
        type("distanceCosts", "hard,4" + Keys.ENTER);
        awaitText("figures", "Feasible");

        field("distanceCosts").clear();
        type("text", "Maximize\n x\nSubject To\n never: x >= 2\nBinary\n x\nEnd");
        type("k", "2" + Keys.ENTER);
        awaitText("broken", "never");
    }

    @Test
    void stoppingEarlyKeepsTheBestSoFar() throws Exception {
        open(1320);
        field("example").sendKeys("Spin");
        type("time", "500" + Keys.ENTER);
        awaitText("status", "Stage refine");
        awaitText("figures", "Best so far");
        field("stop").sendKeys(Keys.ENTER);
        awaitText("status", "Stopped, with the best");
        server.awaitLoad(0, 0);
        assertThat(field("parts-note").getText()).contains("too large to draw");
        JsonNode evaluation = Launched.run(
                        "evaluate",
                        Served.GLASS,
                        download("download-json", "result.json"),
                        "--problem",
                        "ising",
                        "--json")
                .json();
        assertThat(field("objective").getText().replace(",", ""))
                .isEqualTo(evaluation.get("objective").asText());
    }

    @Test
    void aQuboIsSolvedAndSpeaksOfItsObjective() throws Exception {
        open(1320);
        field("example").sendKeys("QUBO");
        all("summary").get(1).click();
        type("solutions", "4" + Keys.ENTER);
        awaitText("status", "Done.");
        screenshot("qubo");
        JsonNode evaluation = Launched.run(
                        "evaluate", "examples/projects.qubo", download("download-csv", "values.csv"), "--json")
                .json();
        assertThat(field("objective").getText())
                .isEqualTo(evaluation.get("objective").asText());
        assertThat(field("output").getText())
                .contains("Lower bound", "Optimal", "The next answers")
                .doesNotContainIgnoringCase("cut");
    }

    @Test
    void guestsAreSeatedAtEqualTables() throws Exception {
        open(1320);
        field("example").sendKeys("Guests");
        type("time", "0.3" + Keys.ENTER);
        awaitText("status", "Done.");
        screenshot("balanced");
        assertThat(all("#parts td:first-of-type"))
                .extracting(WebElement::getText)
                .hasSize(6)
                .containsOnly("8");
    }

    @Test
    void rulesAndSizesAreUploadedAndThePlanIsListedWithReadableLabels() throws Exception {
        Path likes = folder.resolve("likes.csv");
        Path rules = folder.resolve("rules.csv");
        Path sizes = folder.resolve("sizes.csv");
        Launched.run("generate", "seating", "-n", 40, "-o", likes, "--rules", rules, "--node-sizes", sizes);
        open(1320);
        field("file").sendKeys(likes.toString());
        all("summary").subList(0, 2).forEach(WebElement::click);
        field("rules")
                .sendKeys(Files.write(folder.resolve("rules.csv.gz"), Served.gzip(Files.readAllBytes(rules)))
                        .toString());
        field("nodeSizes").sendKeys(sizes.toString());
        field("negate").click();
        type("partNames", "1..11");
        type("maxSize", "11");
        type("time", "0.3" + Keys.ENTER);
        awaitText("status", "Done.");
        screenshot("seating");
        assertThat(all("#members td:first-child"))
                .extracting(cell -> cell.getDomProperty("textContent"))
                .startsWith("1", "2")
                .hasSize(11);
        assertThat(all("#members td:last-child").stream()
                        .flatMap(cell ->
                                Stream.of(cell.getDomProperty("textContent").split(", "))))
                .contains("family-1", "family-40");
        assertThat(field("broken").getText()).contains("family-");
        assertThat(all("#costly td:last-child"))
                .first()
                .matches(cell -> !cell.getText().startsWith("-"));
        List<Rectangle> labels = all("#drawing text").stream()
                .map(WebElement::getRect)
                .map(box -> new Rectangle(box.x + 2, box.y + 2, box.width - 4, box.height - 4))
                .toList();
        assertThat(labels)
                .hasSizeGreaterThan(34)
                .allMatch(label -> labels.stream().filter(label::intersects).count() == 1);
    }

    @Test
    void aLargeGraphShowsItsParts() throws Exception {
        open(1320);
        field("file").sendKeys(Shared.file("data/gset/G81.txt").toRealPath().toString());
        type("k", "3");
        type("time", "2");
        field("solve").click();
        awaitText("status", "Done.");
        screenshot("large");
        assertThat(all("#parts td.inside")).hasSize(3);
        assertThat(field("curve-note").getText()).contains("sample", "refine", "bound");
        assertThat(field("drawing-panel").isDisplayed()).isFalse();
    }

    @Test
    void errorsAppearBesideTheInput() throws Exception {
        open(1320);
        type("text", "3 2\n1 2 1\n2 3 <b>");
        type("token", "wrong" + Keys.ENTER);
        awaitText("error", "the token is wrong");
        type("token", "sesame" + Keys.ENTER);
        awaitText("error", "line 3");
        screenshot("error");
        assertThat(field("error").getText()).contains("\"<b>\"");
        assertThat(field("text").getDomAttribute("aria-invalid")).isEqualTo("true");
    }

    @Test
    void aNarrowScreenNeedsNoSidewaysScrolling() throws Exception {
        open(360);
        field("example").sendKeys("Signed");
        type("time", "0.5" + Keys.ENTER);
        awaitText("status", "Done.");
        screenshot("narrow");
        assertThat(browser.executeScript(
                        "return document.documentElement.scrollWidth - document.documentElement.clientWidth"))
                .isEqualTo(0L);
    }

    @Test
    void theReportStandsAloneAndNamesStayText() throws Exception {
        Path graph = Files.writeString(
                folder.resolve("names.csv"), "source,target\n" + HOSTILE + ",{{script}}\n{{script}},$1\n");
        Path report = folder.resolve("report.html");
        assertThat(Launched.run("solve", graph, "--report", report).status()).isZero();
        browser.get(report.toUri().toString());
        assertThat(field("cut").getText()).isEqualTo("2");
        assertThat(all("#drawing title"))
                .extracting(title -> title.getDomProperty("textContent"))
                .containsExactly(HOSTILE + ": part 0", "{{script}}: part 1", "$1: part 0");
        assertThat(all("img, form, [src]")).isEmpty();
    }

    private static void open(int width) {
        browser.executeCdpCommand(
                "Emulation.setDeviceMetricsOverride",
                Map.of("width", width, "height", width < 500 ? 2000 : 860, "deviceScaleFactor", 1, "mobile", false));
        browser.get(server.url);
        type("token", "sesame");
    }

    private static Path download(String button, String name) throws Exception {
        field(button).click();
        Launched.eventually(name, () -> Files.exists(folder.resolve(name)) && Files.size(folder.resolve(name)) > 0);
        return folder.resolve(name);
    }

    private static void screenshot(String name) throws Exception {
        Files.write(
                Files.createDirectories(Path.of("target/screenshots")).resolve(name + ".png"),
                browser.getScreenshotAs(OutputType.BYTES));
    }

    private static void awaitText(String id, String text) throws Exception {
        Launched.eventually(text + " in #" + id, () -> field(id).getText().contains(text));
    }

    private static void type(String id, String text) {
        field(id).clear();
        field(id).sendKeys(text);
    }

    private static WebElement field(String id) {
        return browser.findElement(By.id(id));
    }

    private static List<WebElement> all(String selector) {
        return browser.findElements(By.cssSelector(selector));
    }
}
