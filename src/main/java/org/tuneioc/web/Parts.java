package org.tuneioc.web;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import org.tuneioc.Internal;
import org.tuneioc.analysis.Output;
import org.tuneioc.analysis.Plot;
import org.tuneioc.estimator.Figure;
import org.tuneioc.pipeline.EstimatorKind;
import org.tuneioc.records.Metadata;
import org.tuneioc.records.Pv;
import org.tuneioc.records.Reading;
import org.tuneioc.records.ValueType;

/**
 * The JSON objects that the page's scripts read, live and in a report. Arrays are little-endian in Base64: times as
 * doubles, results as floats, reasons and spectra as bytes. The format is private to one release: the scripts always
 * travel with the data.
 */
@Internal
public final class Parts {
    /** Where the page shows a value. */
    public enum Group {
        /** The page knows its name and has a place for it. */
        PLACED,
        HEALTH,
        DETAIL,
        PARAMETER
    }

    private final StringBuilder json = new StringBuilder();

    private Parts(String type) {
        json.append("{\"type\":\"").append(type).append('"');
    }

    /** The page's title, and the label of each reason by its code; 0 is reliable. */
    public static String about(String title, List<String> reasons) {
        return new Parts("about")
                .text("title", title)
                .text("reasons", String.join("\n", reasons))
                .end();
    }

    public static String text(Group group, String name, String text) {
        return named(group, name).text("text", text).end();
    }

    /** A negative precision shows the number in full. */
    public static String number(Group group, String name, double number, int precision, String units) {
        return named(group, name).quantity(number, precision, units).end();
    }

    /** The results are the tune, and then the figures that the estimator has declared as plotted. */
    public static String trace(
            String plane, String estimator, double[] timeS, double[] reasons, List<double[]> results) {
        byte[] times = new byte[timeS.length * Double.BYTES];
        littleEndian(times).asDoubleBuffer().put(timeS);
        byte[] codes = new byte[reasons.length];
        for (int i = 0; i < codes.length; i++) {
            codes[i] = (byte) reasons[i];
        }
        Parts part = new Parts("trace")
                .text("plane", plane)
                .text("estimator", estimator)
                .bytes("t", times)
                .bytes("reason", codes)
                .floats("q", results.get(0));
        List<Figure> plotted =
                EstimatorKind.valueOf(estimator.toUpperCase(Locale.ROOT)).tune().plotted();
        for (int i = 0; i < plotted.size(); i++) {
            part.floats(plotted.get(i).plotted(), results.get(1 + i));
        }
        return part.end();
    }

    /**
     * An analysis' plot. A number is an array of one. The fault, if there is one, says why the plot is not current.
     */
    public static String plot(String plane, Plot plot, String fault, Function<Output, double[]> values) {
        Parts part =
                new Parts("plot").text("plane", plane).text("name", plot.name()).text("fault", fault);
        plot.columns().forEach(column -> part.floats(column.pv(), values.apply(column)));
        Plot.Picture picture = plot.picture();
        if (picture != null) {
            double[] image = values.apply(picture.image());
            byte[] levels = new byte[image.length];
            for (int i = 0; i < levels.length; i++) {
                levels[i] = (byte) image[i];
            }
            part.bytes("image", levels)
                    .floats("span", values.apply(picture.span()))
                    .floats("low", values.apply(picture.low()))
                    .floats("high", values.apply(picture.high()));
        }
        return part.end();
    }

    /** One column of the waterfall, from the first points of an even tune axis and the power over the noise floor. */
    public static String spectrum(String plane, double timeS, double[] tune, double[] power, int points) {
        byte[] levels = new byte[points];
        for (int i = 0; i < points; i++) {
            levels[i] = level(power[i]);
        }
        return new Parts("spectrum")
                .text("plane", plane)
                .number("t", timeS)
                .number("low", tune[0])
                .number("high", tune[points - 1])
                .bytes("levels", levels)
                .end();
    }

    public static String cycle(String plane, double[] timeMs, double[] last, double[] mean, double[] spread) {
        return new Parts("cycle")
                .text("plane", plane)
                .floats("t", timeMs)
                .floats("last", last)
                .floats("mean", mean)
                .floats("spread", spread)
                .end();
    }

    /** Tunes with their integer parts, the newest last. */
    public static String workingPoints(double[] x, double[] y) {
        return new Parts("workingPoints").floats("x", x).floats("y", y).end();
    }

    /** Each is a frequency axis and its levels, which may be empty. */
    static String background(String plane, List<double[]> background, List<double[]> raw) {
        return new Parts("background")
                .text("plane", plane)
                .floats("hz", background.get(0))
                .floats("db", background.get(1))
                .floats("rawHz", raw.get(0))
                .floats("rawDb", raw.get(1))
                .end();
    }

    static String value(Group group, String name, Pv pv, Reading reading) {
        Metadata metadata = pv.metadata();
        Parts part = named(group, name)
                .text("description", metadata.description())
                .number("severity", reading.alarm().severity().code());
        if (pv.type() == ValueType.ENUM || pv.type() == ValueType.STRING) {
            return part.text("text", Pvs.text(pv, reading)).end();
        }
        int precision = group == Group.PARAMETER ? -1 : metadata.precision();
        return part.quantity(reading.value().number(), precision, metadata.units())
                .end();
    }

    /** Ends each live batch. The fault is empty while data flows; the clock lets the page see that it lags. */
    static String pulse(long clockMs, String fault, boolean shedding) {
        return new Parts("pulse")
                .number("clock", (double) clockMs)
                .text("fault", fault)
                .number("shedding", shedding ? 1 : 0)
                .end();
    }

    static String batch(List<String> parts) {
        return "[" + String.join(",", parts) + "]";
    }

    /**
     * 64 + 24 asinh(10 (power - 1)), from 1 to 255, and 0 for out of band. It resolves 0.4 % near the noise floor,
     * where a weak sideband is, and reaches 140 times the floor. The waterfall's script has the inverse.
     */
    private static byte level(double power) {
        if (!(power > 0)) {
            return 0;
        }
        double excess = 10 * (power - 1);
        double level = 64 + 24 * Math.log(excess + Math.sqrt(excess * excess + 1));
        return (byte) Math.max(1, Math.min(255, Math.round(level)));
    }

    private static Parts named(Group group, String name) {
        return new Parts("value").text("group", group.name()).text("name", name);
    }

    private static ByteBuffer littleEndian(byte[] bytes) {
        return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }

    private Parts quantity(double number, int precision, String units) {
        return number("number", number).number("precision", precision).text("units", units);
    }

    private Parts text(String key, String value) {
        key(key).append('"');
        JsonStringEncoder.getInstance().quoteAsString(value, json);
        json.append('"');
        return this;
    }

    private Parts number(String key, double value) {
        key(key).append(Double.isFinite(value) ? Double.toString(value) : "null");
        return this;
    }

    private Parts floats(String key, double[] values) {
        byte[] bytes = new byte[values.length * Float.BYTES];
        ByteBuffer floats = littleEndian(bytes);
        for (double value : values) {
            floats.putFloat((float) value);
        }
        return bytes(key, bytes);
    }

    private Parts bytes(String key, byte[] bytes) {
        key(key).append('"').append(Base64.getEncoder().encodeToString(bytes)).append('"');
        return this;
    }

    private StringBuilder key(String key) {
        return json.append(",\"").append(key).append("\":");
    }

    private String end() {
        return json.append('}').toString();
    }
}
