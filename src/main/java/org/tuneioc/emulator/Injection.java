package org.tuneioc.emulator;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.tuneioc.settings.Range;
import org.tuneioc.text.Numbers;
import org.tuneioc.text.Words;

/** A fault and its time, as users write them: {@code gap}, {@code link-down:2.5} or {@code unplug:inf}. */
record Injection(Fault fault, double seconds) {
    static Injection parse(String text) {
        String[] parts = text.split(":", 2);
        List<String> words = Arrays.stream(Fault.values()).map(Fault::word).toList();
        Fault fault = Fault.values()[words.indexOf(Words.choose("fault", parts[0].replace('_', '-'), words))];
        boolean step = fault == Fault.CLOCK_AHEAD || fault == Fault.CLOCK_BACK;
        if (parts.length == 1) {
            return new Injection(fault, step ? 10 : 1);
        }
        if (!step && parts[1].toLowerCase(Locale.ROOT).matches("inf(inity)?")) {
            return new Injection(fault, Double.POSITIVE_INFINITY);
        }
        String name = "the time of " + fault.word() + " in seconds";
        return new Injection(fault, Range.of(0, 1e9).check(name, Numbers.parse(name, parts[1])));
    }
}
