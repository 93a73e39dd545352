package dev.basketrho.stream.alert;

import dev.basketrho.avro.state.ChangeMemory;
import dev.basketrho.avro.state.StoredCause;
import dev.basketrho.avro.state.StoredMarket;
import dev.basketrho.avro.state.StoredStep;
import dev.basketrho.core.change.Cause;
import dev.basketrho.core.change.history.CheckSettings;
import dev.basketrho.core.change.history.ShopHistory;
import dev.basketrho.core.change.history.TimeStep;
import dev.basketrho.stream.wire.Bytes;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.TreeSet;

/** Converts the causes and the history to the Avro records that savepoints hold, and back. */
final class StateConversions {
    private StateConversions() {}

    static List<Cause> causesIn(ChangeMemory memory) {
        return memory.getCauses().stream()
                .map(cause -> new Cause(
                        cause.getIsPair(),
                        new TreeSet<>(cause.getProducts()),
                        new TreeSet<>(cause.getGained()),
                        new TreeSet<>(cause.getLost()),
                        cause.getLastEvidentMs()))
                .toList();
    }

    static ChangeMemory store(long lastCheck, List<Cause> causes) {
        return new ChangeMemory(
                lastCheck,
                causes.stream()
                        .map(cause -> new StoredCause(
                                cause.isPair(),
                                List.copyOf(cause.products()),
                                List.copyOf(cause.gained()),
                                List.copyOf(cause.lost()),
                                cause.lastEvident()))
                        .toList());
    }

    static StoredStep store(TimeStep step) {
        return new StoredStep(
                step.serial(),
                step.start(),
                step.end(),
                step.baskets(),
                ByteBuffer.wrap(step.sales()),
                ByteBuffer.wrap(step.sample()));
    }

    static StoredMarket store(List<String> ids, float[] embedding) {
        ByteBuffer vectors = ByteBuffer.allocate(Float.BYTES * embedding.length);
        vectors.asFloatBuffer().put(embedding);
        return new StoredMarket(ids, vectors);
    }

    static ShopHistory historyOf(CheckSettings settings, StoredMarket stored, Iterable<StoredStep> storedSteps) {
        float[] vectors = new float[stored.getVectors().remaining() / Float.BYTES];
        stored.getVectors().asFloatBuffer().get(vectors);
        List<TimeStep> steps = new ArrayList<>();
        storedSteps.forEach(step -> steps.add(new TimeStep(
                step.getSerial(),
                step.getStartMs(),
                step.getEndMs(),
                step.getBaskets(),
                Bytes.of(step.getSales()),
                Bytes.of(step.getSample()))));
        steps.sort(Comparator.comparingLong(TimeStep::serial));
        return new ShopHistory(settings, stored.getIds(), steps, vectors);
    }
}
