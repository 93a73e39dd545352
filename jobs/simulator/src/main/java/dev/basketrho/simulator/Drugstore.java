package dev.basketrho.simulator;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import dev.basketrho.core.Internal;
import it.unimi.dsi.fastutil.HashCommon;
import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Random;

/** Runs a scenario, and writes its receipts, its catalog and the truth behind them. */
@Internal
public final class Drugstore {
    public static final String RECEIPTS = "receipts.csv";
    public static final String CATALOG = "catalog.csv";
    public static final String TRUTH = "truth.json";
    public static final List<String> FILES = List.of(RECEIPTS, CATALOG, TRUTH);

    private static final double[] TRAFFIC_FROM_MONDAY = {0.95, 0.9, 0.95, 1, 1.2, 1.3, 0.7};
    private static final double RETURNED = 0.003;
    private static final double TWO_UNITS = 0.12;

    private final Scenario scenario;

    /** Decides the baskets. They must stay the same for a seed in every release, so nothing else may draw from it. */
    private final Random random;

    /** Decides the costs, the customers and the stores. */
    private final Random details;

    private final Assortment assortment;
    private final Demand demand;
    private final List<Habits.Change> changes;
    private final Habits before;
    private final Habits after;
    private final Households households;
    private long baskets;

    /** What was written, and each planted change in words. */
    public record Summary(long baskets, int products, List<String> changes) {}

    private Drugstore(Scenario scenario) {
        this.scenario = scenario;
        random = new Random(scenario.seed());
        assortment = Assortment.create(random);
        demand = new Demand(assortment);
        changes = Habits.plant(assortment, scenario.changes(), random);
        before = new Habits(assortment, List.of());
        after = new Habits(assortment, changes);
        details = new Random(HashCommon.murmurHash3(~scenario.seed()));
        households = new Households(assortment, scenario.basketsPerDay(), details);
    }

    public static Summary simulate(Scenario scenario, Path folder) throws IOException {
        Drugstore shop = new Drugstore(scenario);
        CatalogFile.write(shop.assortment, shop.details, folder.resolve(CATALOG));
        shop.writeReceipts(folder.resolve(RECEIPTS));
        Truth truth = Truth.of(scenario, shop.assortment, shop.demand, shop.changes, shop.before, shop.after);
        truth.write(folder.resolve(TRUTH));
        return new Summary(
                shop.baskets,
                shop.assortment.items().size(),
                truth.changes().stream().map(Truth.Change::story).toList());
    }

    private void writeReceipts(Path file) throws IOException {
        try (CsvWriter csv = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(file)) {
            csv.writeRecord("basket_id", "product_id", "timestamp", "quantity", "price", "customer_id", "store_id");
            for (int day = 0; day < scenario.days(); day++) {
                demand.startDay(day, random);
                Habits habits = day < scenario.dayOfChange() ? before : after;
                long count = Math.max(1, Math.round(scenario.basketsPerDay() * TRAFFIC_FROM_MONDAY[day % 7]));
                for (int second :
                        random.ints(count, 8 * 3600, 20 * 3600).sorted().toArray()) {
                    LocalDateTime time = Scenario.FIRST_DAY.plusDays(day).atTime(LocalTime.ofSecondOfDay(second));
                    writeBasket(
                            csv, habits.fillBasket(demand, random), DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(time));
                }
            }
        }
    }

    private void writeBasket(CsvWriter csv, List<Item> basket, String time) {
        baskets++;
        Households.Visit visit = households.visitFor(basket);
        for (Item item : basket) {
            String price = CatalogFile.amount(demand.cents(item));
            String quantity = random.nextDouble() < TWO_UNITS ? "2" : "1";
            csv.writeRecord("R" + baskets, item.id(), time, quantity, price, visit.customer(), visit.store());
            if (random.nextDouble() < RETURNED) {
                csv.writeRecord("C" + baskets, item.id(), time, "-1", price, visit.customer(), visit.store());
            }
        }
    }
}
