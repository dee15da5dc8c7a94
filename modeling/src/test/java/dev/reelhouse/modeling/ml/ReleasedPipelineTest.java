package dev.reelhouse.modeling.ml;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.reelhouse.testing.Released;
import dev.reelhouse.testing.SharedSpark;
import java.io.IOException;
import java.nio.file.Path;
import org.apache.spark.ml.Pipeline;
import org.apache.spark.ml.PipelineModel;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A pipeline that the release of format version 1 saved, before and after it was fitted. */
class ReleasedPipelineTest {
  @Test
  void predictsAsItDidAndFitsAgainToTheSameModel(@TempDir Path folder) throws IOException {
    Released.unpack("format-1/pipeline.zip", folder);
    Dataset<Row> saved = SharedSpark.session().read().parquet(folder + "/predictions");
    Dataset<Row> ratings = saved.drop("prediction");

    PipelineModel loaded = PipelineModel.load(folder + "/fitted");
    PipelineModel refitted = Pipeline.load(folder + "/unfitted").fit(ratings);

    assertThat(predictions(saved)).hasSize(2000);
    assertThat(predictions(loaded.transform(ratings)))
        .containsExactly(predictions(saved), within(1e-6));
    assertThat(predictions(refitted.transform(ratings)))
        .containsExactly(predictions(saved), within(1e-3));
  }

  private static double[] predictions(Dataset<Row> rows) {
    return rows.sort("userId", "movieId").select("prediction").collectAsList().stream()
        .mapToDouble(row -> row.getFloat(0))
        .toArray();
  }
}
