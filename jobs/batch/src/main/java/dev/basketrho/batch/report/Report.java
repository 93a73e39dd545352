package dev.basketrho.batch.report;

import dev.basketrho.batch.ResultAssembler;
import dev.basketrho.batch.Results;
import dev.basketrho.core.Internal;
import dev.basketrho.decide.review.ShopReview;
import dev.basketrho.present.report.ReportPage;
import dev.basketrho.stream.place.Place;
import java.io.IOException;

/** Writes report.html and the tables of its findings into a folder. */
@Internal
public final class Report {
    private Report() {}

    public static void write(Results results, Place folder) throws IOException {
        ReportPage.writeWithTables(ShopReview.of(ResultAssembler.assemble(results)), folder);
    }
}
