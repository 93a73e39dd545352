package dev.basketrho.run.input;

import dev.basketrho.core.BadInputException;
import dev.basketrho.run.folder.Inheritance;
import dev.basketrho.stream.kafka.KafkaAddress;
import dev.basketrho.stream.kafka.KafkaReceipts;
import dev.basketrho.stream.kafka.TopicIds;
import dev.basketrho.stream.place.Place;
import dev.basketrho.stream.state.SavepointInfo;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import org.apache.flink.api.common.Plan;
import org.jspecify.annotations.Nullable;

/**
 * Topics of receipts.
 *
 * @param isEndless false to read only what they hold now
 * @param isRecoveredByFlink true where a failover must go ahead even while the brokers are down
 */
record KafkaInput(StreamInput.Context context, boolean isEndless, boolean isRecoveredByFlink) implements StreamInput {
    @Override
    public Plan plan(@Nullable SavepointInfo start, Inheritance inherited, Place converted) throws Exception {
        KafkaReading kafka = context.request().kafkaReading();
        KafkaReceipts.Topics topics =
                new KafkaReceipts.Topics(addresses(), kafka.clients(), kafka.schemas(), context.reading());
        if (start != null) {
            requireHandover(start, topics.names(), kafka.start() != null);
        }
        TopicIds ids = TopicIds.following(
                inherited.topicIds(),
                Brokers.ask(topics::ids, isRecoveredByFlink && isEndless, context.terminal())
                        .orElse(Map.of()),
                kafka.acceptedTopics());

        SavepointInfo.Input before = StreamInput.before(start);
        KafkaReceipts receipts = KafkaReceipts.of(
                topics,
                context.settings(),
                context.request().liveTime(before.resumesAt()),
                kafka.startTime(inherited.begun()),
                isEndless,
                ids);
        OptionalLong latestSale = receipts.latestSaleOfSingleWindow();
        return new Plan(
                receipts,
                latestSale.isEmpty()
                        ? before.history()
                        : before.history().reaching(Math.max(before.latestSale(), latestSale.getAsLong())),
                topics.names(),
                ids.byName(),
                0,
                Set.of(),
                () -> announce(topics, before));
    }

    private List<KafkaAddress> addresses() {
        List<KafkaAddress> addresses = context.request().inputs().stream()
                .map(KafkaAddress::parse)
                .distinct()
                .toList();
        if (addresses.stream().map(KafkaAddress::brokers).distinct().count() > 1) {
            throw new BadInputException(
                    "The topics are on different brokers, and one job reads one Kafka cluster. Give them the same HOST:PORT.");
        }
        return addresses;
    }

    private static void requireHandover(SavepointInfo start, List<String> topics, boolean startIsGiven) {
        if (start.input().unreadFiles()) {
            throw new BadInputException(
                    start.path() + " was taken before all its files were read. Finish that run first.");
        }
        if (!start.input().hasKafkaPositions()
                && !startIsGiven
                && topics.stream().anyMatch(start.manifest().getTopics()::contains)) {
            throw new BadInputException(
                    start.path() + " has counted part of these topics, and lost its place in them when it"
                            + " went on with files. Give --kafka-start the time at which it stopped reading them.");
        }
    }

    private void announce(KafkaReceipts.Topics topics, SavepointInfo.Input before) {
        topics.addresses()
                .forEach(address ->
                        context.terminal().note("Reading " + address + (isEndless ? "" : " to its present end")));
        if (!before.hasKafkaPositions() && before.history().latestSale() != Long.MIN_VALUE) {
            Instant remembered = Instant.ofEpochMilli(before.history().latestSale())
                    .minus(context.settings().retention().baskets());
            context.terminal()
                    .note("The savepoint recognises its baskets from " + remembered
                            + " on. If the topic repeats earlier ones, skip them with --kafka-start.");
        }
    }
}
