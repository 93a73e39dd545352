package dev.basketrho.core.rho;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.ObjIntConsumer;

/**
 * The threads that work on one share of the tiles. The calling thread is worker 0. The others are kept from one call to the
 * next and end after a short idle time, so the pool needs no closing.
 */
final class WorkerPool {
    final int size;
    private final ThreadPoolExecutor helpers;

    WorkerPool(int size) {
        this.size = size;
        helpers = new ThreadPoolExecutor(size, size, 2, TimeUnit.SECONDS, new LinkedBlockingQueue<>(), task -> {
            Thread helper = new Thread(task, "rho-tiles-helper");
            helper.setDaemon(true);
            return helper;
        });
        helpers.allowCoreThreadTimeOut(true);
    }

    <T> void forEach(List<T> items, Consumer<T> work) {
        forEachByWorker(items, (item, worker) -> work.accept(item));
    }

    /** Also tells the work the number of the worker that does it, so that each worker can have its own scratch space. */
    <T> void forEachByWorker(List<T> items, ObjIntConsumer<T> work) {
        AtomicInteger next = new AtomicInteger();
        CompletableFuture<?>[] workers = new CompletableFuture<?>[Math.min(size, items.size())];
        for (int worker = workers.length - 1; worker >= 0; worker--) {
            int number = worker;
            workers[worker] = CompletableFuture.runAsync(
                    () -> {
                        for (int at = next.getAndIncrement(); at < items.size(); at = next.getAndIncrement()) {
                            work.accept(items.get(at), number);
                        }
                    },
                    worker == 0 ? Runnable::run : helpers);
        }
        try {
            CompletableFuture.allOf(workers).join();
        } catch (CompletionException failed) {
            // The cause keeps its type, which tells bad input and a full heap from other failures.
            if (failed.getCause() instanceof Error error) {
                throw error;
            }
            throw failed.getCause() instanceof RuntimeException cause ? cause : failed;
        }
    }
}
