package dev.basketrho.batch.report;

import dev.basketrho.batch.ResultAssembler;
import dev.basketrho.batch.Results;
import dev.basketrho.core.Internal;
import dev.basketrho.present.report.ReportPage;
import dev.basketrho.result.Result;
import dev.basketrho.stream.place.Place;
import java.io.IOException;
import java.util.Map;

/** Writes report.html and the tables of its findings into a folder. */
@Internal
public final class Report {
    private Report() {}

    public static void write(Results results, Place folder) throws IOException {
        write(ResultAssembler.assemble(results), folder);
    }

    /** Returns the title of each kind of finding in the report, with the number of its cases. */
    public static Map<String, Integer> write(Result result, Place folder) throws IOException {
        return ReportPage.writeWithTables(result, folder);
    }
}
