package dev.basketrho.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.basketrho.core.count.CustomerKey;
import dev.basketrho.input.text.Lists;
import dev.basketrho.stream.state.CustomerStatus;
import dev.basketrho.stream.state.SavepointInfo;
import dev.basketrho.stream.state.StateLayout;
import dev.basketrho.stream.state.StoredOperators;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs whole jobs on a shop that has, each day, 40 baskets of known customers, 10 of a shared card and 10 of guests. */
class CustomersTest {
    private static final String HEADER = "basket_id,product_id,customer_id,timestamp,quantity";
    private static final String ID = "Zq7Secret";
    private static final int CUSTOMERS = 40;
    private static final int LINES_A_DAY_WITH_ID = 2 * 50;

    @TempDir
    Path folder;

    private static List<String> days(int from, int to) {
        List<String> rows = new ArrayList<>();
        for (int day = from; day < to; day++) {
            for (int basket = 0; basket < 60; basket++) {
                String customer =
                        basket < CUSTOMERS ? ID + basket : basket < 50 ? ID + "Till" : basket < 55 ? "0" : "Guest";
                String time = LocalDate.of(2024, 3, 1).plusDays(day) + "T10:%02d:00".formatted(basket);
                for (String product : List.of("tea" + basket % 4, "cake" + (basket + day) % 5)) {
                    rows.add(String.join(",", "Receipt" + day + "x" + basket, product, customer, time, "1"));
                }
            }
        }
        return rows;
    }

    private Path file(String name, List<String> rows) throws IOException {
        return Files.write(
                folder.resolve(name),
                Stream.concat(Stream.of(HEADER), rows.stream()).toList());
    }

    /** Continues the savepoint of the folder {@code from}, unless that is empty. */
    private Optional<CustomerStatus> stream(Path input, String from, String out, Object... options) throws IOException {
        Cli.succeed(
                "stream",
                input,
                "--window=all",
                "--out",
                folder.resolve(out),
                from.isEmpty() ? List.of() : List.of("--from-savepoint", folder.resolve(from)),
                List.of(options));
        return CustomerStatus.in(SavepointInfo.read(folder.resolve(out)));
    }

    private byte[] saltIn(String out) throws IOException {
        List<byte[]> salts = StoredOperators.of(SavepointInfo.read(folder.resolve(out)))
                .list(StateLayout.CUSTOMER_HASHES_UID, StateLayout.customerSalt(), true);
        assertThat(salts).hasSize(1);
        return salts.get(0);
    }

    private static String contentOf(Path out) throws IOException {
        StringBuilder all = new StringBuilder();
        try (Stream<Path> files = Files.walk(out)) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                all.append(Files.readString(file, ISO_8859_1));
            }
        }
        return all.toString();
    }

    @Test
    void noOutputAndNoStateHoldsAnId() throws IOException {
        List<String> rows = days(0, 5);
        rows.addAll(List.of(
                "Bad1,tea1," + ID + "1,never,1",
                "Bad2,tea,green," + ID + "2,2024-03-05T12:00:00,1",
                "Bad3," + ID + "3,2024-03-05T12:00:00",
                "Bad4,\"tea1," + ID + "4,2024-03-05T12:00:00,1",
                ID + "5-9,tea1," + ID + "5,2024-03-05T12:00:00,some"));
        IntStream.range(0, 4).forEach(tea -> rows.add(ID + "6-9,tea" + tea + "," + ID + "6,2024-03-01T12:00:00,1"));
        Path out = folder.resolve("out");

        Cli run = Cli.succeed(
                "run",
                file("receipts.csv", rows),
                "--out",
                out,
                "--window=1d",
                "--format=jsonl",
                "--max-basket-size=3",
                "--parallelism=2",
                "-Dexecution.checkpointing.snapshot-compression=false");

        assertThat(contentOf(out.resolve("savepoint")))
                .as("the last day's open baskets")
                .contains("Receipt4x17");
        assertThat(new Outputs(out).records("rejected")).hasSize(9);
        assertThat((contentOf(out) + run.out() + run.err()).contains(ID)).isFalse();
        assertThat(run.out())
                .contains("the analysis learns from the customers of " + 5 * LINES_A_DAY_WITH_ID + " lines")
                .doesNotContain("a sample of", "before the latest sale");
        assertThat(run.err()).contains("1 customer id has too many baskets");
        JsonNode customers = new Outputs(out).summary().get("customers");
        assertThat(customers.get("customers").asInt()).isEqualTo(CUSTOMERS);
        assertThat(customers.get("share_of_lines").asDouble()).isCloseTo(40 / 60.0, within(1e-9));
        assertThat(customers.get("sampling_fraction").asDouble()).isEqualTo(1);
        assertThat(customers.get("shared_cards").asInt()).isEqualTo(1);
        assertThat(customers.get("retention").asText()).isEqualTo("1095d");
    }

    @Test
    void noMessageQuotesABasketIdThatIsMadeFromTheCustomers() throws IOException {
        List<String> rows = days(0, 1);
        rows.add(ID + "7-1,tea1," + ID + "7,2024-03-01T09:00:00,1");
        Path first = file("first.csv", Lists.concat(rows.subList(rows.size() - 1, rows.size()), days(0, 2)));
        stream(first, "", "a");

        Cli again = Cli.succeed(
                "stream",
                file(
                        "again.csv",
                        rows.stream()
                                .map(row -> row.replace("-1,tea1", "-1,tea2"))
                                .toList()),
                "--from-savepoint",
                folder.resolve("a"),
                "--out",
                folder.resolve("b"));

        assertThat(again.err())
                .contains("came again with other contents, such as the basket in", "line 122")
                .doesNotContain(ID);
        assertThat(Cli.succeed("inspect", first).out()).contains("***-1").doesNotContain(ID);
    }

    @Test
    void laterRunsInheritTheSaltAndTheSettingsAndCanRetract() throws IOException {
        Path later = file("later.csv", days(2, 5));
        stream(file("first.csv", days(0, 2)), "", "a", "--customer-retention=3d", "--parallelism=2");

        assertThat(stream(later, "a", "b", "--parallelism=3", "-Dstate.backend.type=rocksdb")
                        .orElseThrow()
                        .lines())
                .as("the last day and the three before it")
                .isEqualTo(4L * LINES_A_DAY_WITH_ID);
        assertThat(saltIn("b")).hasSize(16).isEqualTo(saltIn("a"));
        assertThat(stream(later, "b", "c", "--retract").orElseThrow().lines()).isEqualTo(LINES_A_DAY_WITH_ID);
    }

    @Test
    void turningCustomersOffDeletesThemUntilTheyAreTurnedOnAgain() throws IOException {
        stream(file("0.csv", days(0, 1)), "", "a");

        assertThat(stream(file("1.csv", days(0, 2)), "a", "b", "--no-customers"))
                .isEmpty();
        assertThat(saltIn("b")).isEmpty();
        assertThat(StoredOperators.of(SavepointInfo.read(folder.resolve("b"))).hasNoKeys(StateLayout.CUSTOMERS_UID))
                .isTrue();
        assertThat(stream(file("2.csv", days(2, 3)), "b", "c")).isEmpty();
        assertThat(stream(file("3.csv", days(2, 4)), "c", "d", "--keep-customers")
                        .orElseThrow()
                        .lines())
                .isEqualTo(LINES_A_DAY_WITH_ID);
        assertThat(saltIn("d")).hasSize(16).isNotEqualTo(saltIn("a"));
        assertThat(SavepointInfo.read(folder.resolve("d")).baskets()).isEqualTo(4 * 60);
    }

    @Test
    void pastTheLimitTheAnalysisUsesASampleOfWholeCustomersWithinTheHorizon() throws IOException {
        Path out = folder.resolve("out");

        Cli run = Cli.succeed(
                "run",
                file("a.csv", days(0, 6)),
                "--out",
                out,
                "--window=1d",
                "--horizon=2d",
                "--max-customer-lines=100",
                "--exclude=cake*");

        JsonNode customers = new Outputs(out).summary().get("customers");
        double buckets = customers.get("sampling_fraction").asDouble() * CustomerKey.BUCKETS;
        long sampled = IntStream.range(0, CUSTOMERS)
                .filter(number -> CustomerKey.bucketOfId(ID + number) < buckets)
                .count();
        boolean hasTill = CustomerKey.bucketOfId(ID + "Till") < buckets;
        assertThat(run.out())
                .contains("a sample of", "--max-customer-lines 100", "more than 2d before the latest sale");
        assertThat(customers.get("retention").asText()).isEqualTo("2d");
        assertThat(customers.get("customers").asLong()).isEqualTo(sampled + (hasTill ? 1 : 0));
        assertThat(customers.get("share_of_lines").asDouble())
                .isCloseTo((double) (sampled + (hasTill ? 10 : 0)) / 60, within(1e-9));
    }

    @Test
    void refusesSettingsThatCannotWork() throws IOException {
        List<Object> command = List.of("stream", file("a.csv", days(0, 1)), "--out", folder.resolve("out"));

        assertThat(Cli.refuse(command, "--no-customers", "--keep-customers")).contains("Give one of them");
        assertThat(Cli.refuse(command, "--customer-retention=0s")).contains("at least 1d", "--no-customers");
        assertThat(Cli.refuse(command, "--max-customer-lines=0")).contains("--max-customer-lines is 0");
    }
}
