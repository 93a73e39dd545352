package dev.basketrho.input.line;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.basketrho.avro.state.TableLayout;
import dev.basketrho.input.layout.Layout;
import dev.basketrho.input.text.CsvScanner;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CustomerMaskTest {
    private static final TableLayout LAYOUT = new TableLayout(
            (int) ',',
            false,
            false,
            List.of("receipt", "item", "buyer", "time", "price"),
            Map.of("basket_id", List.of(0), "product_id", List.of(1), "customer_id", List.of(2)),
            false,
            false,
            null,
            List.of(),
            false,
            Long.MAX_VALUE);

    private static MaskedText masked(String row) {
        byte[] bytes = ("skipped\n" + row + "\n").getBytes(UTF_8);
        CsvScanner record = Layout.scanner(LAYOUT, bytes, "skipped\n".length(), bytes.length, 1, "a.csv");
        assertThat(record.next()).isTrue();
        return new CustomerMask(LAYOUT).apply(record);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            B1,čaj,C17,soon,2         | B1,čaj,***,soon,2
            B1,tea,,soon,2            | B1,tea,,soon,2
            B1,"a,b","C,17",soon,2    | B1,"a,b","***",soon,2
            C17-4,C17,C17,soon,2      | ***-4,C17,***,soon,2
            B170,tea,17,soon,2        | B170,tea,***,soon,2
            B1,tea,green,C17,noon,2   | B1,tea,***,***,noon,2
            B1,C17,noon,2             | B1,***,***,2
            B1,"tea,C17,noon,2        | B1,"tea,***,noon,2
            """)
    void hidesEveryFieldThatCouldBeTheCustomer(String row, String expected) {
        assertThat(masked(row).text()).isEqualTo(expected);
    }

    @Test
    void hidesACustomerThatSlippedIntoAColumnWhoseValueTheReasonQuotes() {
        assertThat(masked("B1,C17,noon,2").maskIn("product_id 'C17' is odd")).isEqualTo("product_id '***' is odd");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {"customer_id": "C\\"17", "sku": "a"      | {"customer_id": "***", "sku": "a"
            {"sku":"a","customerId":17}x             | {"sku":"a","customerId":"***"}x
            {"sku":"a","Kundennummer":"C1            | {"sku":"a","Kundennummer":"***
            {"customer":{"id":1,"tags":[2]},"n":}    | {"customer":"***","n":}
            {"after":"{\\"member_id\\": \\"C17\\"}"      | {"after":"{\\"member_id\\": \\"***\\"}"
            {basket_id=1, customer_id=C17, n=2}      | {basket_id=1, customer_id="***", n=2}
            {"who":{"ref":"C17"},"n":                | {"who":{"ref":"***"},"n":
            {"basket_id":"17-4","n":17,"user":17,    | {"basket_id":"***-4","n":17,"user":"***",
            {"sku":"a",                              | {"sku":"a",
            base64:QzE3AA==                          | ***
            """)
    void hidesTheCustomerInARecordThatCannotBeParsed(String text, String expected) {
        assertThat(JsonMask.apply(text, List.of("who.ref"))).isEqualTo(expected);
    }

    @Test
    void keepsABinaryMessageWhereNoCustomerHasBeenSeen() {
        assertThat(JsonMask.apply("base64:QzE3AA==", List.of())).isEqualTo("base64:QzE3AA==");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "0",
                "000000",
                "0.0",
                "-1",
                "99999999",
                "-",
                "?",
                "0000-0000",
                "Guest",
                "WALK-IN",
                "Cash Customer",
                "Laufkunde",
                "Consumidor Final",
                "散客"
            })
    void aGuestIsNoCustomer(String id) {
        assertThat(new GuestIds().matches(id)).isTrue();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"1", "9", "10", "99", "999", "0001", "100000", "C000", "guest1", "ann@example.com", "Cashmore"})
    void anOrdinaryIdIsACustomer(String id) {
        assertThat(new GuestIds().matches(id)).isFalse();
    }
}
