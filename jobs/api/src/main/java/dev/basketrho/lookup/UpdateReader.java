package dev.basketrho.lookup;

import dev.basketrho.avro.RhoUpdate;
import dev.basketrho.core.BadInputException;
import dev.basketrho.core.Internal;
import dev.basketrho.result.PairHistory;
import dev.basketrho.result.folder.FolderSnapshot;
import dev.basketrho.result.folder.RecordReader;
import dev.basketrho.result.folder.StoragePath;
import dev.basketrho.stream.kafka.CommittedTopics;
import dev.basketrho.stream.kafka.KafkaAddress;
import dev.basketrho.stream.kafka.KafkaClients;
import dev.basketrho.stream.place.Place;
import java.io.IOException;
import java.util.List;
import java.util.function.Consumer;

/** Reads all the updates of pairs from a streaming job's output folder or topic, for a {@link PairHistory}. */
@Internal
public final class UpdateReader {
    private UpdateReader() {}

    /** Refuses a file or a message that cannot be read, because a history with a silent gap would mislead. */
    public static void read(String address, KafkaClients clients, Consumer<RhoUpdate> updates)
            throws IOException, InterruptedException {
        if (KafkaAddress.isOne(address)) {
            readTopic(KafkaAddress.parse(address), clients, updates);
            return;
        }
        Place folder = Place.of(address);
        if (!folder.resolve(RecordReader.UPDATES.name()).exists()) {
            throw new BadInputException(
                    address + ": there is no folder `updates` here. Give the output folder of `run` or `stream`,"
                            + " or kafka://HOST:PORT/PREFIX for a streaming job that writes to a --sink.");
        }
        for (StoragePath file : FolderSnapshot.read(folder, FolderSnapshot::allUpdates)) {
            try {
                RecordReader.UPDATES.readFile(file, updates);
            } catch (IOException | RuntimeException e) {
                throw new BadInputException(
                        file
                                + ": the file cannot be read. Try again if a run has just replaced it, and otherwise restore it.",
                        e);
            }
        }
    }

    private static void readTopic(KafkaAddress prefix, KafkaClients clients, Consumer<RhoUpdate> updates)
            throws InterruptedException {
        KafkaAddress topic = new KafkaAddress(prefix.brokers(), prefix.name() + "." + RecordReader.UPDATES.name());
        try (CommittedTopics messages = new CommittedTopics(topic, List.of(), clients)) {
            messages.readToEnd(() -> {}, message -> updates.accept(updateIn(message)));
        } catch (IOException e) {
            throw new BadInputException(String.valueOf(e.getMessage()), e);
        }
    }

    private static RhoUpdate updateIn(CommittedTopics.Message message) {
        if (message.read(RecordReader.UPDATES).orElse(null) instanceof RhoUpdate update) {
            return update;
        }
        throw new BadInputException(
                message.place() + ": this message is not an update. Give the prefix of a streaming job's --sink.");
    }
}
