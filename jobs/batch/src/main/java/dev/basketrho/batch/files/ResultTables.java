package dev.basketrho.batch.files;

import dev.basketrho.batch.ResultAssembler;
import dev.basketrho.batch.Results;
import dev.basketrho.core.Internal;
import dev.basketrho.result.folder.ResultWriter;
import dev.basketrho.stream.place.Place;
import java.io.IOException;

/** Writes a result's tables, with its summary, study and manifest, through {@link ResultWriter}. */
@Internal
public final class ResultTables {
    private ResultTables() {}

    public static void write(Results results, Place folder) throws IOException {
        ResultWriter.write(ResultAssembler.assemble(results), folder);
    }
}
