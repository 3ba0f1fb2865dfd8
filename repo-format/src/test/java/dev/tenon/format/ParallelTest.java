package dev.tenon.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class ParallelTest {
    @Property(seed = "1", tries = 60)
    void everyItemIsTakenOnce(@ForAll @IntRange(max = 3000) int count) {
        List<Integer> items = IntStream.range(0, count).boxed().toList();
        Queue<Integer> inRuns = new ConcurrentLinkedQueue<>();
        Queue<Integer> ifLong = new ConcurrentLinkedQueue<>();
        Parallel.inRuns(items, inRuns::addAll);
        Parallel.eachIfLong(items, item -> {
            LockSupport.parkNanos(item % 400 == 7 ? 600_000 : 0);
            ifLong.add(item);
        });
        assertThat(inRuns.stream().sorted()).isEqualTo(items);
        assertThat(ifLong.stream().sorted()).isEqualTo(items);
        assertThat(Parallel.map(items, item -> item)).isEqualTo(items);
    }

    @Test
    void itFailsWithTheFirstItemsFailureAndOnlyWhenNothingIsAtWork() {
        AtomicInteger atWork = new AtomicInteger();
        for (int round = 0; round < 30; round++) {
            assertThatThrownBy(() ->
                            Parallel.eachSyncing(IntStream.range(0, 100).boxed().toList(), item -> {
                                atWork.incrementAndGet();
                                LockSupport.parkNanos(item == 3 || item == 4 ? 2_000_000 : 0);
                                atWork.decrementAndGet();
                                if (item == 3 || item > 4) {
                                    throw new IllegalStateException("item " + item);
                                }
                            }))
                    .hasMessage("item 3");
            assertThat(atWork).hasValue(0);
        }
    }
}
