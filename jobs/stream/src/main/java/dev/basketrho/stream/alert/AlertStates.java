package dev.basketrho.stream.alert;

import dev.basketrho.avro.state.ChangeMemory;
import dev.basketrho.avro.state.StoredCause;
import dev.basketrho.avro.state.StoredCoverage;
import dev.basketrho.avro.state.StoredMarket;
import dev.basketrho.avro.state.StoredStep;
import dev.basketrho.core.change.Cause;
import dev.basketrho.core.change.ChangeDetector;
import dev.basketrho.core.change.Coverage;
import dev.basketrho.core.change.Market;
import dev.basketrho.core.change.Step;
import dev.basketrho.stream.wire.Bytes;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.TreeSet;

/** Turns what alerts remember into its stored records, and back. */
final class AlertStates {
    private AlertStates() {}

    static StoredCoverage store(Coverage coverage) {
        return new StoredCoverage(
                coverage.periodMillis(),
                coverage.basketsPerWeek(),
                coverage.hasBegun(),
                coverage.watched(),
                coverage.quick(),
                coverage.tooRare());
    }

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

    static StoredStep store(Step step) {
        return new StoredStep(
                step.serial(),
                step.start(),
                step.end(),
                step.baskets(),
                ByteBuffer.wrap(step.sales()),
                ByteBuffer.wrap(step.sample()));
    }

    static StoredMarket store(Market market) {
        ByteBuffer vectors = ByteBuffer.allocate(Float.BYTES * market.vectors().length);
        vectors.asFloatBuffer().put(market.vectors());
        return new StoredMarket(market.ids(), vectors);
    }

    static Market marketOf(ChangeDetector detector, StoredMarket stored, Iterable<StoredStep> storedSteps) {
        float[] vectors = new float[stored.getVectors().remaining() / Float.BYTES];
        stored.getVectors().asFloatBuffer().get(vectors);
        List<Step> steps = new ArrayList<>();
        storedSteps.forEach(step -> steps.add(new Step(
                step.getSerial(),
                step.getStartMs(),
                step.getEndMs(),
                step.getBaskets(),
                Bytes.of(step.getSales()),
                Bytes.of(step.getSample()))));
        steps.sort(Comparator.comparingLong(Step::serial));
        return new Market(detector, stored.getIds(), steps, vectors);
    }
}
