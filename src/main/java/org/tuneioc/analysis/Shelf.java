package org.tuneioc.analysis;

import java.util.List;
import org.tuneioc.text.BadInputException;

/** Small named texts that outlast the process. Each method throws {@link BadInputException} with the cause. */
public interface Shelf {
    /** Holds nothing, and takes nothing. */
    Shelf NONE = new Shelf() {
        @Override
        public List<String> names() {
            return List.of();
        }

        @Override
        public List<String> read(String name) {
            throw new BadInputException("there is no " + name);
        }

        @Override
        public void write(String name, String text) {
            throw new BadInputException("nothing can be saved, because there is no state folder; give --state-dir");
        }

        @Override
        public void remove(String name) {}

        @Override
        public void complain(String message) {
            throw new BadInputException(message);
        }
    };

    List<String> names();

    List<String> read(String name);

    /** Replaces it whole or not at all. */
    void write(String name, String text);

    void remove(String name);

    /** Says that something here is of no use. The IOC reports that and goes on; replay ends. */
    void complain(String message);
}
