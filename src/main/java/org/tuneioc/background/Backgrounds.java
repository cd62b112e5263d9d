package org.tuneioc.background;

import java.util.List;
import org.tuneioc.live.BackgroundScope;
import org.tuneioc.signal.Plane;
import org.tuneioc.spectrum.Background;

/**
 * The backgrounds of a stream's channels, which nobody changes any more.
 *
 * @param channels in order; one of 0 seconds stands for none
 */
public record Backgrounds(BackgroundScope scope, List<Background> channels) {
    public Background of(Plane plane) {
        return plane.channel() < channels.size() ? channels.get(plane.channel()) : new Background();
    }

    boolean isEmpty() {
        return channels.stream().allMatch(each -> each.seconds == 0);
    }
}
