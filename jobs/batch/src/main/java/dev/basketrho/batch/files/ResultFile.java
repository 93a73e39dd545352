package dev.basketrho.batch.files;

import dev.basketrho.core.Internal;
import dev.basketrho.result.folder.AnalysisFile;
import dev.basketrho.stream.place.Place;
import java.io.IOException;
import java.util.List;

/** The files that release 0.1.0 knew. Each stands for the {@link AnalysisFile} of the same name. */
@Internal
public enum ResultFile {
    PRODUCTS,
    RELATED,
    RECOMMENDATIONS,
    COMPANIONS,
    RHO,
    DENSITY,
    CLOSEST,
    FLOWS,
    VIRTUAL,
    TREE,
    CLUSTERS,
    KMEANS,
    SHELF,
    DEMAND,
    ELASTICITIES,
    SPLINES,
    REPORT,
    SUMMARY;

    public static List<String> fileNames() {
        return AnalysisFile.fileNames();
    }

    public String fileName() {
        return AnalysisFile.valueOf(name()).fileName();
    }

    public CsvFile create(Place folder) throws IOException {
        return new CsvFile(AnalysisFile.valueOf(name()).create(folder));
    }
}
