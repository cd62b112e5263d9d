package org.tuneioc.analysis;

import java.util.List;

/**
 * One result of an analysis, or one of its controls.
 *
 * @param pv its name after the plane's prefix; db/ has the record
 * @param label what the page and the report call it; a number or a text without one is not listed there
 * @param choices the labels of an enum's states
 */
public record Output(
        String pv,
        Shape shape,
        String label,
        String units,
        int digits,
        List<String> choices,
        Life life,
        boolean isWritable) {
    /** An image has this many columns and rows, the top row first, of levels from 0 to 255. */
    public static final int IMAGE_WIDTH = 200;

    public static final int IMAGE_HEIGHT = 100;

    /** What kind of value it has. */
    public enum Shape {
        NUMBER,
        TEXT,
        CURVE,
        IMAGE,
        /** Acts when 1 is written. */
        BUTTON
    }

    /** For how long a posted value is valid. */
    public enum Life {
        /** Until the data stops, or the analysis has to give way. */
        CURRENT,
        /** It describes something that has ended, and is emptied only by a long outage. */
        HELD,
        /** It does not depend on data flowing. */
        STANDING
    }

    public static Output number(String pv, String label, String units, int digits) {
        return new Output(pv, Shape.NUMBER, label, units, digits, List.of(), Life.CURRENT, false);
    }

    /** It is posted as a number: the index of its state. */
    public static Output choice(String pv, String label, List<String> choices) {
        return new Output(pv, Shape.NUMBER, label, "", 0, choices, Life.CURRENT, false);
    }

    public static Output text(String pv, String label) {
        return new Output(pv, Shape.TEXT, label, "", 0, List.of(), Life.CURRENT, false);
    }

    public static Output curve(String pv, String label, String units, int digits) {
        return new Output(pv, Shape.CURVE, label, units, digits, List.of(), Life.CURRENT, false);
    }

    /** It is posted as a curve. */
    public static Output image(String pv) {
        return new Output(pv, Shape.IMAGE, "", "", 0, List.of(), Life.CURRENT, false);
    }

    public static Output button(String pv) {
        return new Output(pv, Shape.BUTTON, "", "", 0, List.of(), Life.STANDING, true);
    }

    public Output held() {
        return new Output(pv, shape, label, units, digits, choices, Life.HELD, isWritable);
    }

    public Output standing() {
        return new Output(pv, shape, label, units, digits, choices, Life.STANDING, isWritable);
    }

    /** Writes go to {@link Analysis#write}, which posts the value in force. */
    public Output writable() {
        return new Output(pv, shape, label, units, digits, choices, Life.STANDING, true);
    }
}
