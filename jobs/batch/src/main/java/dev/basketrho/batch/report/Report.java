package dev.basketrho.batch.report;

import dev.basketrho.batch.ResultAssembler;
import dev.basketrho.batch.Results;
import dev.basketrho.core.Internal;
import dev.basketrho.present.report.ReportPage;
import dev.basketrho.result.Result;
import dev.basketrho.result.folder.AnalysisFile;
import dev.basketrho.stream.place.Place;
import java.io.IOException;
import java.io.OutputStream;

/** Writes report.html into a folder. */
@Internal
public final class Report {
    private Report() {}

    public static void write(Results results, Place folder) throws IOException {
        write(ResultAssembler.assemble(results), folder);
    }

    public static void write(Result result, Place folder) throws IOException {
        try (OutputStream out = AnalysisFile.REPORT.in(folder).write()) {
            ReportPage.write(result, out);
        }
    }
}
