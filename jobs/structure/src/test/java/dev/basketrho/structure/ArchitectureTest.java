package dev.basketrho.structure;

import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.library.dependencies.SliceAssignment;
import com.tngtech.archunit.library.dependencies.SliceIdentifier;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The boundaries that docs/architecture.md draws. */
class ArchitectureTest {
    /** Released classes that cannot leave their package, by the layer that each is really in. Add none. */
    private static final Map<String, String> MISPLACED = Map.of(
            "core.change.ChangeDetector", "above the stages of a check",
            "stream.StreamJob", "above the stream",
            "stream.rho.WindowedOperator", "below the stages",
            "stream.wire.NeighbourWire", "stream.state",
            "batch.Analysis", "above the analysis",
            "batch.Results", "results",
            "batch.Summary", "summary",
            "batch.files.ResultTables", "tables",
            "batch.files.RelatedTables", "tables");

    private static List<Source> sources;
    private static Map<String, Source> byName;

    @BeforeAll
    static void read() throws IOException {
        sources = Source.all();
        byName = sources.stream().collect(Collectors.toMap(Source::qualified, source -> source, (one, same) -> one));
    }

    private static Stream<Source> usedBy(Source source) {
        return source.imports().stream().map(byName::get).filter(Objects::nonNull);
    }

    @ParameterizedTest
    @CsvSource({
        "core,      core",
        "input,     core input",
        "simulator, core simulator",
        "common,    core input common",
        "stream,    core input common stream",
        "batch,     core input common batch",
        "api,       core input common stream batch api",
        "serve,     core input common batch api serve",
        "run,       core input common stream batch api run"
    })
    void aModuleUsesOnlyThoseBelowIt(String module, String allowed) {
        assertThat(sources.stream()
                        .filter(source -> source.module().equals(module))
                        .flatMap(ArchitectureTest::usedBy)
                        .map(Source::module)
                        .distinct())
                .isNotEmpty()
                .isSubsetOf(allowed.split(" ", -1));
    }

    @ParameterizedTest
    @CsvSource({
        "org.apache.flink.,  (stream|batch|api|lookup|serve|run|cli|system|bench).*",
        "org.apache.kafka.,  stream.kafka|system|bench",
        "picocli.,           cli(.command|.option)?",
        "org.eclipse.jetty., serve"
    })
    void aLibraryStaysIn(String library, String packages) {
        assertThat(sources.stream()
                        .filter(source -> source.imports().stream().anyMatch(name -> name.startsWith(library))))
                .isNotEmpty()
                .allSatisfy(
                        source -> assertThat(source.pack()).as(source.name()).matches(packages));
    }

    @Test
    void thePackagesHaveNoCycleButThroughTheMisplacedClasses() {
        slices().assignedFrom(new SliceAssignment() {
                    @Override
                    public SliceIdentifier getIdentifierOf(JavaClass type) {
                        Source source = byName.get(type.getName().replaceFirst("\\$.*", ""));
                        return source == null
                                ? SliceIdentifier.ignore()
                                : SliceIdentifier.of(
                                        MISPLACED.getOrDefault(source.pack() + "." + source.name(), source.pack()));
                    }

                    @Override
                    public String getDescription() {
                        return "packages";
                    }
                })
                .should()
                .beFreeOfCycles()
                .check(Signatures.PRODUCT);
    }

    @Test
    void onlyTheListedPackagesImportEachOther() {
        Set<List<String>> uses = sources.stream()
                .flatMap(source -> usedBy(source).map(used -> List.of(source.pack(), used.pack())))
                .collect(Collectors.toSet());

        assertThat(uses.stream()
                        .filter(use ->
                                use.get(0).compareTo(use.get(1)) < 0 && uses.contains(List.of(use.get(1), use.get(0))))
                        .map(use -> String.join(" and ", use)))
                .containsExactlyInAnyOrder(
                        "batch and batch.demand",
                        "batch and batch.files",
                        "batch and batch.pairs",
                        "batch and batch.products",
                        "batch and batch.report",
                        "batch.files and batch.pairs",
                        "core.change and core.change.attribution",
                        "core.change and core.change.history",
                        "stream and stream.alert",
                        "stream and stream.job",
                        "stream and stream.sink",
                        "stream.alert and stream.rho",
                        "stream.state and stream.wire");
    }
}
