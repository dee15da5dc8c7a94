package dev.reelhouse.modeling.ml;

import static dev.reelhouse.modeling.GivenRatings.FIRST;
import static dev.reelhouse.modeling.GivenRatings.frame;
import static dev.reelhouse.modeling.GivenRatings.rating;
import static dev.reelhouse.modeling.GivenRatings.twoCamps;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.apache.spark.ml.Pipeline;
import org.apache.spark.ml.PipelineModel;
import org.apache.spark.ml.PipelineStage;
import org.apache.spark.ml.evaluation.RegressionEvaluator;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BiasedAlsTest {
  private final Dataset<Row> ratings = frame(twoCamps(1));
  private final BiasedAls als =
      new BiasedAls().setUserCol("userId").setItemCol("movieId").setRank(3).setRegParam(0.02);

  @Test
  void aPipelineAndItsModelAreSavedAndLoaded(@TempDir Path folder) throws IOException {
    String unfitted = folder.resolve("pipeline").toString();
    String fitted = folder.resolve("model").toString();
    Dataset<Row> test = frame(twoCamps(2)).union(frame(List.of(rating(-1, -1, 5, null))));

    new Pipeline().setStages(new PipelineStage[] {als}).save(unfitted);
    PipelineModel model = Pipeline.load(unfitted).fit(ratings);
    model.save(fitted);
    Dataset<Row> predicted = PipelineModel.load(fitted).transform(test);

    assertThat(predicted.collectAsList()).isEqualTo(model.transform(test).collectAsList());
    assertThat(new RegressionEvaluator().setLabelCol("rating").evaluate(predicted))
        .isLessThan(0.95);
    assertThat(((BiasedAlsModel) model.stages()[0]).itemFactors().first().getList(2)).hasSize(3);
  }

  @Test
  void listsCanLeaveOutWhatAUserHasSeen() {
    BiasedAlsModel model = als.fit(ratings, ParamMap.empty().put(als.rank(), 2));
    String pairs = "explode(recommendations.movieId) AS movieId";
    Dataset<Row> unseen = model.recommendUnseen(ratings, 3).selectExpr("userId", pairs);
    Row first = model.recommendForAllUsers(5).where("userId = " + FIRST).first();

    assertThat(model.scorer().movies().rank()).isEqualTo(2);
    assertThat(unseen.count()).isEqualTo(120 * 3);
    assertThat(unseen.join(ratings, new String[] {"userId", "movieId"}).count()).isZero();
    assertThat(first.<Row>getList(1)).hasSize(5).allMatch(entry -> entry.getLong(0) % 2 == 0);
  }

  @Test
  void badInputIsRefused() {
    assertThatThrownBy(() -> new BiasedAls().fit(ratings))
        .hasMessageStartingWith("Cannot use user as userCol");
    assertThatThrownBy(() -> als.setRank(0)).hasMessageContaining("rank");
    assertThatThrownBy(() -> als.fit(ratings.limit(0)))
        .hasMessage("Cannot fit: the input has no rows.");
    assertThatThrownBy(
            () -> als.fit(ratings.selectExpr("bigint(NULL) AS userId", "movieId", "rating")))
        .hasMessageContaining("user, movie or rating is NULL");
  }
}
