package dev.basketrho.stream;

import dev.basketrho.avro.state.Manifest;
import dev.basketrho.core.Internal;
import dev.basketrho.stream.place.InputNames;
import dev.basketrho.stream.wire.Basket;
import java.util.Optional;
import org.apache.flink.streaming.api.datastream.SingleOutputStreamOperator;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;

/** Where the job's lines come from. */
@Internal
public interface Receipts {
    /** Pieces of baskets, with the side outputs of {@link dev.basketrho.stream.source.LineReader}. */
    SingleOutputStreamOperator<Basket> lines(StreamExecutionEnvironment env, Manifest manifest);

    /** Empty for files that have been surveyed, in which no line is late. */
    Optional<LiveTime> live();

    default InputNames inputs() {
        return InputNames.FILES;
    }

    /** Whether the baskets are to be taken out of the counts. Only surveyed files can be. */
    default boolean retracts() {
        return false;
    }
}
