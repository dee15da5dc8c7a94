package dev.reelhouse.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("dev.reelhouse");

  @Test
  void dependenciesPointOneWay() {
    layeredArchitecture()
        .consideringOnlyDependenciesInLayers()
        .layer("warehouse")
        .definedBy("dev.reelhouse.warehouse..")
        .layer("etl")
        .definedBy("dev.reelhouse.etl..")
        .layer("modeling")
        .definedBy("dev.reelhouse.modeling..")
        .layer("cli")
        .definedBy("dev.reelhouse.cli..")
        .whereLayer("warehouse")
        .mayNotAccessAnyLayer()
        .whereLayer("etl")
        .mayOnlyAccessLayers("warehouse")
        .whereLayer("modeling")
        .mayOnlyAccessLayers("warehouse")
        .whereLayer("cli")
        .mayNotBeAccessedByAnyLayer()
        .check(PRODUCT);
  }

  @Test
  void productNeedsNeitherTheSandboxNorTheTests() {
    noClasses()
        .that()
        .resideOutsideOfPackage("dev.reelhouse.testing..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("dev.reelhouse.sandbox..", "dev.reelhouse.testing..")
        .check(PRODUCT);
  }

  @Test
  void readingWhatIsPublishedNeedsNoSpark() {
    noClasses()
        .that()
        .haveNameMatching(".*\\.(Warehouse|Snapshot|Manifest|ManifestLog|Site)")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.apache.spark..", "scala..")
        .check(PRODUCT);
  }
}
