package org.tuneioc.pva;

import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;
import org.epics.pvdata.factory.FieldFactory;
import org.epics.pvdata.pv.Field;
import org.epics.pvdata.pv.PVDouble;
import org.epics.pvdata.pv.PVField;
import org.epics.pvdata.pv.PVInt;
import org.epics.pvdata.pv.PVString;
import org.epics.pvdata.pv.PVStringArray;
import org.epics.pvdata.pv.ScalarType;
import org.tuneioc.records.Metadata;
import org.tuneioc.records.Reading;

/** A field of a Normative Type that holds data, with its dotted path and the way to fill it. */
record Leaf(String path, Field type, Part part, Filler filler) {
    /** What changes together. */
    enum Part {
        /** The value and its time. */
        SAMPLE,
        ALARM,
        METADATA
    }

    @FunctionalInterface
    interface Filler {
        void fill(PVField field, Reading reading, Metadata metadata);
    }

    static Leaf scalar(String path, ScalarType type, Part part, Filler filler) {
        return new Leaf(path, FieldFactory.getFieldCreate().createScalar(type), part, filler);
    }

    static Leaf array(String path, ScalarType type, Part part, Filler filler) {
        return new Leaf(path, FieldFactory.getFieldCreate().createScalarArray(type), part, filler);
    }

    static Leaf readingInt(String path, Part part, ToIntFunction<Reading> source) {
        return scalar(
                path,
                ScalarType.pvInt,
                part,
                (field, reading, metadata) -> ((PVInt) field).put(source.applyAsInt(reading)));
    }

    static Leaf readingText(String path, Part part, Function<Reading, String> source) {
        return scalar(
                path,
                ScalarType.pvString,
                part,
                (field, reading, metadata) -> ((PVString) field).put(source.apply(reading)));
    }

    static Leaf real(String path, ToDoubleFunction<Metadata> source) {
        return scalar(
                path,
                ScalarType.pvDouble,
                Part.METADATA,
                (field, reading, metadata) -> ((PVDouble) field).put(source.applyAsDouble(metadata)));
    }

    static Leaf whole(String path, ToIntFunction<Metadata> source) {
        return scalar(
                path,
                ScalarType.pvInt,
                Part.METADATA,
                (field, reading, metadata) -> ((PVInt) field).put(source.applyAsInt(metadata)));
    }

    static Leaf text(String path, Function<Metadata, String> source) {
        return scalar(
                path,
                ScalarType.pvString,
                Part.METADATA,
                (field, reading, metadata) -> ((PVString) field).put(source.apply(metadata)));
    }

    static Leaf texts(String path, Function<Metadata, List<String>> source) {
        return array(
                path,
                ScalarType.pvString,
                Part.METADATA,
                (field, reading, metadata) ->
                        ((PVStringArray) field).shareData(source.apply(metadata).toArray(String[]::new)));
    }

    /** Whether it is the field at that path, or inside it. */
    boolean within(String other) {
        return path.equals(other) || path.startsWith(other + ".");
    }
}
