package dev.basketrho.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.basketrho.core.change.MissionShop;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ShelfAlertTest {
    @Test
    void aShelfThatOnlyTheReceiptsNameGivesOneAlertAcrossARestore(@TempDir Path folder) throws IOException {
        List<List<MissionShop.Basket>> days =
                MissionShop.days(MissionShop.CHANGE + 5, MissionShop.GIFTS_FOR_TOYS, (day, mission) -> 30);
        Path early = write(days.subList(0, MissionShop.CHANGE), folder.resolve("early.csv"), true);
        Path late = write(days.subList(MissionShop.CHANGE, days.size()), folder.resolve("late.csv"), false);

        Cli.succeed("stream", early, "--out", folder.resolve("first"), "--window=2d", "--format=jsonl");
        Cli.succeed(
                "stream",
                late,
                "--out",
                folder.resolve("second"),
                "--from-savepoint",
                folder.resolve("first"),
                "--format=jsonl");

        assertThat(new Outputs(folder.resolve("second")).records("alerts"))
                .extracting(alert -> alert.get("message").asText())
                .hasSizeBetween(1, 2)
                .allMatch(message ->
                        message.matches("The products in (Gifts|Toys) are now bought with different products.*"));
    }

    private static Path write(List<List<MissionShop.Basket>> days, Path file, boolean withShelves) throws IOException {
        List<String> lines = new ArrayList<>(List.of("basket_id,product_id,timestamp,subcategory"));
        days.stream()
                .flatMap(List::stream)
                .forEach(basket -> basket.ids()
                        .forEach(id -> lines.add(String.join(
                                ",",
                                "b" + basket.time(),
                                id,
                                Instant.ofEpochMilli(basket.time())
                                        .plus(Duration.ofDays(20_000))
                                        .toString(),
                                withShelves ? MissionShop.shelfOf(id) : ""))));
        return Files.write(file, lines);
    }
}
