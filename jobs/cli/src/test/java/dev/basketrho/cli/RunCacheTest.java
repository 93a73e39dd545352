package dev.basketrho.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.flink.api.common.JobExecutionResult;
import org.apache.flink.core.execution.JobClient;
import org.apache.flink.core.execution.JobListener;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What {@code run} takes over from its streaming job must equal what the two commands make without it. */
class RunCacheTest {
    @TempDir
    Path folder;

    /** Counts the jobs that are submitted. */
    public static final class JobCounter implements JobListener {
        static final AtomicInteger JOBS = new AtomicInteger();

        @Override
        public void onJobSubmitted(JobClient job, Throwable failure) {
            JOBS.incrementAndGet();
        }

        @Override
        public void onJobExecuted(JobExecutionResult result, Throwable failure) {}
    }

    /** Every run has the streaming job and the products job. The elasticities need a third, and only one category needs the pairs job. */
    @ParameterizedTest
    @CsvSource({"--window=7d, --lambda=0.1, 3", "--window=all, --steps=related, 2", "--window=all, --category=c1, 4"})
    void runWritesTheSameAsStreamAndThenAnalyze(String forStream, String forAnalysis, int jobs) throws IOException {
        Path receipts = TestShop.write(folder.resolve("in.csv"), new TestShop(8, 35, 20, 60).linesByTime());
        List<String> rows = new ArrayList<>(List.of("product_id,name,category,subcategory,replaced_by"));
        for (int n = 0; n < 65; n++) {
            rows.add("p" + n + ",kind" + n % 9 + " size" + n % 4 + ",c" + n % 3 + ",s" + n % 6 + ","
                    + (n == 4 ? "p10" : ""));
        }
        List<Object> options =
                List.of("--catalog", Files.write(folder.resolve("catalog.csv"), rows), "--min-baskets=25", "--top-k=4");
        Path together = folder.resolve("together");
        Path apart = folder.resolve("apart");

        JobCounter.JOBS.set(0);
        Cli.succeed(
                "run",
                receipts,
                "--out",
                together,
                "--format=jsonl",
                options,
                forStream,
                forAnalysis,
                "-Dexecution.job-listeners=" + JobCounter.class.getName());
        assertThat(JobCounter.JOBS).hasValue(jobs);
        Cli.succeed("stream", receipts, "--out", apart, "--format=jsonl", options, forStream);
        Cli.succeed("analyze", "--savepoint", apart, "--out", apart, options, forAnalysis);

        new Outputs(together).assertSameTablesAs(apart);
        for (String sink : List.of("related", "fallbacks")) {
            assertThat(new Outputs(together).lines(sink)).isNotEmpty().isEqualTo(new Outputs(apart).lines(sink));
        }
    }
}
