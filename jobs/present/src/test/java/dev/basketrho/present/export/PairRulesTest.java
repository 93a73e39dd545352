package dev.basketrho.present.export;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import dev.basketrho.result.SmallResult;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import org.junit.jupiter.api.Test;

class PairRulesTest {
    /** Of 400 baskets, 30 hold -5, 40 hold tea, and 24 hold both. The virtual product "set" also meets -5. */
    @Test
    void eachPairThatHasMetGivesTwoRulesAndAVirtualProductGivesNone() throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        PairRules.write(SmallResult.create(), bytes);

        try (CsvReader<NamedCsvRecord> rules = CsvReader.builder().ofNamedCsvRecord(bytes.toString(UTF_8))) {
            assertThat(rules.stream())
                    .extracting(
                            rule -> rule.getField("antecedents"),
                            rule -> rule.getField("consequents"),
                            rule -> rule.getField("support"),
                            rule -> rule.getField("confidence"))
                    .containsExactly(tuple("-5", "tea", "0.06", "0.8"), tuple("tea", "-5", "0.06", "0.6"));
        }
    }
}
