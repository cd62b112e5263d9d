package org.tuneioc.publish;

import com.sun.management.UnixOperatingSystemMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.lang.management.MemoryType;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntSupplier;
import org.tuneioc.config.Configuration;
import org.tuneioc.config.Installation;
import org.tuneioc.config.Key;

/** The PVs of iocStats: about the process and its host. For the housekeeping thread, once a second. */
public final class StatsPvs {
    private static final DateTimeFormatter TIME_OF_DAY =
            DateTimeFormatter.ofPattern("MM/dd/yyyy HH:mm:ss", Locale.ROOT);

    /** Looking for deadlocks stops every thread for a moment, so it is done this seldom. */
    private static final int DEADLOCK_PERIOD_S = 60;

    private final Records records;
    private final UnixOperatingSystemMXBean system =
            (UnixOperatingSystemMXBean) ManagementFactory.getOperatingSystemMXBean();
    private final Map<String, IntSupplier> counts = new LinkedHashMap<>();
    private final long startNanos = System.nanoTime();
    private long heartbeat;

    public StatsPvs(Records records, Configuration configuration) {
        this.records = records;
        records.set("STARTTOD", timeOfDay());
        records.set("HOSTNAME", read("/proc/sys/kernel/hostname").strip());
        records.set("ENGINEER", configuration.text(Key.ENGINEER));
        records.set("LOCATION", configuration.text(Key.LOCATION));
        records.set("KERNEL_VERS", system.getName() + " " + system.getVersion() + " " + system.getArch());
        records.set("EPICS_VERS", "pvAccessJava 5.1.10, JCA 2.4.12");
        records.set("APP_VERS", Installation.version());
        records.set("APP_DIR", Installation.home().toString());
        ProcessHandle process = ProcessHandle.current();
        records.set("PROCESS_ID", (double) process.pid());
        records.set(
                "PARENT_ID", process.parent().map(ProcessHandle::pid).orElse(0L).doubleValue());
        records.set("CPU_CNT", system.getAvailableProcessors());
        records.set("RECORD_CNT", records.database().records().size());
    }

    /** Adds a PV whose value comes from elsewhere. Call it before the first update. */
    public void count(String name, IntSupplier count) {
        counts.put(name, count);
    }

    public void update() {
        Duration up = Duration.ofNanos(System.nanoTime() - startNanos);
        String days = up.toDays() == 0 ? "" : up.toDays() + (up.toDays() == 1 ? " day, " : " days, ");
        records.set(
                "UPTIME",
                String.format(
                        Locale.ROOT,
                        "%s%02d:%02d:%02d",
                        days,
                        up.toHoursPart(),
                        up.toMinutesPart(),
                        up.toSecondsPart()));
        records.set("TOD", timeOfDay());
        counts.forEach((name, count) -> records.set(name, count.getAsInt()));
        long open = system.getOpenFileDescriptorCount();
        long most = system.getMaxFileDescriptorCount();
        records.set("FD_CNT", (double) open);
        records.set("FD_MAX", (double) most);
        records.set("FD_FREE", (double) (most - open));
        records.set("IOC_CPU_LOAD", 100 * Math.max(0, system.getProcessCpuLoad()));
        records.set("SYS_CPU_LOAD", 100 * Math.max(0, system.getCpuLoad()));
        String memory = read("/proc/meminfo");
        records.set("MEM_USED", bytes(read("/proc/self/status"), "VmRSS:"));
        records.set("MEM_FREE", bytes(memory, "MemAvailable:"));
        records.set("MEM_MAX", bytes(memory, "MemTotal:"));
        records.set("HEAP_USED", heapBytes());
        records.set("THREAD_CNT", ManagementFactory.getThreadMXBean().getThreadCount());
        if (heartbeat % DEADLOCK_PERIOD_S == 0) {
            long[] deadlocked = ManagementFactory.getThreadMXBean().findDeadlockedThreads();
            records.set("SUSP_TASK_CNT", deadlocked == null ? 0 : deadlocked.length);
        }
        records.set("HEARTBEAT", (double) heartbeat++);
    }

    /** Without the space for new objects, which fills and empties all the time. */
    private static double heapBytes() {
        double bytes = 0;
        for (MemoryPoolMXBean pool : ManagementFactory.getMemoryPoolMXBeans()) {
            if (pool.getType() == MemoryType.HEAP && !pool.getName().contains("Eden")) {
                bytes += (double) pool.getUsage().getUsed();
            }
        }
        return bytes;
    }

    private static String timeOfDay() {
        return TIME_OF_DAY.format(LocalDateTime.now(ZoneId.systemDefault()));
    }

    private static double bytes(String table, String key) {
        return table.lines()
                .filter(line -> line.startsWith(key))
                .mapToDouble(line -> 1024 * Double.parseDouble(line.replaceAll("\\D", "")))
                .findFirst()
                .orElse(Double.NaN);
    }

    /** Empty where the system does not have the file. */
    private static String read(String file) {
        try {
            return Files.readString(Path.of(file), StandardCharsets.ISO_8859_1);
        } catch (IOException e) {
            return "";
        }
    }
}
