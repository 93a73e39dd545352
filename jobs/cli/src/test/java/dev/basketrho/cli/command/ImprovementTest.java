package dev.basketrho.cli.command;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.basketrho.core.catalog.ProductDescription;
import dev.basketrho.result.Result;
import dev.basketrho.result.ResultProduct;
import dev.basketrho.result.RunSummary;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ImprovementTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        17   |     |        | false | {"lines_read": 100, "lines_rejected": 6}           | Many lines were rejected
        17   |     |        | false | {"lines_read": 100, "lines_rejected": 5}           | Add a category column
        17   | Tea | other  | true  | {}                                                 | Add a category column
        17   |     |        | true  | {"warnings": {"catalog": "It does not fit."}}      | the same product ids
        17   |     | Drinks | true  | {}                                                 | Add a name column
        tea  |     | Drinks | false | {"products_seen": 10, "products_eligible": 4}      | more weeks
        17   | Tea | Drinks | false | {"skipped": {"elasticities": "It needs times."}}   | the date of each sale
        17   | Tea | Drinks | true  | {"skipped": {"elasticities": "It needs prices."}}  | with prices
        17   | Tea | Drinks | true  | {"settings": {"window": "all"}}                    | --window 7d
        """)
    void theMostUsefulChangeIsNamed(
            String id, String name, String category, boolean hasTimes, String summary, String advice)
            throws IOException {
        Result result = result(id, Objects.toString(name, ""), Objects.toString(category, ""), summary);

        assertThat(Improvement.mostUseful(result, hasTimes).orElseThrow()).contains(advice);
    }

    @Test
    void aResultThatLacksNothingGetsNoAdvice() throws IOException {
        assertThat(Improvement.mostUseful(result("17", "Tea", "Drinks", "{\"settings\": {\"window\": \"7d\"}}"), true))
                .isEmpty();
    }

    private static Result result(String id, String name, String category, String summary) throws IOException {
        ResultProduct product =
                new ResultProduct(id, new ProductDescription(name, category, ""), ResultProduct.Status.ANALYSED, 10, 0);
        return new Result(
                Map.of(id, product),
                Map.of(),
                List.of(),
                null,
                Optional.of(new RunSummary(new ObjectMapper().readTree(summary))),
                Optional.empty());
    }
}
