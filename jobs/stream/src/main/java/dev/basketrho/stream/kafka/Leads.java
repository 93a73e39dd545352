package dev.basketrho.stream.kafka;

import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;

/**
 * Pauses the partitions that run ahead of the slowest, since their lines wait in state until it catches up. A lead is
 * measured in lines, where Flink's alignment measures time: so one limit suits a kiosk and a chain.
 */
final class Leads {
    /** For each partition. */
    static final int MOST_LINES_AHEAD = 20_000;

    private static final int LINES_IN_BLOCK = 500;

    private record Block(long latestSale, long lines) {}

    private static final class Lead {
        final Queue<Block> blocks = new PriorityQueue<>(Comparator.comparingLong(Block::latestSale));
        Block open = new Block(Long.MIN_VALUE, 0);
        long lines;
    }

    private final Map<String, Lead> byPartition = new HashMap<>();

    /** Returns whether the partition is now too far ahead. */
    boolean add(String partition, long latestSale, long lines) {
        Lead lead = byPartition.computeIfAbsent(partition, first -> new Lead());
        if (latestSale != Long.MIN_VALUE) {
            lead.open = new Block(Math.max(latestSale, lead.open.latestSale), lead.open.lines + lines);
        }
        if (lead.open.lines >= LINES_IN_BLOCK) {
            lead.blocks.add(lead.open);
            lead.lines += lead.open.lines;
            lead.open = new Block(Long.MIN_VALUE, 0);
        }
        return lead.lines >= MOST_LINES_AHEAD;
    }

    /** @param sale the latest sale of the slowest partition that is waited for, among all readers */
    void noteSlowest(long sale) {

        for (Lead lead : byPartition.values()) {
            while (!lead.blocks.isEmpty() && lead.blocks.element().latestSale <= sale) {
                lead.lines -= lead.blocks.remove().lines;
            }
        }
    }

    boolean isTooFarAhead(String partition) {
        Lead lead = byPartition.get(partition);
        return lead != null && lead.lines >= MOST_LINES_AHEAD;
    }

    /** Whether it is worth asking where the slowest partition is. */
    boolean mayNeedPause() {
        return byPartition.values().stream().anyMatch(lead -> lead.lines >= MOST_LINES_AHEAD / 4);
    }
}
