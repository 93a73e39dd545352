package dev.basketrho.core.rho;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.ObjIntConsumer;

/** The threads that work on one share. The caller is one of them, and the others live only as long as a piece of work. */
record Crew(int size) {
    Crew {
        if (size < 1) {
            throw new IllegalArgumentException("A share needs at least one thread, not " + size);
        }
    }

    <T> void forEach(List<T> items, Consumer<T> work) {
        forEachByMember(items, (item, member) -> work.accept(item));
    }

    /** The work is also told which member does it, from 0, so that each can have its own scratch space. */
    <T> void forEachByMember(List<T> items, ObjIntConsumer<T> work) {
        AtomicInteger next = new AtomicInteger();
        CompletableFuture<?>[] members = new CompletableFuture<?>[Math.min(size, items.size())];
        for (int member = members.length - 1; member >= 0; member--) {
            int number = member;
            members[member] = CompletableFuture.runAsync(
                    () -> {
                        for (int at = next.getAndIncrement(); at < items.size(); at = next.getAndIncrement()) {
                            work.accept(items.get(at), number);
                        }
                    },
                    member == 0 ? Runnable::run : task -> new Thread(task, "rho-tiles-helper").start());
        }
        try {
            CompletableFuture.allOf(members).join();
        } catch (CompletionException failed) {
            // The cause keeps its type, which tells bad input and a full heap from other failures.
            if (failed.getCause() instanceof Error error) {
                throw error;
            }
            throw failed.getCause() instanceof RuntimeException cause ? cause : failed;
        }
    }
}
