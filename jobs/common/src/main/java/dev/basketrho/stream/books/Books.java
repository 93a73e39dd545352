package dev.basketrho.stream.books;

import dev.basketrho.avro.state.StoredBooks;
import dev.basketrho.core.Internal;
import dev.basketrho.stream.place.InputNames;
import dev.basketrho.stream.state.SavepointInfo;
import dev.basketrho.stream.state.StateLayout;
import dev.basketrho.stream.state.StoredOperators;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.UnaryOperator;

/** Each input's account, by its name. */
@Internal
public record Books(SortedMap<String, Account> accounts) {
    /** Those of a savepoint. They begin with the first run of format 2. */
    public static Books in(SavepointInfo savepoint) throws IOException {
        StoredOperators operators = StoredOperators.of(savepoint);
        Books books = new Books(new TreeMap<>());
        for (String uid : List.of(StateLayout.LINES_UID, StateLayout.BASKETS_UID)) {
            operators.list(uid, StateLayout.books(), true).forEach(part -> books.add(part, name -> name));
        }
        return books;
    }

    Account of(String input) {
        return accounts.computeIfAbsent(input, first -> new Account());
    }

    void add(StoredBooks part, UnaryOperator<String> rename) {
        part.getFigures().forEach((input, figures) -> of(rename.apply(input)).addAll(figures));
    }

    StoredBooks toStored(InputNames inputs) {
        Map<String, Map<String, Long>> figures = new HashMap<>();
        accounts.forEach((input, account) -> figures.put(input, account.byTitle()));
        return new StoredBooks(inputs.names(), figures);
    }
}
