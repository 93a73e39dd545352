package dev.basketrho.result;

import static org.assertj.core.api.Assertions.assertThat;

import dev.basketrho.core.catalog.ProductDescription;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProductSearchTest {
    private static final ProductSearch SEARCH = new ProductSearch(Stream.of(
                    "5001=Oat milk 1 l", "7=Milk 500 ml", "8=Milk", "milk=Crème  fraîche", "9=ＭＵＥＳＬＩ ﬁne", "whole rye=")
            .map(line -> line.split("=", -1))
            .map(parts -> ResultProduct.described(parts[0], new ProductDescription(parts[1], "Dairy", "")))
            .toList());

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            milk          | milk:EXACT_ID 8:WHOLE 5001:WHOLE_WORDS 7:WHOLE_WORDS
            ' MILK '      | 8:WHOLE milk:WHOLE 5001:WHOLE_WORDS 7:WHOLE_WORDS
            500           | 7:WHOLE_WORDS 5001:IN_NAME_OR_ID
            creme FRAICHE | milk:WHOLE
            fraîche crè   | milk:WORD_STARTS
            muesli fine   | 9:WHOLE
            rye           | whole rye:WHOLE_WORDS
            dairy         | ''
            """)
    void theBestFitComesFirstAndEqualFitsKeepTheirOrder(String query, String expected) {
        assertThat(SEARCH.find(query)
                        .map(match -> match.product().id() + ":" + match.fit())
                        .collect(Collectors.joining(" ")))
                .isEqualTo(expected);
    }

    @Test
    void wholeWordsComeBeforeBetterSellersAndApostrophesAreIgnored() {
        ProductSearch search = new ProductSearch(Stream.of("Crumbs", "Rump steak", "Crumbly rum-cake", "Reese’s")
                .map(name -> ResultProduct.described(name, ProductDescription.NONE))
                .toList());

        assertThat(search.find("rum").map(match -> match.product().id()))
                .containsExactly("Crumbly rum-cake", "Rump steak", "Crumbs");
        assertThat(Stream.of("reeses", "reese's").flatMap(search::find)).hasSize(2);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            coca-cola  | Coca-Cola, Coca Cola Zero
            cocacola   | Coca-Cola
            dr. pepper | Dr Pepper
            mms        | M&M's
            &          | M&M's
            milk, 1.5% | Milk 1.5% (fresh)
            1.5        | Milk 1.5% (fresh)
            """)
    void punctuationIsIgnoredExceptWithinANumber(String query, String expected) {
        ProductSearch search = new ProductSearch(
                Stream.of("Coca Cola Zero", "Coca-Cola", "Dr Pepper", "M&M's", "Milk 5 x 1 l", "Milk 1.5% (fresh)")
                        .map(name -> ResultProduct.described(name, ProductDescription.NONE))
                        .toList());

        assertThat(search.find(query).map(match -> match.product().id()).collect(Collectors.joining(", ")))
                .isEqualTo(expected);
    }

    @Test
    void anEmptyQueryListsEveryProductInTheOrderGiven() {
        assertThat(SEARCH.find("").map(match -> match.product().id()))
                .containsExactly("5001", "7", "8", "milk", "9", "whole rye");
    }
}
