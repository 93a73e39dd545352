package dev.basketrho.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class UndatedReceiptsTest {
    @Test
    void receiptsWithPricesAreToldThatTheElasticitiesLackDates(@TempDir Path folder) throws IOException {
        Path receipts = Files.writeString(folder.resolve("receipts.csv"), """
                basket_id,product_id,price
                1,tea,2.50
                1,milk,1.20
                2,tea,2.00
                2,jam,3.10
                """);

        Cli.succeed("run", receipts, "--out", folder.resolve("out"), "--steps=elasticities", "--min-baskets=1");

        assertThat(new Outputs(folder.resolve("out"))
                        .summary()
                        .at("/skipped/elasticities")
                        .asText())
                .contains("the receipts have no dates");
    }
}
