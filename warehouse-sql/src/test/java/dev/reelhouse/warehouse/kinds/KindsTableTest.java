package dev.reelhouse.warehouse.kinds;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.reelhouse.warehouse.EventKinds;
import dev.reelhouse.warehouse.RefusedException;
import dev.reelhouse.warehouse.Warehouse;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class KindsTableTest {
  @TempDir java.nio.file.Path folder;

  @Test
  void commonWordsNeedNoOptionAndAGivenMeaningWins() {
    assertThat(
            preview(
                    "Play = 2.5",
                    "impressions",
                    "add-to-cart",
                    "purchased",
                    "thumbs_down",
                    "play",
                    "view")
                .describe())
        .contains(
            "add-to-cart=2 (1 event), impressions=ignore (1 event), play=2.5 (1 event), purchased=5 (1 event), thumbs_down=exclude (1 event), view=1 (1 event)");
  }

  @Test
  void aKindThatCouldBeEitherIsRefusedWithTheOptionToGive() {
    assertThatThrownBy(() -> preview("play=1", "play", "skip", "unlike"))
        .isInstanceOf(RefusedException.class)
        .hasMessageContaining("--event-kinds skip=ignore,unlike=ignore");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"play", "=1", "play=", "play=-1", "play=NaN", "play=often", "play=1,play=2"})
  void aMeaningThatCannotBeReadIsRefused(String option) {
    assertThatThrownBy(() -> preview(option, "play"))
        .isInstanceOf(RefusedException.class)
        .hasMessageStartingWith("Cannot use --event-kinds");
  }

  @Test
  void aWeightCountsRelativeToItsKindAndAKindWithoutWeightsStillCounts() {
    EventKinds kinds =
        new EventKinds(
            Map.of(
                "play",
                new EventKinds.Kind(1, false, false, 9, 40),
                "like",
                new EventKinds.Kind(3, false, false, 9, 0),
                "hide",
                new EventKinds.Kind(0, true, false, 9, 0)));
    assertThat(
            List.of(
                kinds.amount("play", 80),
                kinds.amount("play", 0),
                kinds.amount("like", 0),
                kinds.amount("hide", 0),
                kinds.amount(null, 7)))
        .containsExactly(2f, 0f, 3f, EventKinds.EXCLUDES, 7f);
  }

  private EventKinds preview(String option, String... kinds) {
    return KindsTable.preview(
        Stream.of(kinds).collect(Collectors.toMap(kind -> kind, kind -> 1L)),
        Meaning.parse(List.of(option.split(","))),
        Warehouse.at(new Configuration(), new Path(folder.toUri()), "empty").snapshot());
  }
}
