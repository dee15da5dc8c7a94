package dev.reelhouse.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reelhouse.cli.harness.Manual;
import dev.reelhouse.cli.harness.Modules;
import dev.reelhouse.cli.harness.Shell;
import dev.reelhouse.warehouse.write.Schema;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The manual keeps up with the code. */
class ManualTest {
  private static final Path DOCS = Shell.ROOT.resolve("docs");

  @Test
  void javaExamplesCompile(@TempDir Path folder) throws IOException {
    Map<String, Path> examples = Manual.writeJavaExamples(folder);
    List<String> arguments = new ArrayList<>(List.of("-proc:none", "-d", folder.toString()));
    examples.values().forEach(file -> arguments.add(file.toString()));
    ByteArrayOutputStream errors = new ByteArrayOutputStream();

    int status =
        ToolProvider.getSystemJavaCompiler()
            .run(null, errors, errors, arguments.toArray(String[]::new));

    assertThat(examples).containsKeys("Recommend", "FitPipeline", "MovieMeanModel");
    assertThat(status).as(errors::toString).isZero();
  }

  @Test
  void linksLeadToAFileAndAHeading() {
    for (Path page : Manual.pages()) {
      for (String link : found("]\\(([^)]+)\\)", Shell.read(page))) {
        String[] parts = link.split("#");
        Path target = parts[0].isEmpty() ? page : page.resolveSibling(parts[0]);
        assertThat(target).as("%s in %s", link, page).exists();
        if (parts.length > 1) {
          assertThat(anchors(target)).as("%s in %s", link, page).contains(parts[1]);
        }
      }
    }
  }

  @Test
  void everyTableIsListed() {
    String page = Shell.read(DOCS.resolve("tables.md"));

    assertThat(Schema.builtIn().definitions().all())
        .filteredOn(table -> !table.isView())
        .isNotEmpty()
        .allSatisfy(table -> assertThat(page).contains("`" + table.name() + "`"));
  }

  @Test
  void theTableOfErrorsQuotesMessagesThatExist() {
    String firstColumns =
        String.join(
            " ",
            found(
                "(?m)^\\|(.*?) \\| ",
                Shell.read(DOCS.resolve("commands.md")).split("## When a command fails")[1]));
    String sources = sources().replaceAll("\"\\s+\\+ \"", "").replace("\\\"", "\"");

    assertThat(found("`(.+?)`", firstColumns)).isNotEmpty().allMatch(sources::contains);
  }

  private static String sources() {
    return Stream.concat(
            Modules.javaFiles("src/main").stream(),
            Stream.of(Shell.ROOT.resolve("libexec/launch.sh")))
        .map(Shell::read)
        .collect(Collectors.joining());
  }

  private static List<String> anchors(Path page) {
    return found("(?m)^#+ (.*)", Shell.read(page)).stream()
        .map(title -> title.toLowerCase(Locale.ROOT).replaceAll("[^\\w -]", "").replace(' ', '-'))
        .toList();
  }

  private static List<String> found(String regex, String text) {
    return Pattern.compile(regex).matcher(text).results().map(match -> match.group(1)).toList();
  }
}
