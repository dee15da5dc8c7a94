package dev.reelhouse.testing;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.apache.commons.compress.archivers.examples.Expander;
import org.apache.commons.compress.archivers.zip.ZipFile;

/**
 * Reads the folder {@code released}: lists of the released interfaces, and stored-file fixtures.
 */
public final class Released {
  private static final Path FOLDER = Path.of(System.getProperty("reelhouse.root"), "released");

  private Released() {}

  /** Unpacks a fixture, such as "format-1/warehouse.zip". */
  public static void unpack(String fixture, Path target) throws IOException {
    try (ZipFile zip = ZipFile.builder().setPath(FOLDER.resolve(fixture)).get()) {
      new Expander().expand(zip, target);
    }
  }

  /**
   * Fails unless {@code offered} contains every line of the named list. Also writes {@code offered}
   * to the module's {@code target/released}, from where additions can be copied to the list.
   */
  public static void assertStillOffered(String list, Collection<String> offered)
      throws IOException {
    Set<String> today = new TreeSet<>(offered);
    Files.write(Files.createDirectories(Path.of("target", "released")).resolve(list), today);
    List<String> promised = Files.readAllLines(FOLDER.resolve(list));
    assertFalse(promised.isEmpty(), list + " is empty");
    List<String> lost = promised.stream().filter(line -> !today.contains(line)).toList();
    assertEquals(List.of(), lost, "Lines of released/" + list + " that are lost or changed");
  }
}
