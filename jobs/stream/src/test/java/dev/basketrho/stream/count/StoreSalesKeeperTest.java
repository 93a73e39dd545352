package dev.basketrho.stream.count;

import static org.assertj.core.api.Assertions.assertThat;

import dev.basketrho.core.Micros;
import dev.basketrho.core.count.StoreSalesPage;
import dev.basketrho.stream.OperatorRig;
import dev.basketrho.stream.state.Keys;
import dev.basketrho.stream.state.StateLayout;
import java.time.Duration;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.apache.flink.api.common.typeinfo.Types;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

class StoreSalesKeeperTest {
    private static final long DAY = Duration.ofDays(1).toMillis();

    private static OperatorRig<Void> keeper(@Nullable Duration retention) throws Exception {
        return new OperatorRig<>(OperatorRig.input(StoreSalesPacker.Batch.TYPE)
                .keyBy(batch -> Keys.textAnchor(batch.group()), Types.STRING)
                .transform(
                        "keeper",
                        Types.VOID,
                        new StoreSalesKeeper(new SalesDays(retention, ZoneOffset.UTC, Long.MIN_VALUE))));
    }

    private static void sell(OperatorRig<Void> rig, String store, int day, long units) throws Exception {
        StoreSalesPage.Builder page = new StoreSalesPage.Builder(StoreSalesPage.weekOf(day));
        page.add("tea", store, "", day, units * Micros.ONE, 2_490_000);
        rig.send(new StoreSalesPacker.Batch(0, StoreSalesPage.weekOf(day), page.build()), 0);
    }

    private static List<byte[]> pagesOf(OperatorRig<Void> rig) throws Exception {
        List<byte[]> pages = new ArrayList<>();
        rig.stateOf(Keys.textAnchor(0), StateLayout.storeSales()).values().forEach(pages::add);
        return pages;
    }

    private static Map<String, Long> unitsIn(OperatorRig<Void> rig) throws Exception {
        Map<String, Long> units = new HashMap<>();
        for (byte[] bytes : pagesOf(rig)) {
            StoreSalesPage page = new StoreSalesPage(bytes);
            page.forEachProduct((product, position) -> page.forEachRow(
                    position,
                    (store, promotion, day, sales) -> units.merge(
                            page.stores().get(store) + "/" + day, sales.quantity() / Micros.ONE, Long::sum)));
        }
        return units;
    }

    @Test
    void tinyBatchesAddUpAcrossRestartsInRoomThatDependsOnlyOnTheStoreDays() throws Exception {
        Random random = new Random(1);
        Map<String, Long> expected = new HashMap<>();
        try (OperatorRig<Void> rig = keeper(null)) {
            for (int line = 1; line <= 6_000; line++) {
                String store = "s" + random.nextInt(80);
                int day = random.nextInt(7);
                sell(rig, store, day, 1);
                expected.merge(store + "/" + day, 1L, Long::sum);
                if (line % 2_000 == 0) {
                    rig.restart();
                }
            }
            assertThat(unitsIn(rig)).isEqualTo(expected);
            assertThat(pagesOf(rig).stream().mapToInt(page -> page.length).sum())
                    .isLessThan(6 * 80 * 7);
        }
    }

    @Test
    void whatIsTakenBackOrHasExpiredLeavesNothing() throws Exception {
        try (OperatorRig<Void> rig = keeper(Duration.ofDays(10))) {
            for (int day : new int[] {1, 8, 9, 15, 22}) {
                sell(rig, "north", day, 2);
            }
            sell(rig, "north", 22, -2);
            rig.restart();
            rig.completeBefore(19 * DAY + 1);
            sell(rig, "late", 2, 1);
            sell(rig, "late", 8, 1);

            assertThat(unitsIn(rig)).isEqualTo(Map.of("north/9", 2L, "north/15", 2L));
            assertThat(pagesOf(rig)).hasSize(2);
        }
    }
}
