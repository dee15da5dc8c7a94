package dev.reelhouse.cli.harness;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The README and the pages under {@code docs}. */
public final class Manual {
  private static final Pattern JAVA = Pattern.compile("```java\n(.*?)```", Pattern.DOTALL);
  private static final Pattern CLASS_NAME = Pattern.compile("class (\\w+)");

  private Manual() {}

  public static List<Path> pages() {
    List<Path> pages = new ArrayList<>(List.of(Shell.ROOT.resolve("README.md")));
    for (String name : Shell.ROOT.resolve("docs").toFile().list()) {
      if (name.endsWith(".md")) {
        pages.add(Shell.ROOT.resolve("docs").resolve(name));
      }
    }
    return pages;
  }

  /** The first block of shell commands under a heading. */
  public static String commands(String page, String heading) {
    Matcher block =
        Pattern.compile("(?s)\n## " + heading + "\n.*?```sh\n(.*?)```")
            .matcher(Shell.read(Shell.ROOT.resolve("docs/" + page)));
    assertThat(block.find()).as(heading).isTrue();
    return block.group(1);
  }

  /** Writes each Java example, which has to be a whole class, and gives the files by class name. */
  public static Map<String, Path> writeJavaExamples(Path folder) throws IOException {
    Map<String, Path> files = new TreeMap<>();
    for (Path page : pages()) {
      for (Matcher block = JAVA.matcher(Shell.read(page)); block.find(); ) {
        String name =
            CLASS_NAME.matcher(block.group(1)).results().findFirst().orElseThrow().group(1);
        files.put(name, Files.writeString(folder.resolve(name + ".java"), block.group(1)));
      }
    }
    return files;
  }
}
