package dev.reelhouse.cli;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.core.domain.properties.HasName.Predicates.nameMatching;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import dev.reelhouse.cli.harness.Modules;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The rules of docs/code.md, over the classes of every module. */
class ArchitectureTest {
  private static final String BASE = "dev.reelhouse.";

  /** The packages of each module that others may use. All the rest are its inner ones. */
  private static final Map<String, List<String>> OFFERED =
      Map.of(
          "warehouse",
          List.of(
              "warehouse",
              "warehouse.write",
              "warehouse.build",
              "warehouse.compat",
              "warehouse.keys",
              "warehouse.kinds",
              "warehouse.erasure",
              "warehouse.tls",
              "warehouse.versions",
              "warehouse.retention"),
          "datasets",
          List.of("datasets"),
          "etl",
          List.of("etl"),
          "modeling",
          List.of(
              "modeling",
              "modeling.plan",
              "modeling.test",
              "modeling.compare",
              "modeling.ml",
              "modeling.lists",
              "modeling.rule",
              "modeling.scoring"),
          "scoring",
          List.of("modeling.scoring"),
          "reporting",
          List.of("reporting.report", "reporting.export", "reporting.rows"));

  private static final Map<String, List<String>> USES =
      Map.of(
          "warehouse",
          List.of(),
          "datasets",
          List.of("warehouse"),
          "lakehouse",
          List.of("warehouse"),
          "etl",
          List.of("warehouse"),
          "modeling",
          List.of("warehouse"),
          "reporting",
          List.of("warehouse"),
          "cli",
          List.of("warehouse", "datasets", "etl", "modeling", "reporting"),
          "online",
          List.of("warehouse", "etl", "scoring"),
          "sandbox",
          List.of());

  private static final JavaClasses PRODUCT =
      new ClassFileImporter().importPaths(Modules.folders("target/classes"));

  @Test
  void packagesFormNoCycle() {
    slices().matching("dev.reelhouse.(**)").should().beFreeOfCycles().check(PRODUCT);
  }

  @Test
  void aModuleUsesOnlyWhatThoseBelowItOffer() {
    USES.forEach(
        (module, used) -> {
          String[] allowed =
              Stream.concat(
                      Stream.of(module + ".."),
                      used.stream().map(OFFERED::get).flatMap(List::stream))
                  .map(name -> BASE + name)
                  .toArray(String[]::new);
          noClasses()
              .that()
              .resideInAPackage(BASE + module + "..")
              .should()
              .dependOnClassesThat(
                  resideInAnyPackage(BASE + ".")
                      .and(DescribedPredicate.not(resideInAnyPackage(allowed))))
              .allowEmptyShould(List.of("online", "sandbox").contains(module))
              .check(PRODUCT);
        });
  }

  @Test
  void onlyTheWarehouseTouchesItsManifestsAndFiles() {
    noClasses()
        .that()
        .resideOutsideOfPackage(BASE + "warehouse..")
        .should()
        .dependOnClassesThat(
            nameMatching(
                ".*\\.warehouse\\.(Manifest|ManifestLog|StepRecord|StoredTable|RunIds|WarehouseFiles)"))
        .check(PRODUCT);
  }

  @Test
  void aFormatOrAMethodIsKnownOnlyWhereItIsListed() {
    noClasses()
        .that()
        .resideInAnyPackage(
            BASE + "etl.plan",
            BASE + "etl.read",
            BASE + "etl.clean",
            BASE + "etl.check",
            BASE + "etl.write")
        .should()
        .dependOnClassesThat()
        .resideInAPackage(BASE + "etl.detect..")
        .check(PRODUCT);
    noClasses()
        .that()
        .resideInAnyPackage(
            BASE + "modeling",
            BASE + "modeling.model",
            BASE + "modeling.[plan|read|tune|test|compare|publish]")
        .should()
        .dependOnClassesThat()
        .resideInAPackage(BASE + "modeling.method.*")
        .check(PRODUCT);
  }

  @Test
  void readingWhatIsPublishedNeedsNoSpark() {
    noClasses()
        .that()
        .resideInAnyPackage(BASE + "warehouse", BASE + "reporting..", BASE + "datasets")
        .or()
        .haveSimpleName("ClusterSettings")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.apache.spark..", "scala..")
        .check(PRODUCT);
  }

  @Test
  void scoringAndFoldInNeedOnlyParquet() {
    String scoring = BASE + "modeling.scoring..";
    classes()
        .that()
        .resideInAnyPackage(scoring)
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage(
            scoring,
            BASE + "warehouse",
            "org.apache.parquet..",
            "org.jspecify..",
            "java..",
            "jdk..",
            "com.sun.management",
            "")
        .check(PRODUCT);
  }
}
