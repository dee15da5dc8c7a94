package dev.reelhouse.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;

import com.tngtech.archunit.core.importer.ClassFileImporter;
import org.junit.jupiter.api.Test;

class ScoringWithoutSparkTest {
  private static final String SCORING = "dev.reelhouse.modeling.scoring";
  private static final String ALGEBRA = "dev.reelhouse.modeling.algebra";

  @Test
  void scoringAndFoldInNeedOnlyParquet() {
    classes()
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage(
            SCORING,
            ALGEBRA,
            "dev.reelhouse.warehouse",
            "org.apache.parquet..",
            "org.jspecify..",
            "java..",
            "jdk..",
            "com.sun.management",
            "")
        .check(new ClassFileImporter().importPackages(SCORING, ALGEBRA));
  }
}
