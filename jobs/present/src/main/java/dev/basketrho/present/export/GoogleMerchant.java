package dev.basketrho.present.export;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.basketrho.core.Internal;
import dev.basketrho.core.feed.FeedKind;
import dev.basketrho.result.Result;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A supplemental feed for Google Merchant Center, in tab-separated text. */
@Internal
public final class GoogleMerchant {
    private static final int MOST_RELATED = 30;
    private static final Pattern ID = Pattern.compile("\\w[\\w-]{0,49}");

    private GoogleMerchant() {}

    public static void write(Result result, int limit, OutputStream out, Consumer<String> warnings) throws IOException {
        ShopLinks links = new ShopLinks(
                result,
                id -> Optional.of(id).filter(ID.asMatchPredicate()),
                "Google takes ids of up to 50 plain letters, digits, dashes and underscores. Run the receipts again with --product-column set to the column that has the ids of your Google product feed.",
                warnings);
        int ofEachKind = Math.min(limit, MOST_RELATED / 2);
        out.write("id\trelated_product\n".getBytes(UTF_8));
        for (String product : links.products()) {
            String related = Stream.concat(
                            links.of(product, ofEachKind, FeedKind.COMPLEMENT).stream()
                                    .map(id -> "often_bought_with:id:" + id),
                            links.of(product, ofEachKind, FeedKind.SUBSTITUTE).stream()
                                    .map(id -> "substitute:id:" + id))
                    .collect(Collectors.joining(","));
            if (!related.isEmpty()) {
                out.write((product + "\t" + related + "\n").getBytes(UTF_8));
            }
        }
    }
}
