package dev.basketrho.batch.pairs;

import dev.basketrho.core.rho.Neighbour;
import dev.basketrho.core.rho.RhoView;
import dev.basketrho.stream.wire.WireType;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.io.IOException;
import java.util.List;
import java.util.function.Consumer;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.core.memory.DataInputView;
import org.apache.flink.core.memory.DataOutputView;

/** Some of the rhos between one product and those after it. Products are numbered in the order of their ids. */
@SuppressWarnings("ArrayRecordComponent") // A row is never compared.
record RhoRow(int product, int[] others, double[] rhos) {
    static final TypeInformation<RhoRow> TYPE = WireType.of(RhoRow.class, RhoRow::write, RhoRow::read);

    /** Gives each pair of the view once. */
    static void allOf(RhoView view, List<String> ids, Consumer<RhoRow> out) {
        Object2IntOpenHashMap<String> numbers = new Object2IntOpenHashMap<>();
        ids.forEach(id -> numbers.put(id, numbers.size()));
        for (String id : view.products()) {
            int product = numbers.getInt(id);
            IntArrayList others = new IntArrayList();
            DoubleArrayList rhos = new DoubleArrayList();
            for (Neighbour neighbour : view.allNeighbours(id)) {
                int other = numbers.getInt(neighbour.id());
                if (other > product) {
                    others.add(other);
                    rhos.add(neighbour.rho());
                }
            }
            out.accept(new RhoRow(product, others.toIntArray(), rhos.toDoubleArray()));
        }
    }

    private void write(DataOutputView out) throws IOException {
        out.writeInt(product);
        out.writeInt(others.length);
        for (int i = 0; i < others.length; i++) {
            out.writeInt(others[i]);
            out.writeDouble(rhos[i]);
        }
    }

    private static RhoRow read(DataInputView in) throws IOException {
        int product = in.readInt();
        int size = in.readInt();
        RhoRow row = new RhoRow(product, new int[size], new double[size]);
        for (int i = 0; i < size; i++) {
            row.others[i] = in.readInt();
            row.rhos[i] = in.readDouble();
        }
        return row;
    }
}
