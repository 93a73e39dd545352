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
class CrewTest {
    @Test
    void eachItemIsDoneOnce() {
        AtomicIntegerArray done = new AtomicIntegerArray(5_000);

        new Crew(3).forEach(IntStream.range(0, done.length()).boxed().toList(), done::incrementAndGet);

        assertThat(IntStream.range(0, done.length()).map(done::get)).containsOnly(1);
    }

    @Test
    void itsMembersWorkAtOnceAndAHelpersFailureKeepsItsType() {
        Phaser allBusy = new Phaser(3);
        Set<Integer> members = ConcurrentHashMap.newKeySet();

        assertThatThrownBy(() -> new Crew(3).forEachByMember(List.of("a", "b", "c"), (item, member) -> {
                    members.add(member);
                    allBusy.arriveAndAwaitAdvance();
                    if (member == 2) {
                        throw new BadInputException("too large");
                    }
                }))
                .isInstanceOf(BadInputException.class);
        assertThat(members).containsExactlyInAnyOrder(0, 1, 2);
    }
}
