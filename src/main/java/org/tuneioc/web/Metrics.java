package org.tuneioc.web;

import io.prometheus.metrics.expositionformats.PrometheusTextFormatWriter;
import io.prometheus.metrics.instrumentation.jvm.JvmBufferPoolMetrics;
import io.prometheus.metrics.instrumentation.jvm.JvmGarbageCollectorMetrics;
import io.prometheus.metrics.instrumentation.jvm.JvmMemoryMetrics;
import io.prometheus.metrics.instrumentation.jvm.JvmRuntimeInfoMetric;
import io.prometheus.metrics.instrumentation.jvm.ProcessMetrics;
import io.prometheus.metrics.model.registry.PrometheusRegistry;
import io.prometheus.metrics.model.snapshots.CounterSnapshot;
import io.prometheus.metrics.model.snapshots.GaugeSnapshot;
import io.prometheus.metrics.model.snapshots.Labels;
import io.prometheus.metrics.model.snapshots.MetricSnapshot;
import io.prometheus.metrics.model.snapshots.MetricSnapshots;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tuneioc.analysis.Output;
import org.tuneioc.pipeline.Analyses;
import org.tuneioc.pipeline.EstimatorKind;
import org.tuneioc.records.Client;
import org.tuneioc.records.Pv;
import org.tuneioc.records.Reading;
import org.tuneioc.records.Severity;

/** The health PVs and the JVM's figures as Prometheus text, read when they are asked for. For the event loop. */
final class Metrics {
    static final String CONTENT_TYPE = PrometheusTextFormatWriter.CONTENT_TYPE;

    private static final String STEM = "tune_ioc_";

    private record Sample(Labels labels, double value) {}

    private final Pvs pvs;
    private final Health health;
    private final Feed feed;

    /** Made by the first scrape. */
    private @Nullable PrometheusRegistry jvm;

    Metrics(Pvs pvs, Health health, Feed feed) {
        this.pvs = pvs;
        this.health = health;
        this.feed = feed;
    }

    byte[] scrape(Client client) {
        var scrape = new Scrape(client);
        scrape.addFlow();
        scrape.addTimes();
        scrape.addResults();
        scrape.addAnalyses();
        scrape.addClients();
        jvm().scrape().forEach(scrape.metrics::add);
        var text = new ByteArrayOutputStream();
        try {
            PrometheusTextFormatWriter.create().write(text, new MetricSnapshots(scrape.metrics));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text.toByteArray();
    }

    /** The library's thread metrics are left out: their search for deadlocks stops the signal thread. */
    private PrometheusRegistry jvm() {
        if (jvm == null) {
            jvm = new PrometheusRegistry();
            JvmMemoryMetrics.builder().register(jvm);
            JvmBufferPoolMetrics.builder().register(jvm);
            JvmGarbageCollectorMetrics.builder().register(jvm);
            JvmRuntimeInfoMetric.builder().register(jvm);
            ProcessMetrics.builder().register(jvm);
        }
        return jvm;
    }

    /** One client's view. A PV that it may not read, or that is INVALID, gives no sample. */
    private final class Scrape {
        private final Client client;
        private final List<MetricSnapshot> metrics = new ArrayList<>();
        private final List<String> planes = pvs.planesInUse();

        Scrape(Client client) {
            this.client = client;
        }

        void addFlow() {
            gauge("data_flowing", "1 while /healthz is 200", known(Labels.EMPTY, health.flowing() ? 1 : 0));
            gauge("simulated", "1 if the data comes from a model", read("SIMULATED", 1));
            gauge("source_state", "1 for the present SOURCE_STATE", states("SOURCE_STATE"));
            gauge("load_state", "1 for the present LOAD_STATE", states("LOAD_STATE"));
            counter("windows", "Windows processed", perPlane("WINDOWS", 1));
            counter("dropped_windows", "Windows lost", perPlane("DROPPED", 1));
            counter("impulses", "Impulses and wild readings blanked", perPlane("IMPULSES", 1));
            counter("blanked_samples", "Samples blanked", perPlane("BLANKED_SAMPLES", 1));
            gauge("background_age_seconds", "Time since the ring was seen empty", perPlane("BACKGROUND_AGE", 1));
            for (String name : Pvs.SOURCE_COUNTERS) {
                counter(name.toLowerCase(Locale.ROOT), pvs.get(name).metadata().description(), read(name, 1));
            }
        }

        void addTimes() {
            gauge(
                    "stage_seconds",
                    "Mean time per window and plane",
                    Stream.of("SPECTRUM", "FUSION", "TRACKER", "PUBLISH")
                            .flatMap(stage -> read("TIME_" + stage, 1e-6, "stage", stage.toLowerCase(Locale.ROOT))));
            gauge(
                    "delay_median_seconds",
                    "From a window's last sample to its posted result",
                    read("DELAY_MEDIAN", 1e-3));
            gauge("delay_p99_seconds", "The 99th percentile of that delay", read("DELAY_P99", 1e-3));
            gauge("backlog_seconds", "Data waiting to be processed", read("BACKLOG", 1e-3));
            gauge("latency_seconds", "By how much Q_PRED's timestamp is set back", perPlane("LATENCY_MEAN", 1e-3));
        }

        void addResults() {
            gauge("revolution_hertz", "Revolution frequency", read("F0", 1));
            gauge("unreliable_seconds", "Time since the estimator was last reliable", perEstimator("UNRELIABLE_FOR"));
            counter("dropouts", "Losses of lock", perEstimator("DROPOUTS"));
        }

        void addAnalyses() {
            gauge("analysis_state", "1 for the present ANALYSIS_STATE", states("ANALYSIS_STATE"));
            counter("analysis_skipped", "Spectra that the analyses went without", read("ANALYSIS_SKIPPED", 1));
            Analyses.ALL.stream()
                    .flatMap(kind -> kind.listed().stream())
                    .filter(output -> output.shape() == Output.Shape.NUMBER)
                    .forEach(output -> gauge(
                            output.pv().toLowerCase(Locale.ROOT),
                            output.label() + (output.units().isEmpty() ? "" : ", " + output.units()),
                            perPlane(output.pv(), 1)));
        }

        void addClients() {
            gauge(
                    "clients",
                    "Connected clients",
                    Stream.of(
                                    read("PVA_CLNT_CNT", 1, "protocol", "pva"),
                                    read("CA_CLNT_CNT", 1, "protocol", "ca"),
                                    known(Labels.of("protocol", "web"), feed.browserCount()))
                            .flatMap(Function.identity()));
            counter("web_dropped_batches", "Batches that a slow browser did not get", known(Labels.EMPTY, (double)
                    feed.droppedBatches()));
            gauge("threads", "Threads of the JVM", read("THREAD_CNT", 1));
        }

        private Stream<Sample> perPlane(String name, double scale) {
            return planes.stream().flatMap(plane -> read(plane + ":" + name, scale, "plane", plane));
        }

        private Stream<Sample> perEstimator(String name) {
            return planes.stream()
                    .flatMap(plane -> EstimatorKind.shown().stream()
                            .flatMap(kind -> read(
                                    plane + ":" + kind.tune().flags() + name,
                                    1,
                                    "plane",
                                    plane,
                                    "estimator",
                                    kind.word())));
        }

        private Stream<Sample> states(String name) {
            List<String> labels = pvs.get(name).metadata().labels();
            return read(name, 1)
                    .flatMap(present -> IntStream.range(0, labels.size())
                            .mapToObj(i ->
                                    new Sample(Labels.of("state", labels.get(i)), i == (int) present.value ? 1 : 0)));
        }

        private Stream<Sample> read(String name, double scale, String... labels) {
            Pv pv = pvs.get(name);
            Reading reading = pv.read();
            boolean shown = pvs.mayRead(pv, client) && reading.alarm().severity() != Severity.INVALID;
            return shown ? known(Labels.of(labels), reading.value().number() * scale) : Stream.empty();
        }

        private Stream<Sample> known(Labels labels, double value) {
            return Double.isNaN(value) ? Stream.empty() : Stream.of(new Sample(labels, value));
        }

        private void gauge(String name, String help, Stream<Sample> samples) {
            GaugeSnapshot.Builder gauge =
                    GaugeSnapshot.builder().name(STEM + name).help(help);
            samples.forEach(sample -> gauge.dataPoint(GaugeSnapshot.GaugeDataPointSnapshot.builder()
                    .labels(sample.labels)
                    .value(sample.value)
                    .build()));
            metrics.add(gauge.build());
        }

        private void counter(String name, String help, Stream<Sample> samples) {
            CounterSnapshot.Builder counter =
                    CounterSnapshot.builder().name(STEM + name).help(help);
            samples.forEach(sample -> counter.dataPoint(CounterSnapshot.CounterDataPointSnapshot.builder()
                    .labels(sample.labels)
                    .value(sample.value)
                    .build()));
            metrics.add(counter.build());
        }
    }
}
