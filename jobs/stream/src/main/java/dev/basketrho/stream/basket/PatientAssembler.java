package dev.basketrho.stream.basket;

import dev.basketrho.avro.state.OpenBaskets;
import dev.basketrho.core.Internal;
import dev.basketrho.core.count.CountedBasket;
import dev.basketrho.stream.StreamSettings;
import dev.basketrho.stream.books.BookEntry;
import dev.basketrho.stream.books.LedgerOutcome;
import dev.basketrho.stream.place.InputNames;
import dev.basketrho.stream.state.Keys;
import dev.basketrho.stream.state.StateLayout;
import dev.basketrho.stream.wire.Basket;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.datastream.SingleOutputStreamOperator;
import org.apache.flink.streaming.api.operators.OneInputStreamOperator;
import org.apache.flink.streaming.api.watermark.Watermark;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;

/**
 * For surveyed files: holds each window open until every basket that began in it is complete.
 *
 * <p>Nearly every basket comes in one piece, which nothing joins. Such a piece waits in memory, still packed, and goes
 * into the keyed state only if a second piece comes, or a checkpoint.
 */
@Internal
public final class PatientAssembler extends BasketAssembler
        implements OneInputStreamOperator<PieceBatch, CountedBasket> {
    private static final long serialVersionUID = 1;
    private static final int MOST_LONE_PIECES = 500_000;
    private static final long LAST_STRETCH_MILLIS = Duration.ofDays(7).toMillis();

    /** A basket that lines from this time on could join stays in the savepoint, for the input that follows. */
    private final long joinableFrom;

    /** From here on, a window may be the last that has a basket. */
    private final long nearTheEnd;

    private transient Map<String, PieceBatch.Piece> lonePieces;
    private transient Map<Integer, IntList> numbersByReader;

    private PatientAssembler(StreamSettings settings, long latestSale, InputNames inputs, boolean retracts) {
        super(settings, settings.windows(latestSale), inputs, retracts);
        long beyondGap = Math.max(
                0, settings.retention().baskets().minus(settings.basketGap()).toMillis());
        joinableFrom = retracts ? Long.MAX_VALUE : latestSale == Long.MIN_VALUE ? latestSale : latestSale - beyondGap;
        nearTheEnd = latestSale == Long.MIN_VALUE ? latestSale : latestSale - LAST_STRETCH_MILLIS;
    }

    public static SingleOutputStreamOperator<CountedBasket> assemble(
            DataStream<Basket> pieces, StreamSettings settings, long latestSale) {
        return assemble(pieces, settings, latestSale, InputNames.FILES, false);
    }

    /** With {@code retracts}, the baskets are taken out of the counts. */
    public static SingleOutputStreamOperator<CountedBasket> assemble(
            DataStream<Basket> pieces, StreamSettings settings, long latestSale, InputNames inputs, boolean retracts) {
        return PieceBatcher.batch(pieces)
                .keyBy(batch -> Keys.textAnchor(batch.group()), Types.STRING)
                .transform(
                        StateLayout.BASKETS_UID,
                        Basket.COUNTED_TYPE,
                        new PatientAssembler(settings, latestSale, inputs, retracts))
                .uid(StateLayout.BASKETS_UID);
    }

    @Override
    public void open() {
        lonePieces = new LinkedHashMap<>();
        numbersByReader = new HashMap<>();
    }

    @Override
    long appointmentFor(OpenBaskets lines) {
        return Math.min(Basket.earliest(lines.getWaiting()), Basket.earliest(lines.getSettled()));
    }

    @Override
    public void processElement(StreamRecord<PieceBatch> record) throws IOException {
        PieceBatch batch = record.getValue();
        for (PieceBatch.Piece piece :
                batch.pieces(numbersByReader.computeIfAbsent(batch.reader(), first -> new IntArrayList()), numbering)) {
            setCurrentKey(piece.id());
            PieceBatch.Piece earlier = lonePieces.put(piece.id(), piece);
            if (earlier != null) {
                store(earlier);
            }
            if (!isOrdinary(piece) || open.value() != null) {
                store(lonePieces.remove(piece.id()));
            }
        }
        if (lonePieces.size() > MOST_LONE_PIECES) {
            storeLonePieces();
        }
    }

    /** Whether, if nothing joins it, it is one basket that is counted and then forgotten. */
    private boolean isOrdinary(PieceBatch.Piece piece) {
        return piece.lines() <= rules.maxSize()
                && piece.latest() - piece.earliest() <= rules.gapMillis()
                && piece.latest() + rules.gapMillis() < joinableFrom;
    }

    private void store(PieceBatch.Piece piece) throws IOException {
        setCurrentKey(piece.id());
        OpenBaskets lines = linesOfCurrentId();
        if (piece.earliest() < appointmentFor(lines)) {
            agenda.add(new Appointment(piece.earliest(), piece.id()));
        }
        lines.getWaiting().addAll(piece.toLines(numbering));
        books.of(numbering.idOf(piece.source())).add(BookEntry.WAITING, piece.lines());
        open.update(lines);
    }

    private void storeLonePieces() throws IOException {
        for (PieceBatch.Piece piece : lonePieces.values()) {
            store(piece);
        }
        lonePieces.clear();
    }

    @Override
    public void prepareSnapshotPreBarrier(long checkpointId) throws IOException {
        storeLonePieces();
    }

    @Override
    public void processWatermark(Watermark mark) throws IOException {
        countLinesLeftWaiting();
        long complete = mark.getTimestamp();
        long closable = countLonePieces(complete);
        List<Appointment> postponed = new ArrayList<>();
        while (!agenda.isEmpty() && agenda.peek().time() + rules.gapMillis() <= complete) {
            Appointment due = agenda.remove();
            if (postponed.isEmpty()) {
                closeAllButTheLast(Math.min(closable, due.time() - 1));
            }
            settle(due, complete).ifPresent(postponed::add);
        }
        agenda.addAll(postponed);
        closeAllButTheLast(
                agenda.isEmpty() ? closable : Math.min(closable, agenda.peek().time() - 1));
    }

    /** The ranker must know the last window when it closes, so that one is left to the end of the input. */
    private void closeAllButTheLast(long time) throws IOException {
        // A retraction's lines may be later than any that were counted, and must not move the job's time.
        if (retracts && time != Long.MAX_VALUE) {
            return;
        }
        closeWindowsThrough(
                time == Long.MAX_VALUE ? time : Math.min(time, Math.max(nearTheEnd, keeper.beforeLastWindowCloses())));
    }

    /** Counts those that are complete, and returns the time through which the others let windows close. */
    private long countLonePieces(long complete) throws IOException {
        long closable = complete;
        for (Iterator<PieceBatch.Piece> pieces = lonePieces.values().iterator(); pieces.hasNext(); ) {
            PieceBatch.Piece piece = pieces.next();
            if (piece.latest() + rules.gapMillis() <= complete) {
                LedgerOutcome outcome = submit(piece.id(), piece.toCounted(numbering));
                if (outcome == LedgerOutcome.COUNTED) {
                    books.of(numbering.idOf(piece.source())).add(BookEntry.COUNTED, piece.lines());
                } else {
                    account(new Basket(piece.id(), piece.toLines(numbering), 1), outcome, true);
                }
                pieces.remove();
            } else {
                closable = Math.min(closable, piece.earliest() - 1);
            }
        }
        return closable;
    }

    /** Returns the next appointment for the basket id, if it needs one. */
    private Optional<Appointment> settle(Appointment due, long complete) throws IOException {
        setCurrentKey(due.basketId());
        OpenBaskets lines = open.value();
        if (lines == null || appointmentFor(lines) != due.time()) {
            return Optional.empty();
        }
        BasketRules.Outcome outcome = rules.settle(due.basketId(), lines, complete, joinableFrom);
        return carryOut(due.basketId(), lines, outcome) && complete != Long.MAX_VALUE
                ? Optional.of(new Appointment(appointmentFor(outcome.stillOpen()), due.basketId()))
                : Optional.empty();
    }
}
