package org.tuneioc.web;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.List;
import org.tuneioc.analysis.AnalysisKind;
import org.tuneioc.analysis.Output;
import org.tuneioc.analysis.Plot;
import org.tuneioc.pipeline.Analyses;
import org.tuneioc.pipeline.EstimatorKind;

/** What the estimators and the analyses have declared, as the page's scripts read it. */
final class Declared {
    private Declared() {}

    static String script() {
        var text = new StringWriter();
        try (JsonGenerator json = new JsonFactory().createGenerator(text)) {
            json.writeStartObject();
            json.writeObjectFieldStart("ESTIMATORS");
            for (EstimatorKind kind : EstimatorKind.shown()) {
                json.writeObjectFieldStart(kind.word());
                json.writeStringField("pv", kind.tune().pv());
                json.writeStringField("name", kind.tune().label());
                json.writeStringField("flags", kind.tune().flags());
                json.writeEndObject();
            }
            json.writeEndObject();
            json.writeArrayFieldStart("ANALYSES");
            for (AnalysisKind kind : Analyses.ALL) {
                write(json, kind);
            }
            json.writeEndArray();
            json.writeNumberField("IMAGE_WIDTH", Output.IMAGE_WIDTH);
            json.writeEndObject();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return "const { ESTIMATORS, ANALYSES, IMAGE_WIDTH } = " + text + ";\n";
    }

    private static void write(JsonGenerator json, AnalysisKind kind) throws IOException {
        json.writeStartObject();
        json.writeStringField("name", kind.name());
        json.writeStringField("title", kind.title());
        write(json, "listed", kind.listed());
        json.writeArrayFieldStart("plots");
        for (Plot plot : kind.plots()) {
            json.writeStartObject();
            json.writeStringField("name", plot.name());
            json.writeStringField("title", plot.title());
            json.writeBooleanField("banded", plot.sigma() != null);
            json.writeBooleanField("pictured", plot.picture() != null);
            write(json, "columns", plot.columns());
            json.writeEndObject();
        }
        json.writeEndArray();
        json.writeEndObject();
    }

    private static void write(JsonGenerator json, String key, List<Output> outputs) throws IOException {
        json.writeArrayFieldStart(key);
        for (Output output : outputs) {
            json.writeStartObject();
            json.writeStringField("pv", output.pv());
            json.writeStringField("label", output.label());
            json.writeStringField("units", output.units());
            json.writeNumberField("digits", output.digits());
            json.writeEndObject();
        }
        json.writeEndArray();
    }
}
