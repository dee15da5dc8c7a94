package dev.reelhouse.etl.read;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.reelhouse.etl.FolderTest;
import dev.reelhouse.etl.Reading;
import dev.reelhouse.testing.Zips;
import dev.reelhouse.warehouse.RefusedException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** Seeded properties. {@code -Dreelhouse.seeds=N} tries more seeds. */
class DialectPropertyTest extends FolderTest {
  private static final int SEEDS = Integer.getInteger("reelhouse.seeds", 200);

  @Test
  void anyTableInAnyDialectReadsBackEqualWhereverItIsCut() throws IOException {
    for (int seed = 0; seed < SEEDS; seed++) {
      RandomTable table = new RandomTable(seed);
      Reading reading =
          Reading.inSpansOf(1 + seed % 300, write(table.table + ".csv", table.bytes()));

      assertThat(reading.rows()).as("seed %d", seed).isEqualTo(table.rows);
      assertThat(reading.bad())
          .as("seed %d", seed)
          .map(bad -> Long.valueOf(bad.split(":")[0]))
          .isEqualTo(table.badLines);
    }
  }

  @Test
  void damageGivesARefusalOrTheSameRowsWhereverTheFileIsCut() throws IOException {
    int readable = 0;
    for (int seed = 0; seed < SEEDS; seed++) {
      Random random = new Random(seed * 31L);
      RandomTable table = new RandomTable(seed);
      byte[] bytes =
          switch (seed % 8) {
            case 0 -> Zips.gzip(table.bytes());
            case 1 -> Zips.bzip2(table.bytes());
            case 2 -> Zips.zip(table.table + ".csv", new String(table.bytes(), UTF_8));
            default -> table.bytes();
          };
      Path file = write(table.table + ".csv", damage(bytes, random));

      List<?> inSpans = outcome(file, 1 + random.nextInt(200));
      assertThat(inSpans).as("seed %d", seed).isEqualTo(outcome(file, 1 << 20));
      readable += inSpans.size() == 2 ? 1 : 0;
    }
    assertThat(readable).as("damaged files that were not refused").isPositive();
  }

  /** Returns the good and the bad rows, or only the message of a refusal. */
  private static List<?> outcome(Path file, int spanBytes) throws IOException {
    try {
      Reading reading = Reading.inSpansOf(spanBytes, file);
      return List.of(reading.rows(), reading.bad());
    } catch (RefusedException refusal) {
      assertThat(refusal.getMessage()).startsWith("Cannot load ").hasLineCount(1);
      return List.of(refusal.getMessage());
    }
  }

  private static byte[] damage(byte[] whole, Random random) {
    byte[] bytes =
        random.nextInt(4) == 0 ? Arrays.copyOf(whole, 1 + random.nextInt(whole.length)) : whole;
    for (int left = random.nextInt(8); left > 0; left--) {
      byte[] choices = {
        '"', '"', '\n', '\r', ',', '\\', 0, (byte) random.nextInt(256), (byte) random.nextInt(256)
      };
      bytes[random.nextInt(bytes.length)] = choices[random.nextInt(choices.length)];
    }
    return bytes;
  }
}
