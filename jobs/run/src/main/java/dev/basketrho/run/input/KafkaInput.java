package dev.basketrho.run.input;

import dev.basketrho.core.BadInputException;
import dev.basketrho.run.folder.Inheritance;
import dev.basketrho.stream.kafka.KafkaAddress;
import dev.basketrho.stream.kafka.KafkaReceipts;
import dev.basketrho.stream.kafka.TopicIds;
import dev.basketrho.stream.place.Place;
import dev.basketrho.stream.state.SavepointInfo;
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
        SavepointInfo.Input before = StreamInput.before(start);
        KafkaReading kafka = context.request().kafkaReading();
        KafkaReceipts.Topics topics = new KafkaReceipts.Topics(
                addresses(), kafka.clients(), kafka.schemas(), context.reading().after(before.history()));
        if (start != null) {
            requireHandover(start, topics.names(), kafka.start() != null);
        }
        TopicIds ids = TopicIds.following(
                inherited.topicIds(),
                Brokers.ask(topics::ids, isRecoveredByFlink && isEndless, context.terminal())
                        .orElse(Map.of()),
                kafka.acceptedTopics());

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
                () -> announce(topics));
    }

    private List<KafkaAddress> addresses() {
        List<KafkaAddress> addresses = context.request().inputs().stream()
                .map(KafkaAddress::parse)
                .distinct()
                .toList();
        if (addresses.stream().map(KafkaAddress::brokers).distinct().count() > 1) {
            throw new BadInputException(
                    "The topics have different broker addresses, and a job can read only one Kafka cluster."
                            + " Give all topics the same HOST:PORT.");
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
            throw new BadInputException(start.path()
                    + " already counts some receipts of these topics, but no longer has their offsets, because a later run read files."
                    + " Give --kafka-start the time at which the job stopped reading the topics.");
        }
    }

    private void announce(KafkaReceipts.Topics topics) {
        topics.addresses()
                .forEach(address ->
                        context.terminal().note("Reading " + address + (isEndless ? "" : " to its present end")));
    }
}
