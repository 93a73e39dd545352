package dev.basketrho.bench;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.basketrho.avro.ListBasis;
import dev.basketrho.avro.RelatedProduct;
import dev.basketrho.avro.RelatedProducts;
import dev.basketrho.avro.Relation;
import dev.basketrho.avro.ScoredProduct;
import dev.basketrho.system.Program;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.avro.file.DataFileWriter;
import org.apache.avro.specific.SpecificDatumWriter;

/** `serve` on loopback while windows arrive, against its own constant reply. The clients share the cores with it. */
final class ServeBenchmark {
    private static final int PRODUCTS = 10_000;
    private static final int LIST_LENGTH = 20;
    private static final int CONNECTIONS = 8;
    private static final int ROUNDS = 3;
    private static final Duration PHASE = Duration.ofSeconds(5);

    private final Path folder;
    private final int port = Program.freePort();
    private final AtomicLong faults = new AtomicLong();
    private int windows;

    private record Load(double perSecond, double slowMillis) {
        String describe() {
            return Scoreboard.figure(perSecond) + " a second, " + Scoreboard.figure(slowMillis) + " ms";
        }
    }

    private ServeBenchmark(Path folder) {
        this.folder = folder;
    }

    static void run(Scoreboard board) throws Exception {
        ServeBenchmark large = new ServeBenchmark(Workload.emptyFolder("serve"));
        ServeBenchmark demo = new ServeBenchmark(Workload.emptyFolder("serve-demo"));
        double demoSeconds =
                Processes.run("./basketrho", "demo", "--out", demo.folder).seconds();
        for (int window = 0; window <= 3 * (1 + ROUNDS); window++) {
            large.prepareWindow(window);
        }
        large.commitWindow();
        for (ServeBenchmark one : List.of(demo, large)) {
            long start = System.nanoTime();
            try (Program server = Program.start(
                    one.folder.resolve("serve.log"),
                    "./basketrho",
                    "serve",
                    "--from",
                    one.folder,
                    "--port",
                    one.port)) {
                while (server.process().isAlive() && !server.output().matches("(?s)(?=.*Listening).*Ready:.*")) {
                    Thread.sleep(20);
                }
                double seconds = (double) (System.nanoTime() - start) / 1e9;
                board.add(
                        "ready, " + (one.equals(demo) ? "the demo's results" : "10,000 products"),
                        Scoreboard.seconds(seconds),
                        "`demo`: " + Scoreboard.seconds(demoSeconds),
                        Scoreboard.longer(seconds, demoSeconds));
                if (one.equals(large)) {
                    large.measure(board);
                }
            }
        }
    }

    /** Each score's whole part is its window's number, so an answer that mixes two windows shows. */
    private void prepareWindow(int window) throws IOException {
        Random random = new Random(window);
        List<String> bases = Collections.nCopies(LIST_LENGTH, "behaviour");
        Supplier<List<ScoredProduct>> list = () -> IntStream.range(0, LIST_LENGTH)
                .mapToObj(rank -> new ScoredProduct(
                        "P" + (random.nextInt(PRODUCTS / LIST_LENGTH) * LIST_LENGTH + rank),
                        window + 1 + 0.01 * (LIST_LENGTH - rank + random.nextDouble())))
                .toList();
        try (DataFileWriter<RelatedProducts> file =
                new DataFileWriter<>(new SpecificDatumWriter<>(RelatedProducts.class))) {
            file.create(
                    RelatedProducts.getClassSchema(),
                    Files.createDirectories(folder.resolve("related"))
                            .resolve("." + window)
                            .toFile());
            for (int product = 0; product < PRODUCTS; product++) {
                file.append(new RelatedProducts(
                        Instant.ofEpochSecond(3600L * (window + 1)),
                        "P" + product,
                        list.get().stream()
                                .map(other -> new RelatedProduct(other.getProductId(), 0.5, Relation.unclear))
                                .toList(),
                        list.get(),
                        list.get(),
                        list.get(),
                        new ListBasis(bases, bases, bases)));
            }
        }
    }

    private void commitWindow() throws IOException {
        Files.move(folder.resolve("related/." + windows), folder.resolve("related/part-" + windows + ".avro"));
        windows++;
    }

    private void measure(Scoreboard board) throws Exception {
        Map<String, Function<Random, String>> kinds = new LinkedHashMap<>();
        kinds.put("constant", random -> "GET /healthz HTTP/1.1\r\nHost: x\r\n\r\n");
        kinds.put(
                "a list of ten",
                random -> "GET /v1/products/P" + random.nextInt(PRODUCTS) + "/complements HTTP/1.1\r\nHost: x\r\n\r\n");
        kinds.put("a cart of three", random -> {
            String cart = random.ints(3, 0, PRODUCTS)
                    .mapToObj(product -> "\"P" + product + '"')
                    .collect(Collectors.joining(",", "{\"product_ids\":[", "]}"));
            return "POST /v1/cart/complements HTTP/1.1\r\nHost: x\r\nContent-Length: " + cart.length() + "\r\n\r\n"
                    + cart;
        });
        Map<String, List<Load>> loads = new LinkedHashMap<>();
        for (int round = 0; round <= ROUNDS; round++) {
            for (Map.Entry<String, Function<Random, String>> kind : kinds.entrySet()) {
                commitWindow();
                Load load = load(kind.getValue());
                // The first round warms up.
                if (round > 0) {
                    loads.computeIfAbsent(kind.getKey(), first -> new ArrayList<>())
                            .add(load);
                }
            }
        }
        Load constant = median(requireNonNull(loads.remove("constant")));
        loads.forEach((kind, rounds) -> board.add(
                kind + ": requests, and the 99th percentile",
                median(rounds).describe(),
                "a constant reply: " + constant.describe(),
                Scoreboard.figure(median(rounds).perSecond / constant.perSecond) + " of the rate; "
                        + Scoreboard.longer(median(rounds).slowMillis, constant.slowMillis)));
        board.add("failed or half-updated answers", Long.toString(faults.get()));
    }

    private static Load median(List<Load> rounds) {
        return new Load(
                rounds.stream().mapToDouble(Load::perSecond).sorted().toArray()[ROUNDS / 2],
                rounds.stream().mapToDouble(Load::slowMillis).sorted().toArray()[ROUNDS / 2]);
    }

    private Load load(Function<Random, String> request) throws Exception {
        ExecutorService clients = Executors.newFixedThreadPool(CONNECTIONS);
        LongArrayList nanos = new LongArrayList();
        try {
            for (Future<LongArrayList> client : clients.invokeAll(IntStream.range(0, CONNECTIONS)
                    .<Callable<LongArrayList>>mapToObj(seed -> () -> ask(request, new Random(seed)))
                    .toList())) {
                nanos.addAll(client.get());
            }
        } finally {
            clients.shutdown();
        }
        nanos.sort(null);
        return new Load(
                (double) nanos.size() / (double) PHASE.toSeconds(),
                (double) nanos.getLong(nanos.size() * 99 / 100) / 1e6);
    }

    /** One request after another on one connection. Every reply ends with a brace and a line break. */
    private LongArrayList ask(Function<Random, String> request, Random random) throws IOException {
        LongArrayList nanos = new LongArrayList();
        byte[] buffer = new byte[1 << 16];
        try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), port)) {
            socket.setTcpNoDelay(true);
            for (long end = System.nanoTime() + PHASE.toNanos(); System.nanoTime() - end < 0; ) {
                byte[] bytes = request.apply(random).getBytes(UTF_8);
                long start = System.nanoTime();
                socket.getOutputStream().write(bytes);
                int length = 0;
                while (length < 2 || buffer[length - 1] != '\n' || buffer[length - 2] != '}') {
                    int read = socket.getInputStream().read(buffer, length, buffer.length - length);
                    if (read < 0) {
                        throw new IOException("The server has closed the connection.");
                    }
                    length += read;
                }
                nanos.add(System.nanoTime() - start);
                faults.addAndGet(isWhole(new String(buffer, 0, length, StandardCharsets.ISO_8859_1)) ? 0 : 1);
            }
        }
        return nanos;
    }

    /** A cart's score is one product's, or the sum of a few, so its whole part is a multiple of the window's number. */
    private static boolean isWhole(String reply) {
        int asOf = reply.indexOf("\"as_of\":\"1970-01-01T");
        int items = 0;
        int window = asOf < 0 ? 1 : Integer.parseInt(reply, asOf + 20, asOf + 22, 10);
        for (int at = reply.indexOf("\"score\":"); at >= 0; at = reply.indexOf("\"score\":", at + 1)) {
            items += Integer.parseInt(reply, at + 8, reply.indexOf('.', at), 10) % window == 0 ? 1 : 0;
        }
        return reply.startsWith("HTTP/1.1 200") && items == (asOf < 0 ? 0 : 10);
    }
}
