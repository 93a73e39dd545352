package dev.basketrho.batch.pairs;

import dev.basketrho.core.rho.RhoSum;
import dev.basketrho.stream.wire.WireType;
import java.io.IOException;
import java.math.BigInteger;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.core.memory.DataInputView;
import org.apache.flink.core.memory.DataOutputView;

/** A result that goes back to the client. */
sealed interface Finding permits ExplainedList, Finding.Sum {
    TypeInformation<Finding> TYPE = WireType.of(Finding.class, Finding::write, Finding::read);

    /** One share's part of the mean. */
    record Sum(RhoSum rho) implements Finding {}

    private static void write(Finding finding, DataOutputView out) throws IOException {
        out.writeBoolean(finding instanceof ExplainedList);
        if (finding instanceof ExplainedList list) {
            list.write(out);
        } else if (finding instanceof Sum sum) {
            out.writeLong(sum.rho.pairs());
            out.writeUTF(sum.rho.scaledSum().toString());
        }
    }

    private static Finding read(DataInputView in) throws IOException {
        return in.readBoolean()
                ? ExplainedList.read(in)
                : new Sum(new RhoSum(in.readLong(), new BigInteger(in.readUTF())));
    }
}
