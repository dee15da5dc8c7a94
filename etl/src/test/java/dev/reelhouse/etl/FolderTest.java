package dev.reelhouse.etl;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.reelhouse.warehouse.RefusedException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.io.TempDir;

/** A test that writes its input to a temporary folder. */
public abstract class FolderTest {
  public static final String RATINGS = "userId,movieId,rating,timestamp\n";
  public static final String MOVIES = "movieId,title,genres\n";
  public static final String TAGS = "userId,movieId,tag,timestamp\n";

  @TempDir public Path folder;

  public static void assertRefused(ThrowingCallable load, String... words) {
    assertThatThrownBy(load).isInstanceOf(RefusedException.class).hasMessageContainingAll(words);
  }

  public Path write(String name, String text) throws IOException {
    return write(name, text.getBytes(UTF_8));
  }

  public Path write(String name, byte[] content) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    return Files.write(folder.resolve(name), content);
  }

  public Reading read(String name, String text, String... options) throws IOException {
    return Reading.of(write(name, text), options);
  }
}
