package org.tuneioc.records;

/** What a PV holds, and so which kind of {@link Value} its readings carry. */
public enum ValueType {
    /** {@link Value.Real}. */
    DOUBLE,
    /** {@link Value.Whole}. */
    INT,
    /** {@link Value.Whole}: an index into {@link Metadata#labels}. */
    ENUM,
    /** {@link Value.Text}. A protocol with short strings cuts it. */
    STRING,
    /** {@link Value.Text} asked for whole, with a name that ends in {@code $}: a character array over Channel Access. */
    CHARS,
    /** {@link Value.Reals}. */
    DOUBLE_ARRAY,
    /** {@link Value.Wholes}. */
    INT_ARRAY
}
