package dev.basketrho.structure;

import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.library.dependencies.SliceAssignment;
import com.tngtech.archunit.library.dependencies.SliceIdentifier;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.xpath.XPathConstants;
import javax.xml.xpath.XPathFactory;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.w3c.dom.NodeList;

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
            "batch.Summary", "results",
            "batch.ResultAssembler", "results",
            "batch.files.ResultTables", "above the results",
            "batch.report.Report", "above the results");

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

    /** The build must agree with the source, because a user gets every module that a pom names, used or not. */
    @ParameterizedTest
    @CsvSource({
        "core,      core",
        "vector,    core vector",
        "records,   core records",
        "formats,   core formats",
        "input,     core records formats input",
        "simulator, core simulator",
        "result,    core records result",
        "decide,    core records result decide",
        "present,   core records result decide present",
        "serve,     core records result serve",
        "common,    core records formats input result common",
        "stream,    core records formats input result common stream",
        "batch,     core records formats input result decide present common batch",
        "api,       core records formats input result decide present common stream batch api",
        "run,       core records formats input result decide present common stream batch run"
    })
    void aModuleUsesOnlyThoseBelowIt(String module, String allowed) throws Exception {
        assertThat(withDependencies(module)).containsExactlyInAnyOrder(allowed.split(" ", -1));
        assertThat(sources.stream()
                        .filter(source -> source.module().equals(module))
                        .flatMap(ArchitectureTest::usedBy)
                        .map(Source::module)
                        .distinct())
                .isSubsetOf(allowed.split(" ", -1));
    }

    /** Returns the module and all that its pom brings in, apart from those for tests. */
    private static Set<String> withDependencies(String module) throws Exception {
        NodeList artifacts = (NodeList) XPathFactory.newInstance()
                .newXPath()
                .evaluate(
                        "/project/dependencies/dependency[groupId='dev.basketrho' and not(scope='test')]/artifactId",
                        DocumentBuilderFactory.newDefaultInstance()
                                .newDocumentBuilder()
                                .parse(Path.of("..", module, "pom.xml").toFile()),
                        XPathConstants.NODESET);
        Set<String> modules = new HashSet<>(Set.of(module));
        for (int at = 0; at < artifacts.getLength(); at++) {
            modules.addAll(withDependencies(artifacts.item(at).getTextContent().replace("basketrho-", "")));
        }
        return modules;
    }

    @ParameterizedTest
    @CsvSource({
        "org.apache.flink.,  (stream|batch|api|run|cli|system|bench).*",
        "org.apache.kafka.,  stream.kafka|system|bench",
        "picocli.,           cli(.command|.option)?",
        "org.eclipse.jetty., serve",
        "org.apache.poi.,    formats",
        "org.dhatim.,        formats",
        "org.apache.parquet., formats",
        "com.ibm.icu.,       formats"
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
                        "batch and batch.pairs",
                        "batch and batch.products",
                        "core.change and core.change.attribution",
                        "core.change and core.change.history",
                        "stream and stream.alert",
                        "stream and stream.job",
                        "stream and stream.sink",
                        "stream.alert and stream.rho",
                        "stream.state and stream.wire");
    }
}
