package dev.basketrho.present.report;

import static org.assertj.core.api.Assertions.assertThat;

import dev.basketrho.present.finding.Phrase;
import dev.basketrho.present.finding.ShopBuilder;
import dev.basketrho.result.ShelfName;
import java.io.IOException;
import org.junit.jupiter.api.Test;

class HtmlTest {
    @Test
    void textIsEscapedOnceAndMarkupNever() {
        Html name = Html.of("<b title=\"%s\">%s</b>", "\"'", "<script>&%s");

        assertThat(Html.of("<p>%s</p>", name).markup())
                .isEqualTo("<p><b title=\"&quot;&#39;\">&lt;script&gt;&amp;%s</b></p>");
    }

    @Test
    void aShelfIsLinkedOnlyIfItHasAPage() throws IOException {
        ShopBuilder shop = new ShopBuilder();
        shop.add("Mint", "Tea & coffee", 50);
        Phrase phrase = Phrase.of(
                "%s or %s",
                new Phrase.OfShelf("Tea & coffee", new ShelfName("Tea & coffee", "")),
                new Phrase.OfShelf("Soap", new ShelfName("Soap", "")));

        assertThat(Html.linked(phrase, shop.review()).markup())
                .isEqualTo("<a href=\"#shelf/Tea%20%26%20coffee/\">Tea &amp; coffee</a> or Soap");
    }
}
