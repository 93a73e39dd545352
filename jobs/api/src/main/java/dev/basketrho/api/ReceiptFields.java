package dev.basketrho.api;

import dev.basketrho.core.Api;
import java.io.Serializable;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Gives the fields of a receipt line, or of a whole basket, that is in a type of your own. They are recognised by their names, as
 * a file's columns are, so they may include {@code store_id}, {@code customer_id}, {@code promotion} and a product's name and category.
 */
@Api
@FunctionalInterface
public interface ReceiptFields<T> extends Serializable {
    /** A value may be null, text, a number, a time or bytes. A basket has a list of maps under the name {@code items}. */
    Map<String, ? extends @Nullable Object> of(T element);
}
