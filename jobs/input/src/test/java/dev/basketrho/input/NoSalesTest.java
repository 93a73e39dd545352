package dev.basketrho.input;

import static org.assertj.core.api.Assertions.assertThat;

import dev.basketrho.input.layout.Aside;
import dev.basketrho.input.layout.Rule;
import dev.basketrho.input.layout.Where;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Rows that a file marks as no sale, and those that --where leaves out. */
class NoSalesTest extends InputTest {
    private static final Till TILL = Till.of(10, Till.WORDS);

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        status           | completed | Cancelled        | CANCELLED
        Order Status     | wc-completed | wc-failed     | CANCELLED
        Financial Status | partially_refunded | refunded | REFUNDED
        Void?            | false     | true             | CANCELLED
        is_cancelled     | 0         | 1                | CANCELLED
        cancelled_at     |           | 2024-03-14       | CANCELLED
        Estado           | pagado    | Anulado          | CANCELLED
        订单状态          | 已完成     | 已取消            | CANCELLED
        Transaction Type | Sale      | Refund           | REFUNDED
        event_type       | purchase  | view             | BROWSING
        event_name       | purchase  | add_to_cart      | BROWSING
        behavior_type    | buy       | pv               | BROWSING
        line_type        | item      | Payment          | TIPS_AND_PAYMENTS
        """)
    void aMarkedRowIsLeftOutTalliedAndTold(String column, String sale, String other, Aside reason) throws IOException {
        String text = TILL.lines("order_id,product," + column, "{basket},{product}," + Objects.toString(sale, ""))
                + "7,ghost," + other + "\n";

        Reading reading = read(text);

        assertThat(reading.contents()).isEqualTo(TILL.contents());
        assertThat(reading.asides).isEqualTo(Map.of(reason, 1L));
        assertThat(reading.skipped).isEqualTo(1);
        assertThat(reading.plan.understood()).anyMatch(line -> line.contains("1 row is left out"));
        assertThat(Reading.of(Reading.without(Rule.valueOf(reason.name())), write("in.csv", text))
                        .contents())
                .contains("ghost");
    }

    @Test
    void aRefundWithAMinusIsStillAReturn() throws IOException {
        Reading reading = read("order,item,qty,status\n1,tea,1,paid\n2,tea,-1,refunded\n");

        assertThat(reading.returned).isEqualTo(1);
        assertThat(reading.asides).isEmpty();
    }

    @Test
    void anOrdersStatusOnItsFirstLineHoldsForAllItsLinesAcrossChunks() throws IOException {
        String header = "Name,Financial Status,Created at,Lineitem quantity,Lineitem name,Lineitem sku,Cancelled at\n";
        String rest = "#2,,,1,Ghost,G,\n".repeat(12);

        Reading reading =
                read(header + "#1,paid,2024-03-13,1,Tea,T,\n#1,,,1,Tip,,\n#2,paid,2024-03-13,1,Ghost,G,2024-03-14\n"
                        + rest + "#3,paid,2024-03-13,1,Jam,J,\n#3,,,1,Tip,TIP-1,\n");

        assertThat(reading.contents()).containsExactly("J+TIP-1", "T");
        assertThat(reading.asides).isEqualTo(Map.of(Aside.CANCELLED, 13L, Aside.TIPS_AND_PAYMENTS, 1L));
    }

    @Test
    void aPlaceholderIsNoIdButNoneMayBeAProduct() throws IOException {
        Reading reading = read("transaction_id,item_id\n1,tea\n1,NONE\n1,(not set)\n(not set),jam\nnull,jam\n");

        assertThat(reading.contents()).containsExactly("NONE+tea");
        assertThat(reading.asides).isEqualTo(Map.of(Aside.PLACEHOLDER_IDS, 3L));
    }

    @Test
    void aVariantBelowItsProductAndASaleAboveItsLinesCountOnce() throws IOException {
        assertThat(read("item_id,order_id,parent_item_id,product_id\n1,1,,shirt\n2,1,1,shirt-blue\n3,1,NULL,cap\n")
                        .contents())
                .containsExactly("cap+shirt");
        assertThat(read("item_id,order_id,parent_item_id,product_id\n1,1,77,shirt-blue\n2,1,78,cap-red\n")
                        .contents())
                .containsExactly("cap-red+shirt-blue");
        assertThat(read("Receipt Number,Line Type,Sku\n1,Sale,\n1,Sale Line,tea\n1,Sale Line,jam\n1,Payment,\n")
                        .contents())
                .containsExactly("jam+tea");
        assertThat(read("Receipt Number,Line Type,Sku\n1,Sale,tea\n1,Sale,jam\n")
                        .contents())
                .containsExactly("jam+tea");
    }

    @Test
    void whereKeepsOrDropsValuesInAnyCase() throws IOException {
        Path file = write(
                "in.csv", "order,item,store,channel\n1,a,Köln,web\n2,b,Bonn,till\n3,c,\"Ulm, Ost\",till\n4,d,,till\n");

        assertThat(Reading.of(Reading.where("store=köln,Bonn"), file).contents())
                .containsExactly("a", "b");
        assertThat(Reading.of(Reading.where("store!=Bonn", "Channel=till"), file)
                        .contents())
                .containsExactly("c", "d");
        assertThat(Reading.of(Reading.where("3=Ulm\\, Ost,"), file).contents()).containsExactly("c", "d");
        assertThat(Reading.of(Reading.where("store=Bonn"), file).excluded).isEqualTo(3);
    }

    @Test
    void whereOverridesARuleOnItsColumn() throws IOException {
        Path file = write("in.csv", "order,item,event_type\n1,a,view\n2,b,cart\n3,c,purchase\n");

        assertThat(Reading.of(Reading.where("event_type=cart"), file).contents())
                .containsExactly("b");
    }

    @Test
    void aWhereThatCannotBeMeantIsRefused() throws IOException {
        Path file = write("in.csv", "order,item,store\n1,a,Bonn\n");

        assertRefused(() -> Reading.of(Reading.where("shop=Bonn"), file), "no column 'shop'", "'store'", "--where");
        assertRefused(
                () -> Reading.of(Reading.where("store=Bon"), file).plan.requireMostlyUsable(),
                "no row has 'Bon'",
                "'Bonn'");
        assertRefused(() -> Where.parse("store"), "store=A,B");
        assertRefused(
                () -> Reading.of(Reading.where("1=a"), write("b.csv", "a,b\nb\nb,c,a\n")), "no columns for --where");
    }
}
