package dev.reelhouse.modeling.read;

import static dev.reelhouse.modeling.GivenRatings.FIRST;
import static org.assertj.core.api.Assertions.assertThat;

import dev.reelhouse.modeling.GivenRatings;
import dev.reelhouse.modeling.TrainedWarehouse;
import dev.reelhouse.modeling.blocks.Placement;
import dev.reelhouse.modeling.model.TrainingSet;
import dev.reelhouse.testing.Slow;
import dev.reelhouse.warehouse.build.Split;
import java.util.List;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.junit.jupiter.api.Test;

@Slow
class SideDataTest {
  @Test
  void tagsFromAfterTheCutAreKeptFromEvaluationAndAllFromTuning() {
    List<Row> tags =
        List.of(
            RowFactory.create(1L, FIRST, "Early", 19L),
            RowFactory.create(1L, FIRST, "late", 21L),
            RowFactory.create(1L, FIRST, "undated", null));

    SideData.Versions side =
        new TrainedWarehouse()
            .write(
                draft -> {
                  draft.stage("movies", GivenRatings.movies());
                  draft.stage("tags", tags);
                  draft.stage("users", List.of(RowFactory.create(1L, "F", 34, null, null)));
                  draft.stage(
                      "split_cuts", List.of(RowFactory.create("time", 0L, 20L, 1L, FIRST + 1, 0L)));
                  return SideData.read(
                      draft, Split.TIME, new Placement(GivenRatings.context(), 1, true));
                });

    assertThat(side.beforeCut().movies().of(FIRST)).containsExactly("genre:Drama", "tag:early");
    assertThat(side.all().movies().of(FIRST)).contains("tag:late", "tag:undated");
    TrainingSet data =
        GivenRatings.trainingSet(GivenRatings.twoCamps(1), side.beforeCut().movies());
    assertThat(data.forTuning(data.ratings(), data.userTraits()).movieTraits().of(FIRST))
        .containsExactly("genre:Drama");
    assertThat(side.all().users().blocks().collect(users -> users.of(1)))
        .containsExactly(List.of("age:30", "gender:F"));
  }
}
