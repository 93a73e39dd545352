package dev.basketrho.core.rank.similarity;

import dev.basketrho.core.catalog.NameTokenizer;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Recognises from two names that one product is an accessory for the other. An accessory repeats the name of what it is for, so
 * the two names are very similar although neither product can replace the other.
 */
final class Accessories {
    /**
     * The usual kinds of accessory, in English, German, French, Spanish, Italian, Dutch and Czech. The word "accessory" itself is
     * left out, because names use it for the product's department.
     */
    private static final Set<String> KINDS = stems("""
            adapter adaptor blades cable cartridge case charger cover dock holder lid mount protector refill
            sleeve stand strap toner warranty
            hülle ladegerät kabel halterung schutzfolie klingen patrone deckel garantie
            coque housse étui chargeur adaptateur cartouche couvercle
            funda carcasa cargador adaptador soporte correa cartucho recambio garantía
            custodia caricatore adattatore cavo supporto cinturino cartuccia coperchio garanzia
            hoes hoesje oplader houder deksel
            pouzdro kryt nabíječka držák záruka
            """);

    private static final Set<String> FOR = stems("for für pour para voor");

    private final List<String> words;
    private final boolean namesKind;
    private final boolean saysFor;

    /** Takes the stems of one product's name. */
    Accessories(List<String> words) {
        this.words = words;
        namesKind = !Collections.disjoint(KINDS, words);
        saysFor = !Collections.disjoint(FOR, words);
    }

    private static Set<String> stems(String words) {
        return NameTokenizer.of(words).stream().map(NameTokenizer::stem).collect(Collectors.toUnmodifiableSet());
    }

    /** Whether either product is an accessory for the other. The two names must have words in common. */
    boolean isOneForTheOther(Accessories other) {
        return namesKind != other.namesKind
                || (saysFor && !other.saysFor && saysItIsFor(words, other.words))
                || (other.saysFor && !saysFor && saysItIsFor(other.words, words));
    }

    /** Whether a name like "pencil for Acme tablet" has the other name's words after its "for", and a new word before it. */
    private static boolean saysItIsFor(List<String> accessory, List<String> product) {
        for (int at = 1; at < accessory.size() - 1; at++) {
            if (FOR.contains(accessory.get(at))) {
                return !product.contains(accessory.get(at - 1))
                        && !Collections.disjoint(accessory.subList(at + 1, accessory.size()), product);
            }
        }
        return false;
    }
}
