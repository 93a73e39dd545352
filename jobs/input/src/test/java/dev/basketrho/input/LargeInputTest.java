package dev.basketrho.input;

import static org.assertj.core.api.Assertions.assertThat;

import dev.basketrho.input.layout.LayoutOptions;
import dev.basketrho.input.layout.Rule;
import dev.basketrho.input.layout.SaleOptions;
import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;

/** The rules on inputs of which the sample is a small part, so that it has most products only once or twice. */
class LargeInputTest extends InputTest {
    private static final int BASKETS = 20_000;
    private static final int BASKETS_A_DAY = 20;

    private final Random random = new Random(1);
    private ReadOptions options = Reading.DETECT;

    /** Each basket has three lines. {@code cells} gives what follows the time on a line of a basket. */
    private Reading shop(String columns, IntFunction<Object> receipt, IntFunction<String> cells) throws IOException {
        StringBuilder text = new StringBuilder("receipt,date," + columns + "\n");
        for (int basket = 0; basket < BASKETS; basket++) {
            LocalDateTime time = LocalDateTime.of(2020, 1, 1, 9, 0)
                    .plusDays(basket / BASKETS_A_DAY)
                    .plusMinutes(basket % BASKETS_A_DAY * 4L);
            for (int line = 0; line < 3; line++) {
                text.append(receipt.apply(basket) + "," + time + "," + cells.apply(basket) + "\n");
            }
        }
        Path file = write("in.csv", text.toString());
        return new Reading(options, ReadingHistory.NONE, folder.resolve(".scratch"), List.of(file));
    }

    private static String word(int number) {
        StringBuilder word = new StringBuilder("w");
        Integer.toString(number).chars().forEach(digit -> word.append((char) (digit - '0' + 'a')));
        return word.toString();
    }

    @Test
    void storesAreToldApartWhereAFewNumbersRecurEachDay() throws IOException {
        Reading reading = shop(
                "item,Filiale",
                basket -> 301 + basket % BASKETS_A_DAY / 4,
                basket -> word(random.nextInt(50)) + ",F" + basket % 4);

        assertThat(reading.countedBaskets()).hasSize(BASKETS);
    }

    @Test
    void aSingleDayIsSampledAsIfItWereTheWholeInput() throws IOException {
        LocalDate day = LocalDate.of(2021, 3, 15);
        options = Reading.with(
                LayoutOptions.DETECT.with(new SaleOptions(day, day, null, null, false, SaleOptions.USUAL_BASKET_GAP)));
        Reading reading = shop(
                "item,Filiale",
                basket -> basket % BASKETS_A_DAY / 10,
                basket -> word(random.nextInt(50)) + ",F" + basket % 10);

        assertThat(reading.countedBaskets()).hasSize(BASKETS_A_DAY);
    }

    @Test
    void variantsOfOneModelAreNotTakenForARenamedProduct() throws IOException {
        Set<String> names = new HashSet<>();
        Reading reading = shop("description,Model", basket -> basket, basket -> {
            int model = random.nextInt(20_000);
            String name = word(model) + (random.nextBoolean() ? " S" : " L");
            names.add(name);
            return name + ",M" + model;
        });

        assertThat(reading.plan.products()).hasSameSizeAs(names);
        assertThat(reading.warnings()).noneMatch(warning -> warning.contains("renamed"));
    }

    @Test
    void renamedProductsAreStillFound() throws IOException {
        Reading reading = shop("description,Model", basket -> basket, basket -> {
            int model = random.nextInt(1_000);
            return word(model) + (model % 20 == 0 && basket > BASKETS / 2 ? " new" : "") + ",M" + model;
        });

        assertThat(reading.plan.products()).hasSize(1_000);
        assertThat(reading.plan.understood()).anyMatch(line -> line.startsWith(Rule.RENAMED_PRODUCTS.because("")));
    }

    @Test
    void sizesUnderOneNameAreNotTakenForChangingIds() throws IOException {
        Reading reading = shop("sku,name", basket -> basket, basket -> {
            int model = random.nextInt(3) == 0 ? random.nextInt(150) : 150 + random.nextInt(20);
            return model + "-" + (model < 150 ? random.nextInt(24) : 0) + "," + word(model);
        });

        assertThat(reading.warnings()).isEmpty();
    }

    @Test
    void aNameThatIsSeldomTranslatedDoesNotSplitItsProduct() throws IOException {
        Reading reading = shop("sku,name", basket -> basket, basket -> {
            int product = random.nextInt(2_000);
            int language = random.nextInt(1_000);
            return "P" + product + "," + word(product) + (language < 10 ? word(language) : "");
        });

        assertThat(reading.plan.products()).hasSize(2_000);
    }
}
