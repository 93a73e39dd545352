package dev.basketrho.core.catalog;

import dev.basketrho.core.Internal;
import java.util.Set;
import java.util.regex.Pattern;

/** Recognises the names that stand for no single product. */
@Internal
public final class ProductNames {
    private static final Pattern NO_PRODUCT = Pattern.compile(
            "(?i)unknown|(sub)?total|(dotcom )?postage|shipping|delivery|carriage|discount|adjustment|tip|gratuity|(carrier|plastic|paper) bag");

    /** "Other" and "various" in English, French, German, Italian, Spanish, Portuguese and Dutch. */
    private static final Set<String> CATCH_ALL = Set.of(("other others misc miscellaneous various sundry sundries "
                    + "autre autres divers diverses sonstige sonstiges diverse altro altra altri altre vari varie "
                    + "otro otra otros otras varios outro outros outras diversos overig overige diversen")
            .split(" ", -1));

    private ProductNames() {}

    /** Whether a name or an id is that of a fee, a total or the like. */
    public static boolean isNoProduct(String name) {
        return NO_PRODUCT.matcher(name).matches();
    }

    /** Whether a name, such as "Other cheeses", covers whatever has no name of its own. */
    public static boolean isCatchAll(String name) {
        return NameTokenizer.of(name).stream().anyMatch(CATCH_ALL::contains);
    }
}
