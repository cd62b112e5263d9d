package org.tuneioc.signal;

import org.tuneioc.text.BadInputException;
import org.tuneioc.text.Words;

/** The pickup's band at its true frequencies, not those to which sampling aliases it. */
public record Band(double lowHz, double highHz) {
    public Band {
        if (!(lowHz >= 0 && highHz > lowHz && Double.isFinite(highHz))) {
            throw new BadInputException("the passband " + Words.number(lowHz) + " to " + Words.number(highHz)
                    + " Hz is impossible; give a low edge of 0 or more and a high edge above it");
        }
    }

    public boolean contains(double frequencyHz) {
        return frequencyHz >= lowHz && frequencyHz <= highHz;
    }
}
