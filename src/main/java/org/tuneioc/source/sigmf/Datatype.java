package org.tuneioc.source.sigmf;

import java.nio.ByteOrder;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.tuneioc.text.BadInputException;
import org.tuneioc.text.Words;

/** The value of {@code core:datatype}. */
record Datatype(boolean complex, SampleType type, boolean bigEndian) {
    private static final Pattern FORM = Pattern.compile("([RC])([IU](?:8|16|32)|F32|F64)(_LE|_BE)?");

    /** Throws {@link BadInputException}, without a position, if SigMF has no such type. */
    static Datatype parse(String text) {
        Matcher form = FORM.matcher(text.strip().toUpperCase(Locale.ROOT));
        if (!form.matches()) {
            throw new BadInputException(Keys.DATATYPE + " " + Words.quote(text) + " is not a SigMF type; write r or c,"
                    + " then i8, u8, i16, u16, i32, u32, f32 or f64, then _le or _be, as in ri16_le");
        }
        SampleType type = SampleType.valueOf(form.group(2));
        if (form.group(3) == null && type.bytes() > 1) {
            throw new BadInputException(
                    Keys.DATATYPE + " " + Words.quote(text) + " gives no byte order; add _le or _be");
        }
        return new Datatype(form.group(1).equals("C"), type, "_BE".equals(form.group(3)));
    }

    ByteOrder order() {
        return bigEndian ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
    }

    int sampleBytes() {
        return complex ? 2 * type.bytes() : type.bytes();
    }

    String text() {
        String suffix = type.bytes() == 1 ? "" : bigEndian ? "_be" : "_le";
        return (complex ? "c" : "r") + type.name().toLowerCase(Locale.ROOT) + suffix;
    }
}
