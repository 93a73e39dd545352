package dev.basketrho.present.report;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class HtmlTest {
    @Test
    void textIsEscapedOnceAndMarkupNever() {
        Html name = Html.of("<b title=\"%s\">%s</b>", "\"'", "<script>&%s");

        assertThat(Html.of("<p>%s</p>", name).markup())
                .isEqualTo("<p><b title=\"&quot;&#39;\">&lt;script&gt;&amp;%s</b></p>");
    }
}
