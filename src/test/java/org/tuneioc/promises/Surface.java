package org.tuneioc.promises;

import static org.assertj.core.api.Assertions.assertThat;

import gov.aps.jca.Channel;
import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executors;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.epics.pva.data.PVAData;
import org.epics.pva.data.PVAStringArray;
import org.epics.pva.data.PVAStructure;
import org.tuneioc.testing.CaTestClient;
import org.tuneioc.testing.Product;
import org.tuneioc.testing.RunningIoc;

/** What a build offers its users, as facts of one line. A later build may add facts, and must keep every one. */
final class Surface {
    private static final List<String> ROUTES = List.of("/", "/metrics", "/healthz", "/live");
    private static final Pattern METRIC = Pattern.compile("(?m)^# TYPE tune_ioc_.*");
    private static final Pattern PAGE_CSV = Pattern.compile("plane,estimator,[\\w,]+");

    private Surface() {}

    static List<String> lost(List<String> promised, List<String> offered) {
        assertThat(promised).as("the facts to compare").isNotEmpty();
        return promised.stream().filter(fact -> !offered.contains(fact)).toList();
    }

    static List<String> commands(Build build) {
        String classPath = build.jar() + File.pathSeparator + Path.of("target/test-classes");
        String java = Product.java(CommandProbe.class).get(0);
        return Build.succeed(new ProcessBuilder(java, "-cp", classPath, CommandProbe.class.getName()))
                .lines()
                .toList();
    }

    static List<String> pvNames(Build build) {
        return build.run("pvs").lines().toList();
    }

    /** As real clients of both protocols see them. */
    static List<String> pvTypes(RunningIoc ioc, List<String> names) {
        var searches = Executors.newFixedThreadPool(32);
        ioc.pva().search(names.toArray(String[]::new));
        try (var ca = new CaTestClient(ioc.caUdpPort())) {
            var channels = names.stream()
                    .map(name -> CompletableFuture.supplyAsync(() -> ca.channel(name), searches))
                    .toList();
            var facts = new ArrayList<String>();
            for (CompletableFuture<Channel> found : channels) {
                Channel channel = found.join();
                String name = channel.getName();
                facts.add("ca " + name + " is " + channel.getElementCount() + " of "
                        + channel.getFieldType().getName());
                facts.add(name + " is an " + ioc.pva().get(name + ".RTYP").text() + " record");
                describe("pva " + name, ioc.pva().get(name).data(), facts);
            }
            return facts;
        } finally {
            searches.shutdownNow();
        }
    }

    private static void describe(String path, PVAData field, List<String> facts) {
        if (field instanceof PVAStructure structure) {
            facts.add(path + " is " + structure.getStructureName());
            structure.get().forEach(part -> describe(path + "/" + part.getName(), part, facts));
        } else {
            facts.add(path + " is " + field.getType());
        }
        if (field instanceof PVAStringArray labels) {
            facts.addAll(inOrder(path, labels.get()));
        }
    }

    /** With the metrics that have a value at this moment, and the columns of the page's download. */
    static List<String> routes(URI server) throws IOException, InterruptedException {
        var facts = new ArrayList<String>();
        var client =
                HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
        for (String route : ROUTES) {
            var answer = client.send(
                    HttpRequest.newBuilder(server.resolve(route)).build(), HttpResponse.BodyHandlers.ofString());
            // Whether data flows just now is no promise.
            int status = answer.statusCode() == 503 ? 200 : answer.statusCode();
            facts.add(route + " gives " + status + " " + answer.headers().allValues("content-type"));
            METRIC.matcher(answer.body()).results().forEach(type -> facts.add(route + " has " + type.group()));
            PAGE_CSV.matcher(answer.body()).results().forEach(csv -> facts.addAll(columns(route, csv.group())));
        }
        return facts;
    }

    static List<String> csvColumns(Build build, Path recording, Path scratch) throws IOException {
        var facts = new ArrayList<String>();
        for (String estimator : List.of("fusion", "peak", "track", "smooth")) {
            facts.addAll(columns(estimator, build.run("replay", recording.toString(), "--estimator", estimator)));
        }
        Files.createDirectories(scratch);
        build.run("simulate", scratch + "/beam", "--tune-y=0.4", "--seconds=0.01", "--particles=50");
        facts.addAll(columns("simulate", Files.readString(scratch.resolve("beam.truth.csv"))));
        build.run("evaluate", "1a", "--seeds=1", "--particles=50", "--out=" + scratch);
        facts.addAll(columns("evaluate", Files.readString(scratch.resolve("results.csv"))));
        return facts;
    }

    private static List<String> columns(String file, String csv) {
        return inOrder(file + " column", csv.lines().findFirst().orElseThrow().split(","));
    }

    private static List<String> inOrder(String list, String[] items) {
        return IntStream.range(0, items.length)
                .mapToObj(i -> list + " " + i + " is " + items[i])
                .toList();
    }
}
