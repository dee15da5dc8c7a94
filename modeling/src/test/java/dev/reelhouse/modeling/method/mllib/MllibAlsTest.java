package dev.reelhouse.modeling.method.mllib;

import static dev.reelhouse.modeling.GivenRatings.FIRST;
import static org.assertj.core.api.Assertions.assertThat;

import dev.reelhouse.modeling.GivenRatings;
import dev.reelhouse.modeling.matrix.RatingMatrix;
import dev.reelhouse.modeling.method.baseline.BiasModel;
import dev.reelhouse.modeling.model.Settings;
import dev.reelhouse.modeling.scoring.Scorer;
import dev.reelhouse.testing.SharedSpark;
import org.apache.hadoop.fs.Path;
import org.junit.jupiter.api.Test;

class MllibAlsTest {
  private final RatingMatrix ratings =
      new RatingMatrix(GivenRatings.inBlocks(GivenRatings.twoCamps(1), 2));
  private final Path checkpoints = new Path(SharedSpark.warehouseFolder(), "checkpoints");

  @Test
  void aHundredIterationsNeedNoSetUpAndFallBackOnTheBiases() {
    Scorer bias = BiasModel.fit(ratings).collect();
    Scorer scorer =
        new MllibAls(new Settings(4, 100, 0.1, 1), checkpoints).fitResiduals(ratings).collect();

    assertThat(GivenRatings.rmse(scorer, GivenRatings.twoCamps(2))).isLessThan(1);
    assertThat(scorer.predict(-1, FIRST + 1)).isEqualTo(bias.predict(-1, FIRST + 1));
    assertThat(SharedSpark.session().sparkContext().getCheckpointDir().isEmpty()).isTrue();
  }

  @Test
  void aRawFitFallsBackOnTheMean() {
    Scorer scorer =
        new MllibAls(new Settings(2, 8, 0.01, 1), checkpoints).fitRaw(ratings).collect();

    assertThat(GivenRatings.rmse(scorer, GivenRatings.twoCamps(2))).isLessThan(1);
    assertThat(scorer.predict(FIRST, -1)).isEqualTo(ratings.mean());
    assertThat(scorer.predict(-1, FIRST)).isEqualTo(ratings.mean());
  }
}
