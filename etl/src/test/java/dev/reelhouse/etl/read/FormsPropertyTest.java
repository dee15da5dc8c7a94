package dev.reelhouse.etl.read;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.reelhouse.etl.FolderTest;
import dev.reelhouse.etl.Reading;
import dev.reelhouse.etl.plan.Field;
import dev.reelhouse.etl.plan.Table;
import dev.reelhouse.warehouse.RefusedException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.UUID;
import java.util.stream.Collectors;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Random tables in every form. {@code -Dreelhouse.seeds} tries more. */
class FormsPropertyTest extends FolderTest {
  private static final int SEEDS = Math.max(1, Integer.getInteger("reelhouse.seeds", 200) / 40);
  private static final int MUTATIONS = 5;
  private static final List<String> WORDS =
      List.of(
          "dark", "so, so", "\"cult\"", "a;b", "é中🎬", "NULL", "=A1", "<b>", "c:\\d", "two\nlines");

  private record Written(Path file, List<String> rows) {}

  @ParameterizedTest
  @EnumSource
  void aTableReadsBackEqualWhereverItIsCutAndDamageGivesNoStackTrace(Form form) throws IOException {
    for (int seed = 0; seed < SEEDS; seed++) {
      Random random = new Random(seed * 7919L + form.ordinal());
      Path input = Files.createDirectory(folder.resolve("seed" + seed));
      Written table = write(form, random, input);

      Reading reading = Reading.inSpansOf(1 + random.nextInt(300), input);
      assertThat(reading.rows()).as("seed %d", seed).isEqualTo(table.rows());
      assertThat(reading.bad()).as("seed %d", seed).isEmpty();

      byte[] whole = Files.readAllBytes(table.file());
      for (int mutation = 0; mutation < MUTATIONS; mutation++) {
        Files.write(table.file(), damage(whole, random));
        Throwable failure = catchThrowable(() -> Reading.of(input));
        if (failure != null) {
          assertThat(failure)
              .as("seed %d", seed)
              .isInstanceOf(RefusedException.class)
              .hasMessageStartingWith("Cannot load ");
          assertThat(failure.getMessage()).hasLineCount(1);
        }
      }
    }
  }

  private Written write(Form form, Random random, Path input) throws IOException {
    Table table =
        form.holdsOnlyRatings()
            ? Table.RATINGS
            : List.of(Table.RATINGS, Table.TAGS, Table.EVENTS).get(random.nextInt(3));
    boolean textIds = form != Form.BLOCKS && random.nextBoolean();
    List<List<Object>> rows = new ArrayList<>();
    for (int i = 0, size = 3 + random.nextInt(40); i < size; i++) {
      Object user =
          textIds ? new UUID(random.nextLong(), i).toString() : (Object) (1L + random.nextInt(9));
      Object movie = textIds ? "B" + (100_000 + i) : (Object) (1000L + i);
      String tag = WORDS.get(random.nextInt(WORDS.size() - (form.isHives() ? 1 : 0)));
      Object third = table == Table.TAGS ? tag : (Object) ((1 + random.nextInt(10)) / 2.0);
      Long time =
          i > 0 && random.nextInt(8) == 0 ? null : random.nextLong(800_000_000L, 2_000_000_000L);
      rows.add(Arrays.asList(user, movie, third, time));
    }
    List<String> names = table.fields().stream().limit(4).map(Field::column).toList();
    return new Written(
        write(
            input.getFileName() + "/" + table + form.ending,
            form.write(table.toString(), names, rows, input)),
        rows.stream()
            .map(
                row ->
                    row.stream()
                        .filter(Objects::nonNull)
                        .map(String::valueOf)
                        .collect(Collectors.joining(";")))
            .toList());
  }

  private static byte[] damage(byte[] whole, Random random) {
    byte[] bytes =
        Arrays.copyOf(
            whole, random.nextInt(4) == 0 ? 1 + random.nextInt(whole.length) : whole.length);
    for (int left = random.nextInt(4); left > 0; left--) {
      bytes[random.nextInt(bytes.length)] = (byte) random.nextInt(256);
    }
    return bytes;
  }
}
