package dev.basketrho.cli;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.lang.syntax.ArchRuleDefinition;
import java.util.Arrays;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The boundaries that docs/architecture.md draws. */
class ArchitectureTest {
    private static final JavaClasses PRODUCT = new ClassFileImporter()
            .withImportOption(location -> !location.contains("test-classes") && !location.contains("-tests.jar"))
            .importPackages("dev.basketrho");

    @ParameterizedTest
    @CsvSource({
        "core,      core",
        "input,     core avro input",
        "simulator, core simulator",
        "stream,    core avro input stream",
        "batch,     core avro input stream batch",
        "lookup,    core avro input stream batch lookup",
        "api,       core avro input stream batch lookup api",
        "serve,     core avro input stream lookup api serve",
        "export,    core input stream batch lookup export",
        "cli,       core avro input simulator stream batch lookup api serve export cli"
    })
    void aModuleUsesOnlyThoseBelowIt(String module, String allowed) {
        String[] packages = Arrays.stream(allowed.split(" ", -1))
                .map(name -> "dev.basketrho." + name + "..")
                .toArray(String[]::new);
        ArchRuleDefinition.classes()
                .that()
                .resideInAPackage("dev.basketrho." + module + "..")
                .should()
                .onlyDependOnClassesThat(JavaClass.Predicates.resideInAnyPackage(packages)
                        .or(JavaClass.Predicates.resideOutsideOfPackage("dev.basketrho..")))
                .check(PRODUCT);
    }

    @ParameterizedTest
    @CsvSource({
        "org.apache.flink.., dev.basketrho.(core|input|simulator)..",
        "org.apache.kafka.., dev.basketrho.(core|input|simulator|batch|lookup|api|serve|export|cli)..",
        "picocli..,          dev.basketrho.(core|input|simulator|stream|batch|lookup|api|serve|export)..",
        "dev.basketrho.stream.(alert|basket|count|kafka|sink|source).., dev.basketrho.batch.."
    })
    void aLibraryStaysOutOf(String library, String modules) {
        ArchRuleDefinition.noClasses()
                .that()
                .resideInAPackage(modules)
                .should()
                .dependOnClassesThat()
                .resideInAPackage(library)
                .check(PRODUCT);
    }
}
