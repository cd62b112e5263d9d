package org.tuneioc.access;

import java.net.InetAddress;
import java.time.Clock;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.apache.logging.log4j.LogManager;
import org.tuneioc.records.Client;
import org.tuneioc.records.Pv;
import org.tuneioc.records.PvRecord;
import org.tuneioc.records.Value;
import org.tuneioc.records.WriteAttempt;
import org.tuneioc.text.Words;

/** Writes a line to the logger {@code putlog} for each trapped write and each refusal. Safe for any thread. */
public final class PutLog implements Consumer<WriteAttempt> {
    static final int REFUSALS_PER_HOST = 60;
    static final int REFUSALS_IN_ALL = 600;

    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("uuuu-MM-dd'T'HH:mm:ss.SSSX", Locale.ROOT)
            .withZone(ZoneOffset.UTC);

    private final Consumer<String> lines;
    private final Clock clock;
    private final Executor aMinuteLater;

    // This object's lock guards the counts of the minute that began with its first refusal.
    private final Map<InetAddress, Integer> loggedByHost = new HashMap<>();
    private int logged;
    private long unlogged;

    /** Under the same lock: who last wrote each record that is tagged {@code info(putlog, "writer")}. */
    private final Map<Pv, Client> writers = new HashMap<>();

    /** Each line carries its own time, so the logger's layout should be {@code %m%n}. */
    public PutLog() {
        this(
                LogManager.getLogger("putlog")::info,
                Clock.systemUTC(),
                CompletableFuture.delayedExecutor(1, TimeUnit.MINUTES, Runnable::run));
    }

    PutLog(Consumer<String> lines, Clock clock, Executor aMinuteLater) {
        this.lines = lines;
        this.clock = clock;
        this.aMinuteLater = aMinuteLater;
    }

    @Override
    public synchronized void accept(WriteAttempt attempt) {
        String refusal = attempt.refusal();
        Client client = attempt.client();
        if (refusal == null ? isNews(attempt) && attempt.trapped() : admitRefusal(client.address())) {
            write((refusal == null ? "written " : "refused ") + attempt.pv().name()
                    + " via=" + client.protocol()
                    + " host=" + client.address().getHostAddress()
                    + " user=" + quote(client.user())
                    + " old=" + quote(show(attempt.before(), attempt.pv()))
                    + " new=" + quote(show(attempt.requested(), attempt.pv()))
                    + (refusal == null ? "" : " reason: " + Words.printable(refusal)));
        }
    }

    private boolean isNews(WriteAttempt attempt) {
        boolean byWriter = attempt.pv() instanceof PvRecord record
                && "writer".equals(record.info().get("putlog"));
        return !byWriter || !attempt.client().equals(writers.put(attempt.pv(), attempt.client()));
    }

    private boolean admitRefusal(InetAddress host) {
        if (logged == 0) {
            aMinuteLater.execute(this::endMinute);
        }
        if (logged == REFUSALS_IN_ALL || loggedByHost.getOrDefault(host, 0) == REFUSALS_PER_HOST) {
            unlogged++;
            return false;
        }
        loggedByHost.merge(host, 1, Integer::sum);
        logged++;
        return true;
    }

    private synchronized void endMinute() {
        if (unlogged > 0) {
            write("omitted " + unlogged + " more refusals in the last minute");
        }
        loggedByHost.clear();
        logged = 0;
        unlogged = 0;
    }

    private void write(String text) {
        lines.accept(TIME.format(clock.instant()) + " " + text);
    }

    private static String show(Value value, Pv pv) {
        List<String> labels = pv.metadata().labels();
        double index = value.number();
        return index == (int) index && index >= 0 && index < labels.size() ? labels.get((int) index) : value.show();
    }

    /** An apostrophe is escaped too, or a user's name could pose as further fields. */
    private static String quote(String text) {
        String quoted = Words.quote(text);
        return "'" + quoted.substring(1, quoted.length() - 1).replace("'", "\\u0027") + "'";
    }
}
