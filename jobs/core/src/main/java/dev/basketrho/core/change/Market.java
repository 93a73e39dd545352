package dev.basketrho.core.change;

import dev.basketrho.core.ByteSink;
import dev.basketrho.core.Internal;
import dev.basketrho.core.count.PackedBaskets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PrimitiveIterator;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * What alerts keep of the shop as a whole. It numbers the products, cuts the baskets into steps, and keeps each step's
 * sales and a sample. So its size follows the assortment, and not the traffic.
 */
@Internal
public final class Market {
    private static final int MOST_SAMPLED = 1_000;
    private static final int MOST_ROUNDS = 8;
    private static final int BASKETS_BETWEEN_LOOKS = 8;

    /** What stands in the place of a number that is free. No product's id is empty. */
    private static final String FREE = "";

    /**
     * One check's work.
     *
     * @param fresh the baskets of the survey's last steps, which no product's log has yet
     */
    public record Round(Survey survey, List<byte[]> fresh, Coverage coverage) {}

    private final ChangeDetector detector;
    private final List<String> ids;
    private final Map<String, Integer> numbers = new HashMap<>();
    private final List<Step> steps;
    private float[] vectors;

    /** For a shop of which nothing is known. */
    public Market(ChangeDetector detector) {
        this(detector, List.of(), List.of(), new float[0]);
    }

    public Market(ChangeDetector detector, List<String> ids, List<Step> steps, float[] vectors) {
        this.detector = detector;
        this.ids = new ArrayList<>(ids);
        this.steps = new ArrayList<>(steps);
        this.vectors = vectors;
        for (int number = 0; number < ids.size(); number++) {
            numbers.put(ids.get(number), number);
        }
    }

    public List<String> ids() {
        return List.copyOf(ids);
    }

    public List<Step> steps() {
        return List.copyOf(steps);
    }

    public float[] vectors() {
        return vectors;
    }

    public boolean isDue(long lastCheck, long windowEnd) {
        return paceAt(lastEnd(), new long[0]).isDue(lastCheck, windowEnd);
    }

    private long lastEnd() {
        return steps.isEmpty() ? Long.MIN_VALUE : steps.get(steps.size() - 1).end();
    }

    /** Takes in the baskets before {@code end} that it has not had yet. One that is late joins the first new step. */
    public Round advance(List<PackedBaskets> batches, long end, Predicate<String> watched) {
        long surelyWanted = detector.earliestWanted(end, Long.MAX_VALUE);
        long recent = batches.stream()
                .mapToLong(batch -> batch.countFrom(surelyWanted))
                .sum();
        BasketSample arrived = new BasketSample(batches, detector.earliestWanted(end, recent), end);
        Pace pace = paceAt(end, arrived.times);
        long nextSerial = steps.isEmpty() ? 0 : steps.get(steps.size() - 1).serial() + 1;
        List<Slice> slices = Slice.cut(arrived, lastEnd(), end, pace);
        forgetOld(slices, end, pace);
        int[] numberOf = number(arrived, slices);
        List<byte[]> fresh = new ArrayList<>();
        for (Slice slice : slices) {
            fresh.add(addStep(nextSerial++, slice, arrived, numberOf));
        }
        vectors = Kinds.fit(steps, ids.size(), vectors, Math.min(MOST_ROUNDS, slices.size()));
        int[] baskets = basketsKept();
        int[] wanted = IntStream.range(0, baskets.length)
                .filter(product -> baskets[product] > 0 && watched.test(ids.get(product)))
                .toArray();
        int[] judged = Arrays.stream(wanted)
                .filter(product -> Coverage.isWatchable(
                        baskets[product], end - steps.get(0).start()))
                .toArray();
        BitSet due = new BitSet();
        Arrays.stream(judged)
                .filter(product -> hasTurn(product, baskets[product], slices.size()))
                .forEach(due::set);
        Survey survey = new Survey(end, pace, steps(), vectors, judged.length, due, detector.falseAlarmRate());
        return new Round(
                survey,
                fresh,
                Coverage.of(
                        survey,
                        Arrays.stream(wanted).map(product -> baskets[product]).toArray()));
    }

    /** A slow seller is not looked at again until it can have had a few more baskets. */
    private boolean hasTurn(int product, int baskets, int newSteps) {
        long between = Math.max(1, BASKETS_BETWEEN_LOOKS * steps.size() / baskets);
        return (steps.get(steps.size() - 1).serial() + product) % between < newSteps;
    }

    /** By the traffic of the time that a busy shop would keep. */
    private Pace paceAt(long end, long[] freshTimes) {
        Pace shortest = detector.shortestPace();
        if (!detector.followsTraffic() || end == Long.MIN_VALUE) {
            return shortest;
        }
        long from = end - shortest.keptMillis();
        long baskets = 0;
        long earliest = end;
        for (Step step : steps) {
            baskets += step.end() > from ? step.baskets() : 0;
            earliest = Math.min(earliest, step.start());
        }
        for (long time : freshTimes) {
            baskets += time >= from ? 1 : 0;
            earliest = Math.min(earliest, time);
        }
        return shortest.stretchedFor(baskets, end - Math.max(from, earliest));
    }

    /** Drops the steps, old or new, that are too far back. */
    private void forgetOld(List<Slice> slices, long end, Pace pace) {
        long later = steps.stream().mapToLong(Step::baskets).sum()
                + slices.stream().mapToLong(slice -> slice.baskets().size()).sum();
        while (!steps.isEmpty() && isOld(steps.get(0).start(), later, end, pace)) {
            later -= steps.remove(0).baskets();
        }
        while (steps.isEmpty() && !slices.isEmpty() && isOld(slices.get(0).start(), later, end, pace)) {
            later -= slices.remove(0).baskets().size();
        }
    }

    private boolean isOld(long start, long basketsSince, long end, Pace pace) {
        Pace reach = basketsSince >= Pace.ENOUGH_BASKETS ? detector.shortestPace() : pace;
        return start < end - reach.keptMillis() - reach.stepMillis() / 2;
    }

    /** Frees the numbers of products that no step has, and gives the lowest free ones to new products. */
    private int[] number(BasketSample arrived, List<Slice> slices) {
        int[] kept = basketsKept();
        BitSet free = new BitSet();
        vectors = vectors.clone();
        for (int number = 0; number < kept.length; number++) {
            if (kept[number] == 0) {
                numbers.remove(ids.set(number, FREE));
                Arrays.fill(vectors, number * Kinds.DIMENSIONS, (number + 1) * Kinds.DIMENSIONS, 0);
                free.set(number);
            }
        }
        BitSet sold = new BitSet();
        slices.forEach(slice -> slice.baskets().forEach(basket -> {
            for (int at = arrived.starts[basket]; at < arrived.starts[basket + 1]; at++) {
                sold.set(arrived.products[at]);
            }
        }));
        int[] numberOf = new int[arrived.ids.size()];
        PrimitiveIterator.OfInt freeNumbers = free.stream().iterator();
        sold.stream()
                .forEach(product -> numberOf[product] = numbers.computeIfAbsent(arrived.ids.get(product), id -> {
                    if (!freeNumbers.hasNext()) {
                        ids.add(id);
                        return ids.size() - 1;
                    }
                    int number = freeNumbers.nextInt();
                    ids.set(number, id);
                    return number;
                }));
        return numberOf;
    }

    /** Returns all the step's baskets. They come in an order that looks random, so the first are a fair sample. */
    private byte[] addStep(long serial, Slice slice, BasketSample arrived, int[] numberOf) {
        int[] sales = new int[ids.size()];
        int[] products = new int[BasketReader.LARGEST];
        ByteSink all = new ByteSink();
        int sampled = 0;
        for (int i = 0; i < slice.baskets().size(); i++) {
            int basket = slice.baskets().getInt(i);
            int size = arrived.sizeOf(basket);
            for (int line = 0; line < size; line++) {
                products[line] = numberOf[arrived.products[arrived.starts[basket] + line]];
                sales[products[line]]++;
            }
            Arrays.sort(products, 0, size);
            BasketReader.write(products, size, all);
            sampled = i < MOST_SAMPLED ? all.size() : sampled;
        }
        steps.add(new Step(
                serial,
                slice.start(),
                slice.end(),
                slice.baskets().size(),
                Step.packSales(sales),
                Arrays.copyOf(all.array(), sampled)));
        return all.toArray();
    }

    private int[] basketsKept() {
        int[] baskets = new int[ids.size()];
        steps.forEach(step -> step.readSales((product, sold) -> baskets[product] += sold));
        return baskets;
    }
}
