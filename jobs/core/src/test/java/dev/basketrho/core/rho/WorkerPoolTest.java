package dev.basketrho.core.rho;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.basketrho.core.BadInputException;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Phaser;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(value = 30, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class WorkerPoolTest {
    @Test
    void laterCallsReuseItsThreads() {
        WorkerPool pool = new WorkerPool(2);
        Set<Thread> threads = ConcurrentHashMap.newKeySet();

        for (int call = 0; call < 50; call++) {
            Phaser bothBusy = new Phaser(2);
            pool.forEach(List.of("a", "b"), item -> {
                threads.add(Thread.currentThread());
                bothBusy.arriveAndAwaitAdvance();
            });
        }

        assertThat(threads).contains(Thread.currentThread()).hasSizeBetween(2, 10);
    }

    @Test
    void eachItemIsDoneOnce() {
        AtomicIntegerArray done = new AtomicIntegerArray(5_000);

        new WorkerPool(3).forEach(IntStream.range(0, done.length()).boxed().toList(), done::incrementAndGet);

        assertThat(IntStream.range(0, done.length()).map(done::get)).containsOnly(1);
    }

    @Test
    void itsWorkersWorkAtOnceAndAHelpersFailureKeepsItsType() {
        Phaser allBusy = new Phaser(3);
        Set<Integer> workers = ConcurrentHashMap.newKeySet();

        assertThatThrownBy(() -> new WorkerPool(3).forEachByWorker(List.of("a", "b", "c"), (item, worker) -> {
                    workers.add(worker);
                    allBusy.arriveAndAwaitAdvance();
                    if (worker == 2) {
                        throw new BadInputException("too large");
                    }
                }))
                .isInstanceOf(BadInputException.class);
        assertThat(workers).containsExactlyInAnyOrder(0, 1, 2);
    }
}
