package dev.basketrho.input;

import dev.basketrho.input.file.FileOptions;
import dev.basketrho.input.layout.LayoutOptions;
import dev.basketrho.input.value.DateOrder;
import java.time.ZoneId;
import org.jspecify.annotations.Nullable;

/** What the user says of the receipts. A null leaves it to detection. */
public record ReadOptions(
        FileOptions file,
        LayoutOptions layout,
        ZoneId zone,
        @Nullable DateOrder dateOrder,
        @Nullable Boolean decimalComma) {
    public static ReadOptions detecting(ZoneId zone) {
        return new ReadOptions(FileOptions.DETECT, LayoutOptions.DETECT, zone, null, null);
    }
}
