package dev.reelhouse.cli.harness;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The files of every module of the checkout, even of those that are not on the class path. */
public final class Modules {
  private Modules() {}

  /** That folder of each module that has one. */
  public static List<Path> folders(String name) {
    return under(Shell.ROOT, 3).stream()
        .filter(file -> file.endsWith("pom.xml"))
        .map(pom -> pom.resolveSibling(name))
        .filter(Files::isDirectory)
        .toList();
  }

  /** The Java files in that folder of each module, at any depth. */
  public static List<Path> javaFiles(String name) {
    List<Path> files = new ArrayList<>();
    folders(name).forEach(folder -> files.addAll(under(folder, Integer.MAX_VALUE)));
    return files.stream().filter(file -> file.toString().endsWith(".java")).toList();
  }

  private static List<Path> under(Path folder, int depth) {
    try (Stream<Path> files = Files.walk(folder, depth)) {
      return files.toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
