package dev.basketrho.batch.report;

import dev.basketrho.batch.ResultAssembler;
import dev.basketrho.batch.Results;
import dev.basketrho.core.Internal;
import dev.basketrho.present.finding.FindingsOverview;
import dev.basketrho.present.report.ReportPage;
import dev.basketrho.result.Result;
import dev.basketrho.stream.place.Place;
import java.io.IOException;

/** Writes report.html and the tables of its findings into a folder. */
@Internal
public final class Report {
    private Report() {}

    public static void write(Results results, Place folder) throws IOException {
        write(ResultAssembler.assemble(results), folder);
    }

    /** Returns what the end of a run says about the findings. */
    public static FindingsOverview write(Result result, Place folder) throws IOException {
        return ReportPage.writeWithTables(result, folder);
    }
}
