package dev.roscut.app.report;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.roscut.engine.result.ResultJson;
import dev.roscut.format.text.Json;
import dev.roscut.graph.Graph;
import dev.roscut.solve.Progress;
import dev.roscut.solve.Result;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** A result's pictures as one HTML file that loads nothing else. */
public final class Report {
    /** A moment of a solve. */
    public record Point(String stage, double cut, double bound, double seconds) {
        public static Point of(Progress progress) {
            return new Point(progress.stage(), progress.cut(), progress.bound(), progress.seconds());
        }

        public void write(JsonGenerator json, Graph graph) throws IOException {
            json.writeStartObject();
            json.writeStringField("stage", stage);
            Json.writeNumber(json, ResultJson.scoreName(graph), cut);
            Json.writeNumber(json, ResultJson.boundName(graph), bound);
            ResultJson.writeSeconds(json, seconds);
            json.writeEndObject();
        }
    }

    /** Collects a solve's progress, thinned so that a long solve stays small. */
    public static final class Curve implements Consumer<Progress> {
        private final List<Point> points = new ArrayList<>();

        @Override
        public void accept(Progress progress) {
            int count = points.size();
            if (count > 1
                    && points.get(count - 2).stage.equals(progress.stage())
                    && progress.seconds() < 1.01 * points.get(count - 2).seconds) {
                points.remove(count - 1);
            }
            points.add(Point.of(progress));
        }
    }

    private Report() {}

    public static void write(Writer out, String title, Result result, Curve curve) throws IOException {
        out.write(Html.document("", "report.js", Html.asData(json -> writeData(json, title, result, curve))));
    }

    /** The document, with {@code {{data}}} where {@link #writeData} belongs. */
    public static String template() {
        return Html.document("", "report.js", "{{data}}");
    }

    public static void writeData(JsonGenerator json, String title, Result result, Curve curve) throws IOException {
        json.writeStartObject();
        json.writeStringField("title", title);
        json.writeFieldName("picture");
        Picture.write(json, result);
        json.writeArrayFieldStart("progress");
        for (Point point : curve.points) {
            point.write(json, result.outcome().graph());
        }
        json.writeEndArray();
        json.writeEndObject();
    }
}
