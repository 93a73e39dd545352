package dev.basketrho.bench;

import static java.util.Objects.requireNonNull;

import dev.basketrho.core.Internal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.logging.Level;

/** Runs the named benchmarks, or all of them, and prints their table. */
@Internal
public final class Benchmarks {
    private interface Benchmark {
        void run(Scoreboard board) throws Exception;
    }

    private Benchmarks() {}

    private static Map<String, Benchmark> byName() {
        Map<String, Benchmark> all = new LinkedHashMap<>();
        all.put("2m", BackfillBenchmark::twoMillion);
        all.put("hourly", BackfillBenchmark::hourly);
        all.put("restore", BackfillBenchmark::restore);
        all.put("start", ReleaseBenchmark::smallFile);
        all.put("weekly", ReleaseBenchmark::weeklyWindows);
        all.put("backlog", BacklogBenchmark::run);
        all.put("cores", BackfillBenchmark::cores);
        all.put("20m", BackfillBenchmark::twentyMillion);
        all.put("ledger-2m", board -> LedgerBenchmark.run(Workload.TWO_MILLION, "2M", board));
        all.put("ledger-20m", board -> LedgerBenchmark.run(Workload.TWENTY_MILLION, "20M", board));
        all.put("chain", ChainBenchmark::run);
        all.put("wide", WideBenchmark::run);
        all.put("demo", DemoBenchmark::run);
        all.put("report", ReportBenchmark::run);
        all.put("refresh", RefreshBenchmark::run);
        all.put("ranker", RankerBenchmark::run);
        all.put("ward", WardBenchmark::run);
        all.put("elasticities", ElasticityBenchmark::run);
        all.put("kafka-heap", board -> KafkaBenchmark.run("packed", board));
        all.put("kafka-rocksdb", board -> KafkaBenchmark.run("rocksdb", board));
        all.put("skew", SkewBenchmark::run);
        all.put("serve", ServeBenchmark::run);
        all.put("soak", Soak::run);
        all.put("alerts", AlertBenchmark::run);
        all.put("alert-cost", BackfillBenchmark::alertCost);
        all.put("alert-parts", AlertPartsBenchmark::run);
        all.put("sizing", Sizing::run);
        return all;
    }

    public static void main(String[] args) throws Exception {
        java.util.logging.Logger.getLogger("").setLevel(Level.SEVERE);
        Map<String, Benchmark> all = byName();
        List<String> names = args.length == 0 ? List.copyOf(all.keySet()) : List.of(args);
        if (!all.keySet().containsAll(names)) {
            System.err.println("error: the benchmarks are " + String.join(", ", all.keySet()) + ".");
            System.exit(2);
        }
        // The launcher records its archive of classes now, and not in a timed run.
        Processes.run("./basketrho", "run", "--help");
        Scoreboard board = new Scoreboard();
        for (String name : names) {
            requireNonNull(all.get(name)).run(board);
            System.gc();
        }
        System.out.print(board);
    }
}
