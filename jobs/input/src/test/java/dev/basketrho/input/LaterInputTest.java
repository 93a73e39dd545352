package dev.basketrho.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.basketrho.avro.state.SaleLine;
import dev.basketrho.core.BadInputException;
import dev.basketrho.input.layout.Rule;
import dev.basketrho.input.message.MessageDecoder;
import dev.basketrho.input.message.MessageReader;
import dev.basketrho.input.text.Lists;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the survey makes of input that overlaps other input, or that follows it. */
class LaterInputTest {
    private static final String HEADER = "basket_id,timestamp,product_id\n";

    @TempDir
    Path folder;

    /** Each basket has four lines, of which the first two are equal. Ten baskets make a day. */
    private static List<String> lines(int firstBasket, int endBasket) {
        return IntStream.range(firstBasket, endBasket)
                .boxed()
                .flatMap(basket -> Stream.of(0, 0, 1, 2)
                        .map(line -> "b%d,2025-03-%02dT1%d:00:00,p%d\n"
                                .formatted(basket, 1 + basket / 10, basket % 10, basket * 3 % 17 + line)))
                .toList();
    }

    private Path file(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }

    private Path file(String name, List<String> lines) throws IOException {
        return file(name, HEADER + String.join("", lines));
    }

    private static Reading after(ReadingHistory history, Path... files) {
        return new Reading(Reading.DETECT, history, List.of(), InputPlan.CHUNK_BYTES, files);
    }

    private static Reading first(Path... files) {
        return after(ReadingHistory.NONE, files);
    }

    private static long deliveries(Reading reading) {
        return Lists.countDistinct(reading.sales, SaleLine::getDelivery);
    }

    private static List<String> warnings(Reading reading) {
        return reading.plan.warnings(new Exclusions(List.of()), false);
    }

    @Test
    void overlappingExportsAreDeliveriesOfTheirOwn() throws IOException {
        assertThat(deliveries(first(file("a.csv", lines(0, 30)), file("b.csv", lines(29, 50)))))
                .isEqualTo(2);
    }

    @Test
    void aFileOfCorrectedBasketsIsADeliveryOfItsOwn() throws IOException {
        List<String> corrected = IntStream.range(0, 20)
                .mapToObj(line -> lines(10, 15).get(line).replaceAll(line % 4 == 3 ? "p\\d+" : "^$", "other"))
                .toList();

        assertThat(deliveries(first(file("a.csv", lines(0, 30)), file("fixes.csv", corrected))))
                .isEqualTo(2);
    }

    @Test
    void filesOfDifferentStoresAreNoPartsOfOneExport() throws IOException {
        String header = "basket_id,product_id,store_id\n";
        Reading reading = new Reading(
                Reading.without(Rule.RESTARTING_NUMBERS),
                ReadingHistory.NONE,
                List.of(),
                InputPlan.CHUNK_BYTES,
                file("a.csv", header + "1,tea,north\n1,jam,north\n"),
                file("b.csv", header + "1,egg,south\n1,ham,south\n"));

        assertThat(deliveries(reading)).isEqualTo(2);
    }

    @Test
    void afterARetractionOnlyAnUnchangedFileIsReadAgain() throws IOException {
        ReadingHistory history = first(file("a.csv", lines(0, 10))).plan.history();
        Function<Path, Reading> again = file -> new Reading(
                Reading.DETECT, history, Set.copyOf(history.files()), List.of(), InputPlan.CHUNK_BYTES, file);

        assertThat(again.apply(file("a.csv", lines(0, 10))).sales).hasSize(40);
        assertThat(again.apply(file("a.csv", lines(0, 12))).sales).hasSize(8);
    }

    @Test
    void thePartsOfOneExportAreOneDelivery() throws IOException {
        List<String> all = new ArrayList<>(lines(0, 30));
        assertThat(deliveries(first(file("a.csv", all.subList(0, 41)), file("b.csv", all.subList(41, 120)))))
                .as("cut between two equal lines")
                .isOne();

        Collections.shuffle(all, new Random(1));
        assertThat(deliveries(first(
                        file("a.csv", all.subList(0, 40)),
                        file("b.csv", all.subList(40, 80)),
                        file("c.csv", all.subList(80, 120)))))
                .as("with their lines dealt at random")
                .isOne();
    }

    @Test
    void aFileThatWasJoinedFromOverlappingExportsHasADeliveryForEachCopy() throws IOException {
        List<String> shuffled = new ArrayList<>(lines(0, 30));
        Collections.shuffle(shuffled, new Random(2));

        assertThat(deliveries(first(file("joined.csv", Lists.concat(lines(0, 30), lines(25, 40))))))
                .isEqualTo(45);
        assertThat(deliveries(first(file("shuffled.csv", shuffled)))).isOne();
    }

    @Test
    void theNewLinesOfAFileContinueItsDeliveryAndThoseOfAnotherDoNot() throws IOException {
        Reading before = first(file("a.csv", lines(0, 10)));
        long delivery = before.sales.get(0).getDelivery();

        assertThat(after(before.plan.history(), file("a.csv", lines(0, 12))).sales)
                .hasSize(8)
                .allMatch(line -> line.getDelivery() == delivery);
        assertThat(after(before.plan.history(), file("b.csv", lines(5, 12))).sales)
                .allMatch(line -> line.getDelivery() > delivery);
    }

    @Test
    void aFileThatWasReadAtAnyByteGivesEachOfItsSalesOnceItHasGrown() throws IOException {
        String start = HEADER + String.join("", lines(0, 5));
        String rest = "b5,2025-03-01T15:00:00,p12\r\nb5,2025-03-01T15:00:00,\"p 3\"\r\n";
        List<String> whole = first(file("whole.csv", start + rest)).described();
        for (int cut = 0; cut < rest.length(); cut++) {
            Reading before = first(file("a.csv", start + rest.substring(0, cut)));
            Reading later = after(before.plan.history(), file("a.csv", start + rest));

            List<String> sales = new ArrayList<>(before.described());
            if (later.sales.stream().anyMatch(SaleLine::getCompletesLine)) {
                assertThat(later.sales.get(0).getPosition())
                        .isEqualTo(before.sales.get(sales.size() - 1).getPosition());
                sales.remove(sales.size() - 1);
            }
            sales.addAll(later.described());
            assertThat(sales).as("cut after %d bytes", cut).isEqualTo(whole);
        }
    }

    @Test
    void aHalfWrittenLineThatWasCountedInAnotherBasketIsRefused() throws IOException {
        String half = "product_id,basket_id\ntea,1\njam,1\ntea,2";
        ReadingHistory history = first(file("a.csv", half)).plan.history();

        assertThatThrownBy(() -> after(history, file("a.csv", half + "7\n")))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("a.csv, line 4", "'tea,2'", "first " + half.length() + " bytes", "--retract");
    }

    @Test
    void basketsWithNoIdsAreAtRiskOnlyOnTheDaysThatTwoFilesShare() throws IOException {
        IntFunction<String> row = day -> "2025-03-%02dT10:00:00,\"tea,jam,p%d\"\n".formatted(day, day % 3);
        BiFunction<Integer, Integer, String> days = (from, to) ->
                "date,items\n" + IntStream.rangeClosed(from, to).mapToObj(row).collect(Collectors.joining());
        ReadingHistory history = first(file("a.csv", days.apply(1, 14))).plan.history();

        assertThat(warnings(after(history, file("b.csv", days.apply(11, 24)))))
                .anySatisfy(warning -> assertThat(warning).contains("b.csv", "no ids", "2025-03-11 to 2025-03-14."));
        assertThat(warnings(after(history, file("c.csv", days.apply(15, 28)))))
                .noneMatch(warning -> warning.contains("no ids"));
    }

    @Test
    void theStoreAndTheCustomerAreReadWithEachSale() throws IOException {
        Reading reading = first(file("a.csv", """
                Till,Receipt,SKU,Branch,Customer ID,User
                3,1,tea,North,c7,cashier
                3,1,jam,North,c7,cashier
                3,2,tea,South,NULL,cashier
                3,2,jam,South,,cashier
                """));

        assertThat(reading.sales)
                .extracting(line -> line.getStoreId() + "/" + line.getCustomerId())
                .containsExactly("North/c7", "North/c7", "South/", "South/");
        assertThat(reading.plan.understood()).contains("Not used: Till, User");
    }

    private ReadingHistory historyOfRecurringNumbers() throws IOException {
        StringBuilder text = new StringBuilder("Branch,Receipt,Time,SKU\n");
        for (int line = 0; line < 400; line++) {
            text.append("S%d,%d,2025-03-01T10:%02d:%02d,p%d\n"
                    .formatted(line / 2 % 2, line / 4, line / 8, line / 2 % 2 * 7, line % 13));
        }
        return first(file("stores.csv", text.toString())).plan.history();
    }

    @Test
    void aFileWithAnotherHeaderInheritsTheStoreInItsBasketIds() throws IOException {
        Reading later = after(
                historyOfRecurringNumbers(), file("b.csv", "basket_id,product_id,store_id\n5,tea,S1\n5,jam,S1\n"));

        assertThat(later.baskets.keySet()).containsExactly("S1\u001F5");
    }

    @Test
    void aMessageInheritsTheStoreInItsBasketIdOrIsRejected() throws IOException {
        MessageReader reader = new MessageReader(
                MessageDecoder.Schemas.OWN,
                Reading.DETECT.after(historyOfRecurringNumbers()),
                new ChunkReader(ZoneOffset.UTC, new Exclusions(List.of()), 10));
        Reading heard = first(file("other.csv", lines(0, 1)));
        heard.baskets.clear();
        for (String store : List.of(",\"store_id\":\"S1\"", "")) {
            byte[] json = ("{\"basket_id\":\"5\",\"product_id\":\"tea\"" + store + "}").getBytes(UTF_8);
            reader.read(new MessageReader.Message("tills-0", 0, 0, json)).replayTo(heard);
        }

        assertThat(heard.baskets.keySet()).containsExactly("S1\u001F5");
        assertThat(heard.rejected)
                .singleElement()
                .satisfies(line -> assertThat(line.getReason()).contains("'Branch'", "--basket-column"));
    }
}
